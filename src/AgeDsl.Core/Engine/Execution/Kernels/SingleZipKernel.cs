using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core.Execution;

/// <summary>A function of two single numbers, as most steps of a year are.</summary>
internal sealed class SingleZipKernel<TFunction> : Kernel
    where TFunction : IZipFunction
{
    public override void Forward(in Operands at) => at.Result[0] = TFunction.Value(new Lanes(at[0][0]), new Lanes(at[1][0]))[0];

    [MethodImpl(Jit.AtOnce)]
    public override void Backward(in Operands at)
    {
        var left = new Lanes(at[0][0]);
        var right = new Lanes(at[1][0]);
        var value = new Lanes(at.Result[0]);
        var adjoint = new Lanes(at.ResultAdjoints[0]);
        if (at.IsVariable(0))
        {
            at.Adjoints(0)[0] += ChainRule.Of(adjoint, TFunction.LeftSlope(left, right, value))[0];
        }

        if (at.IsVariable(1))
        {
            at.Adjoints(1)[0] += ChainRule.Of(adjoint, TFunction.RightSlope(left, right, value))[0];
        }
    }
}
