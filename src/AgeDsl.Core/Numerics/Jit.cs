using System.Runtime.CompilerServices;

namespace AgeDsl.Core;

internal static class Jit
{
    /// <summary>
    /// For a hot loop over vectors. Such code cannot be compiled ahead of time, since their width is not known then.
    /// Left to the runtime, it would stay unoptimised for most of a short run.
    /// </summary>
    public const MethodImplOptions AtOnce = MethodImplOptions.AggressiveOptimization;
}
