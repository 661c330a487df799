using System.ComponentModel;

namespace AgeDsl.Core;

/// <summary>
/// A number, or an array over years, ages or lengths, in a population model. Arithmetic on terms computes nothing:
/// it builds an immutable graph, which can be run and differentiated.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Term
{
    private const int MostCells = 5_000_000;

    private Term(Primitive primitive, Axis[] axes, Term[] operands, int count, Dependence dependence)
    {
        Primitive = primitive;
        Axes = axes;
        Operands = operands;
        Count = count;
        Dependence = dependence;
    }

    internal Primitive Primitive { get; }

    internal Axis[] Axes { get; }

    internal Term[] Operands { get; }

    internal int Count { get; }

    internal Dependence Dependence { get; }

    internal bool IsVariable => Dependence == Dependence.Parameters;

    /// <summary>The same term in plain primitives. Null unless it is fused.</summary>
    internal Term? Expansion => field ??= (Primitive as Fused)?.Expand(Operands, Axes);

    public static implicit operator Term(double value) => Constant([], [value]);

    public static Term operator +(Term left, Term right)
    {
        if (left.Is(0))
        {
            return right;
        }

        return right.Is(0) ? left : Elementwise.Zip(ZipFunction.Add, left, right);
    }

    public static Term operator -(Term left, Term right) =>
        right.Is(0) ? left : Elementwise.Zip(ZipFunction.Subtract, left, right);

    public static Term operator *(Term left, Term right)
    {
        if (left.LeavesUnchanged(right))
        {
            return right;
        }

        return right.LeavesUnchanged(left) ? left : Elementwise.Zip(ZipFunction.Multiply, left, right);
    }

    public static Term operator /(Term left, Term right)
    {
        if (right.Is(1))
        {
            return left;
        }

        // Division is slow, so a divisor that is small or fixed is inverted once.
        bool isInvertedOnce = right.Count < left.Count || !right.IsVariable;
        return isInvertedOnce
            ? left * Elementwise.Map(MapFunction.Reciprocal, right)
            : Elementwise.Zip(ZipFunction.Divide, left, right);
    }

    public static Term operator -(Term operand) => Elementwise.Map(MapFunction.Negate, operand);

    public static Term Exp(Term operand) => Elementwise.Map(MapFunction.Exp, operand);

    public static Term Log(Term operand) => Elementwise.Map(MapFunction.Log, operand);

    public static Term Sqrt(Term operand) => Elementwise.Map(MapFunction.Sqrt, operand);

    public static Term Abs(Term operand) => Max(operand, -operand);

    public static Term Power(Term left, Term right) =>
        right.Is(2) ? left * left : Elementwise.Zip(ZipFunction.Power, left, right);

    public static Term Min(Term left, Term right) => If(LessOrEqual(left, right), left, right);

    public static Term Max(Term left, Term right) => If(Less(left, right), right, left);

    public static Term If(Term condition, Term then, Term otherwise)
    {
        if (condition.Is(1) || condition.Is(0))
        {
            return condition.Is(1) ? then : otherwise;
        }

        Term whereTrue = Elementwise.Zip(ZipFunction.Keep, condition, then);
        Term whereFalse = Elementwise.Zip(ZipFunction.Keep, Equal(condition, 0), otherwise);
        return whereTrue + whereFalse;
    }

    public static Term Less(Term left, Term right) => Elementwise.Zip(ZipFunction.Less, left, right);

    public static Term LessOrEqual(Term left, Term right) => 1 - Less(right, left);

    public static Term Greater(Term left, Term right) => Less(right, left);

    public static Term GreaterOrEqual(Term left, Term right) => 1 - Less(left, right);

    public static Term Equal(Term left, Term right) => 1 - NotEqual(left, right);

    public static Term NotEqual(Term left, Term right) => Less(left, right) + Less(right, left);

    internal static Term Constant(Axis[] axes, double[] values) =>
        new(new Constant(values), axes, [], values.Length, Dependence.None);

    /// <summary>The axis's own values.</summary>
    internal static Term Of(Axis axis) => Constant([axis], axis.Values);

    internal static Term Zeros(params Axis[] axes) => Constant(axes, new double[Axis.CellsIn(axes)]);

    /// <summary>An input that a fit changes, and in which it needs derivatives.</summary>
    internal static Term Parameter(Axis[] axes, double[] start) =>
        new(new Input(start), axes, [], start.Length, Dependence.Parameters);

    /// <summary>An input that stays as it is during a fit.</summary>
    internal static Term Data(Axis[] axes, double[]? start = null)
    {
        start ??= new double[Axis.CellsIn(axes)];
        return new(new Input(start), axes, [], start.Length, Dependence.Data);
    }

    internal static Term Apply(Primitive primitive, Axis[] axes, params Term[] operands)
    {
        long cells = Axis.CellsIn(axes);
        if (cells > MostCells)
        {
            throw new UnusableInputException(
                Invariant($"An array of a population model is limited to {MostCells} cells: years by lengths by ages."));
        }

        Dependence dependence = Dependence.None;
        foreach (Term operand in operands)
        {
            dependence = operand.Dependence > dependence ? operand.Dependence : dependence;
        }

        return new Term(primitive, axes, operands, (int)cells, dependence);
    }

    internal static Term Total(IEnumerable<Term> terms) => terms.Aggregate((Term)0, (sum, term) => sum + term);

    /// <summary>Whether it is written as this single number.</summary>
    internal bool Is(double number) => Axes.Length == 0 && Primitive is Constant constant && constant.Values[0] == number;

    internal Axis? AxisOf(Dimension dimension)
    {
        foreach (Axis axis in Axes)
        {
            if (axis.Dimension == dimension)
            {
                return axis;
            }
        }

        return null;
    }

    internal bool Has(Dimension dimension) => AxisOf(dimension) is not null;

    // As a factor: ones, over no axis that the other lacks.
    private bool LeavesUnchanged(Term other) =>
        Primitive is Constant constant && !constant.Values.AsSpan().ContainsAnyExcept(1) && Elementwise.Includes(other.Axes, Axes);
}
