using System.Numerics;
using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core;

internal interface IBinary
{
    static abstract Lanes Value(Lanes left, Lanes right);

    static abstract Lanes LeftSlope(Lanes left, Lanes right, Lanes value);

    static abstract Lanes RightSlope(Lanes left, Lanes right, Lanes value);
}

/// <summary>
/// A function of each pair of values, each operand repeated over the axes that it lacks. Nothing is repeated in
/// memory: the result is cut into rows, along which an operand either runs in step or is one number.
/// </summary>
internal sealed class Binary<TFunction> : Operation
    where TFunction : IBinary
{
    private readonly Term left;
    private readonly Term right;
    private readonly int width;
    private readonly Action forward;
    private readonly Action backward;
    private readonly int[] leftStarts;
    private readonly int[] rightStarts;

    private Binary(Axis[] axes, Term left, Term right)
        : base(axes, left, right)
    {
        (this.left, this.right) = (left, right);
        (bool, bool) Has(Axis axis) => (left.Axes.Contains(axis), right.Axes.Contains(axis));
        (bool leftRuns, bool rightRuns) = axes.Length == 0 ? (true, true) : Has(axes[^1]);
        (forward, backward) = !leftRuns ? Loops<No, Yes>() : !rightRuns ? Loops<Yes, No>() : Loops<Yes, Yes>();
        int outer = Array.FindLastIndex(axes, axis => Has(axis) != (leftRuns, rightRuns)) + 1;
        width = axes[outer..].Aggregate(1, (count, axis) => count * axis.Count);
        (leftStarts, rightStarts) = (Reshaping.RowStarts(axes[..outer], left.Axes), Reshaping.RowStarts(axes[..outer], right.Axes));
    }

    private interface IFlag
    {
        static abstract bool IsSet { get; }
    }

    public static Term Of(Term left, Term right)
    {
        Axis[] axes = right.Axes.Length == 0 ? left.Axes : left.Axes.Length == 0 ? right.Axes
            : [.. left.Axes.Union(right.Axes).OrderBy(axis => axis.Dimension)];
        return axes.DistinctBy(axis => axis.Dimension).Count() == axes.Length
            ? new Binary<TFunction>(axes, left, right).Record()
            : throw new UnusableInputException(
                "A formula joins values of different years or ages. A parameter by year or age can serve only parts of the model that have the same ones.");
    }

    public override void Forward() => forward();

    public override void Backward() => backward();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Load<TRuns>(Span<double> values, int start, int i)
        where TRuns : IFlag => TRuns.IsSet ? Vectors.At(values, start + i) : new Lanes(values[start]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes One<TRuns>(Span<double> values, int start, int i)
        where TRuns : IFlag => new(values[TRuns.IsSet ? start + i : start]);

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

    // The compiler makes a loop for each layout, so that none tests it for every value.
    private (Action Forward, Action Backward) Loops<TLeft, TRight>()
        where TLeft : IFlag
        where TRight : IFlag => (
            Forward<TLeft, TRight>,
            !right.IsVariable ? Backward<TLeft, TRight, Yes, No> : !left.IsVariable ? Backward<TLeft, TRight, No, Yes> : Backward<TLeft, TRight, Yes, Yes>);

    // The last vector of a row overlaps the one before it.
    private void Forward<TLeft, TRight>()
        where TLeft : IFlag
        where TRight : IFlag
    {
        Span<double> a = left.Values, b = right.Values, y = Output.Values;
        for (int row = 0, count = width, last = count - Lanes.Count; row < leftStarts.Length; row++)
        {
            (int first, int second, int start) = (leftStarts[row], rightStarts[row], row * count);
            for (int i = 0; i < count && last < 0; i++)
            {
                y[start + i] = TFunction.Value(One<TLeft>(a, first, i), One<TRight>(b, second, i)).ToScalar();
            }

            for (int i = 0; i < last; i += Lanes.Count)
            {
                Vectors.Store(y, start + i, TFunction.Value(Load<TLeft>(a, first, i), Load<TRight>(b, second, i)));
            }

            if (last >= 0)
            {
                Vectors.Store(y, start + last, TFunction.Value(Load<TLeft>(a, first, last), Load<TRight>(b, second, last)));
            }
        }
    }

    // Here the overlapping lanes of the last vector are given no adjoint, and so add nothing.
    private void Backward<TLeft, TRight, TToLeft, TToRight>()
        where TLeft : IFlag
        where TRight : IFlag
        where TToLeft : IFlag
        where TToRight : IFlag
    {
        Span<double> a = left.Values, b = right.Values, y = Output.Values, from = Output.Adjoints;
        Span<double> toLeft = TToLeft.IsSet ? left.Adjoints : default, toRight = TToRight.IsSet ? right.Adjoints : default;
        (int count, int last) = (width, width - Lanes.Count);
        Lanes isNew = Vector.AsVectorDouble(Vector.GreaterThanOrEqual(Vector<long>.Indices, new Vector<long>(-count & (Lanes.Count - 1))));
        for (int row = 0; row < leftStarts.Length; row++)
        {
            (int first, int second, int start) = (leftStarts[row], rightStarts[row], row * count);
            Lanes leftSum = Lanes.Zero, rightSum = Lanes.Zero;
            for (int next = 0; next < count && last >= 0; next += Lanes.Count)
            {
                int i = Math.Min(next, last);
                Lanes adjoint = next < last ? Vectors.At(from, start + i) : Vectors.At(from, start + i) & isNew;
                (Lanes one, Lanes other, Lanes value) = (Load<TLeft>(a, first, i), Load<TRight>(b, second, i), Vectors.At(y, start + i));
                if (TToLeft.IsSet)
                {
                    Pass<TLeft>(toLeft, first + i, ref leftSum, Chain.Of(adjoint, TFunction.LeftSlope(one, other, value)));
                }

                if (TToRight.IsSet)
                {
                    Pass<TRight>(toRight, second + i, ref rightSum, Chain.Of(adjoint, TFunction.RightSlope(one, other, value)));
                }
            }

            for (int i = 0; i < count && last < 0; i++)
            {
                (Lanes adjoint, Lanes one, Lanes other, Lanes value) = (new(from[start + i]), One<TLeft>(a, first, i),
                    One<TRight>(b, second, i), new(y[start + i]));
                if (TToLeft.IsSet)
                {
                    toLeft[TLeft.IsSet ? first + i : first] += Chain.Of(adjoint, TFunction.LeftSlope(one, other, value)).ToScalar();
                }

                if (TToRight.IsSet)
                {
                    toRight[TRight.IsSet ? second + i : second] += Chain.Of(adjoint, TFunction.RightSlope(one, other, value)).ToScalar();
                }
            }

            if (TToLeft.IsSet && !TLeft.IsSet)
            {
                toLeft[first] += Vector.Sum(leftSum);
            }

            if (TToRight.IsSet && !TRight.IsSet)
            {
                toRight[second] += Vector.Sum(rightSum);
            }
        }
    }

    private readonly struct Yes : IFlag
    {
        public static bool IsSet => true;
    }

    private readonly struct No : IFlag
    {
        public static bool IsSet => false;
    }
}
