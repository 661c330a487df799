using System.Globalization;

namespace AgeDsl.Core;

/// <summary>A quantity that changes with age: a constant, a list, or a compiled formula with its parameter values.</summary>
public abstract class Curve
{
    private protected Curve(string text, IReadOnlyList<string> parameterNames, double[] parameterValues) =>
        (Text, ParameterNames, ParameterValues) = (text, parameterNames, parameterValues);

    internal static Curve Identity { get; } = Of<AgeItself>();

    internal string Text { get; }

    internal IReadOnlyList<string> ParameterNames { get; }

    internal double[] ParameterValues { get; }

    internal virtual bool UsesYear => false;

    public static Curve Constant(double value) => new ListedCurve(0, [value]);

    /// <summary>One value for each age from <paramref name="firstAge"/>. The ends hold for the ages beyond them.</summary>
    public static Curve ByAge(int firstAge, ReadOnlySpan<double> values) => new ListedCurve(firstAge, values.ToArray());

    public static Curve Of<TFormula>()
        where TFormula : struct, IFormula => new FixedCurve<TFormula>();

    public static Curve Of<TFormula>(ReadOnlySpan<double> parameters)
        where TFormula : struct, IParametricFormula => new ParametricCurve<TFormula>(parameters.ToArray());

    /// <summary>A formula whose parameters are given their values by a fit.</summary>
    public static Curve Estimated<TFormula>()
        where TFormula : struct, IParametricFormula => new ParametricCurve<TFormula>([.. TFormula.Parameters.Select(_ => double.NaN)]);

    public double At(double age, double? year = null) => Value(new FormulaPoint { Age = age, Year = year ?? double.NaN }, ParameterValues);

    public override string ToString() => Text;

    internal double[] Over(AgeRange ages, double? year = null) => [.. ages.ToArray().Select(age => At(age, year))];

    internal virtual Curve With(string parameter, double value) => this;

    internal abstract double Value(in FormulaPoint at, ReadOnlySpan<double> parameters);

    internal virtual void Gradient(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> gradient)
    {
    }

    /// <summary>Writes the lower triangle, row by row.</summary>
    internal virtual void Hessian(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> hessian)
    {
    }

    private readonly struct AgeItself : IFormula
    {
        public static string Text => "age";

        public static double Value(in FormulaPoint at, ReadOnlySpan<double> parameters) => at.Age;
    }

    private sealed class ListedCurve(int firstAge, double[] values)
        : Curve(string.Join(", ", values.Select(value => value.ToString("G6", CultureInfo.InvariantCulture))), [], [])
    {
        internal override double Value(in FormulaPoint at, ReadOnlySpan<double> parameters) =>
            values[Math.Clamp((int)Math.Floor(at.Age) - firstAge, 0, values.Length - 1)];
    }

    private sealed class FixedCurve<TFormula>() : Curve(TFormula.Text, [], [])
        where TFormula : struct, IFormula
    {
        internal override bool UsesYear => TFormula.UsesYear;

        internal override double Value(in FormulaPoint at, ReadOnlySpan<double> parameters) => TFormula.Value(at, parameters);
    }

    private sealed class ParametricCurve<TFormula>(double[] values) : Curve(TFormula.Text, TFormula.Parameters, values)
        where TFormula : struct, IParametricFormula
    {
        internal override bool UsesYear => TFormula.UsesYear;

        internal override Curve With(string parameter, double value) =>
            new ParametricCurve<TFormula>([.. ParameterNames.Zip(ParameterValues, (name, own) => name == parameter ? value : own)]);

        internal override double Value(in FormulaPoint at, ReadOnlySpan<double> parameters) => TFormula.Value(at, parameters);

        internal override void Gradient(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> gradient) =>
            TFormula.Gradient(at, parameters, gradient);

        internal override void Hessian(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> hessian) => TFormula.Hessian(at, parameters, hessian);
    }
}
