using System.Runtime.CompilerServices;

namespace AgeDsl.Tests;

internal static class SnapshotSettings
{
    [ModuleInitializer]
    public static void Apply()
    {
        UseProjectRelativeDirectory("Snapshots");
        DiffEngine.DiffRunner.Disabled = true;
    }
}
