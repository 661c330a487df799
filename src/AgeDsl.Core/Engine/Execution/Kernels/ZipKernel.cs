using System.Numerics;
using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core.Execution;

/// <summary>A function of each pair of values.</summary>
/// <typeparam name="TFunction">The function.</typeparam>
/// <typeparam name="TLeftRuns">Whether the left operand runs along a row, and is not one number for it.</typeparam>
/// <typeparam name="TRightRuns">The same for the right.</typeparam>
internal sealed class ZipKernel<TFunction, TLeftRuns, TRightRuns>(ZipLayout layout) : Kernel
    where TFunction : IZipFunction
    where TLeftRuns : IFlag
    where TRightRuns : IFlag
{
    private const int Left = 0;
    private const int Right = 1;

    private readonly int width = layout.Width;
    private readonly int[] leftStarts = layout.LeftStarts;
    private readonly int[] rightStarts = layout.RightStarts;

    [MethodImpl(Jit.AtOnce)]
    public override void Forward(in Operands at)
    {
        if (width < Lanes.Count)
        {
            ForwardSingly(at);
            return;
        }

        Span<double> a = at[Left];
        Span<double> b = at[Right];
        Span<double> y = at.Result;
        int last = width - Lanes.Count;
        for (int row = 0; row < leftStarts.Length; row++)
        {
            (int first, int second, int start) = (leftStarts[row], rightStarts[row], row * width);
            for (int i = 0; i < last; i += Lanes.Count)
            {
                Vectors.Store(y, start + i, TFunction.Value(Load<TLeftRuns>(a, first, i), Load<TRightRuns>(b, second, i)));
            }

            // The last vector of a row overlaps the one before it.
            Lanes end = TFunction.Value(Load<TLeftRuns>(a, first, last), Load<TRightRuns>(b, second, last));
            Vectors.Store(y, start + last, end);
        }
    }

    [MethodImpl(Jit.AtOnce)]
    public override void Backward(in Operands at)
    {
        if (width < Lanes.Count)
        {
            BackwardSingly(at);
        }
        else if (!at.IsVariable(Right))
        {
            Backward<Yes, No>(at);
        }
        else if (!at.IsVariable(Left))
        {
            Backward<No, Yes>(at);
        }
        else
        {
            Backward<Yes, Yes>(at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Place<TRuns>(int start, int i)
        where TRuns : IFlag => TRuns.IsSet ? start + i : start;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Load<TRuns>(Span<double> values, int start, int i)
        where TRuns : IFlag => TRuns.IsSet ? Vectors.At(values, start + i) : new Lanes(values[start]);

    // An operand that is one number for the row gathers its share in a sum.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pass<TRuns>(Span<double> adjoints, int at, ref Lanes sum, Lanes share)
        where TRuns : IFlag
    {
        if (TRuns.IsSet)
        {
            Vectors.Store(adjoints, at, Vectors.At(adjoints, at) + share);
        }
        else
        {
            sum += share;
        }
    }

    [MethodImpl(Jit.AtOnce)]
    private void ForwardSingly(in Operands at)
    {
        Span<double> a = at[Left];
        Span<double> b = at[Right];
        Span<double> y = at.Result;
        for (int row = 0; row < leftStarts.Length; row++)
        {
            for (int i = 0; i < width; i++)
            {
                var one = new Lanes(a[Place<TLeftRuns>(leftStarts[row], i)]);
                var other = new Lanes(b[Place<TRightRuns>(rightStarts[row], i)]);
                y[(row * width) + i] = TFunction.Value(one, other).ToScalar();
            }
        }
    }

    [MethodImpl(Jit.AtOnce)]
    private void BackwardSingly(in Operands at)
    {
        for (int row = 0; row < leftStarts.Length; row++)
        {
            for (int i = 0; i < width; i++)
            {
                int first = Place<TLeftRuns>(leftStarts[row], i);
                int second = Place<TRightRuns>(rightStarts[row], i);
                var one = new Lanes(at[Left][first]);
                var other = new Lanes(at[Right][second]);
                var value = new Lanes(at.Result[(row * width) + i]);
                var adjoint = new Lanes(at.ResultAdjoints[(row * width) + i]);
                if (at.IsVariable(Left))
                {
                    at.Adjoints(Left)[first] += ChainRule.Of(adjoint, TFunction.LeftSlope(one, other, value)).ToScalar();
                }

                if (at.IsVariable(Right))
                {
                    at.Adjoints(Right)[second] += ChainRule.Of(adjoint, TFunction.RightSlope(one, other, value)).ToScalar();
                }
            }
        }
    }

    [MethodImpl(Jit.AtOnce)]
    private void Backward<TToLeft, TToRight>(in Operands at)
        where TToLeft : IFlag
        where TToRight : IFlag
    {
        Span<double> a = at[Left];
        Span<double> b = at[Right];
        Span<double> y = at.Result;
        Span<double> from = at.ResultAdjoints;
        Span<double> toLeft = TToLeft.IsSet ? at.Adjoints(Left) : default;
        Span<double> toRight = TToRight.IsSet ? at.Adjoints(Right) : default;
        int count = width;
        int last = count - Lanes.Count;

        // The lanes in which the last vector overlaps are given no adjoint, and so add nothing.
        var overlap = new Vector<long>(-count & (Lanes.Count - 1));
        Lanes isNew = Vector.AsVectorDouble(Vector.GreaterThanOrEqual(Vector<long>.Indices, overlap));
        for (int row = 0; row < leftStarts.Length; row++)
        {
            (int first, int second, int start) = (leftStarts[row], rightStarts[row], row * count);
            Lanes leftSum = Lanes.Zero;
            Lanes rightSum = Lanes.Zero;
            for (int next = 0; next < count; next += Lanes.Count)
            {
                int i = Math.Min(next, last);
                Lanes adjoint = next < last ? Vectors.At(from, start + i) : Vectors.At(from, start + i) & isNew;
                Lanes one = Load<TLeftRuns>(a, first, i);
                Lanes other = Load<TRightRuns>(b, second, i);
                Lanes value = Vectors.At(y, start + i);
                if (TToLeft.IsSet)
                {
                    Lanes share = ChainRule.Of(adjoint, TFunction.LeftSlope(one, other, value));
                    Pass<TLeftRuns>(toLeft, first + i, ref leftSum, share);
                }

                if (TToRight.IsSet)
                {
                    Lanes share = ChainRule.Of(adjoint, TFunction.RightSlope(one, other, value));
                    Pass<TRightRuns>(toRight, second + i, ref rightSum, share);
                }
            }

            if (TToLeft.IsSet && !TLeftRuns.IsSet)
            {
                toLeft[first] += Vector.Sum(leftSum);
            }

            if (TToRight.IsSet && !TRightRuns.IsSet)
            {
                toRight[second] += Vector.Sum(rightSum);
            }
        }
    }
}
