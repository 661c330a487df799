using System.ComponentModel;

namespace AgeDsl.Core;

/// <summary>
/// A number, or an array over years, ages or lengths, in a population model. Arithmetic on terms is done at once and
/// also recorded, so that it can be replayed and differentiated. What depends on no parameter is done only once.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Term
{
    private readonly double[] values;
    private readonly double[]? adjoints;
    private readonly int offset;

    internal Term(Axis[] axes, double[] values, bool isVariable = false)
        : this(axes, values, isVariable ? new double[values.Length] : null, 0, values.Length)
    {
    }

    private Term(Axis[] axes, double[] values, double[]? adjoints, int offset, int count) =>
        (Axes, this.values, this.adjoints, this.offset, Count) = (axes, values, adjoints, offset, count);

    internal Axis[] Axes { get; }

    internal int Count { get; }

    /// <summary>Null for a constant or a parameter.</summary>
    internal Operation? Source { get; set; }

    internal bool IsVariable => adjoints is not null;

    internal Span<double> Values => values.AsSpan(offset, Count);

    /// <summary>The derivative of the objective in each value, during a backward sweep.</summary>
    internal Span<double> Adjoints => adjoints.AsSpan(offset, Count);

    public static implicit operator Term(double value) => new([], [value]);

    public static Term operator +(Term left, Term right) => left.Is(0) ? right : right.Is(0) ? left : Binary<Add>.Of(left, right);

    public static Term operator -(Term left, Term right) => right.Is(0) ? left : Binary<Subtract>.Of(left, right);

    public static Term operator *(Term left, Term right) =>
        left.LeavesUnchanged(right) ? right : right.LeavesUnchanged(left) ? left : Binary<Multiply>.Of(left, right);

    public static Term operator /(Term left, Term right) =>
        right.Is(1) ? left : right.Count < left.Count || !right.IsVariable ? left * Unary<Reciprocal>.Of(right) : Binary<Divide>.Of(left, right);

    public static Term operator -(Term operand) => Unary<Negate>.Of(operand);

    public static Term Exp(Term operand) => Unary<Exponential>.Of(operand);

    public static Term Log(Term operand) => Unary<Logarithm>.Of(operand);

    public static Term Sqrt(Term operand) => Unary<SquareRoot>.Of(operand);

    public static Term Abs(Term operand) => Max(operand, -operand);

    public static Term Power(Term left, Term right) => right.Is(2) ? left * left : Binary<Raise>.Of(left, right);

    public static Term Min(Term left, Term right) => If(LessOrEqual(left, right), left, right);

    public static Term Max(Term left, Term right) => If(Less(left, right), right, left);

    public static Term If(Term condition, Term then, Term otherwise) => Binary<Keep>.Of(condition, then) + Binary<Keep>.Of(Equal(condition, 0), otherwise);

    public static Term Less(Term left, Term right) => Binary<IsLess>.Of(left, right);

    public static Term LessOrEqual(Term left, Term right) => 1 - Less(right, left);

    public static Term Greater(Term left, Term right) => Less(right, left);

    public static Term GreaterOrEqual(Term left, Term right) => 1 - Less(left, right);

    public static Term Equal(Term left, Term right) => 1 - NotEqual(left, right);

    public static Term NotEqual(Term left, Term right) => Less(left, right) + Less(right, left);

    /// <summary>The axis's own values.</summary>
    internal static Term Of(Axis axis) => new([axis], axis.Values);

    internal static Term Total(IEnumerable<Term> terms) => terms.DefaultIfEmpty(0).Aggregate((sum, term) => sum + term);

    internal bool Is(double constant) => !IsVariable && Axes.Length == 0 && Values[0] == constant;

    internal Axis? AxisOf(Dimension dimension) => Array.Find(Axes, axis => axis.Dimension == dimension);

    /// <summary>One year's values, which share their storage with the whole.</summary>
    internal Term In(double year) => AxisOf(Dimension.Year) is { } years
        ? View(Axes[1..], years.IndexOf(year) * (Count / years.Count), Count / years.Count)
        : this;

    /// <summary>The same values under other labels.</summary>
    internal Term Relabelled(params Axis[] axes) => View(axes, 0, Count);

    // As a factor: ones, over no axis that the other lacks.
    private bool LeavesUnchanged(Term other) => !IsVariable && !Values.ContainsAnyExcept(1) && Array.TrueForAll(Axes, other.Axes.Contains);

    private Term View(Axis[] axes, int start, int count) => new(axes, values, adjoints, offset + start, count) { Source = Source };
}
