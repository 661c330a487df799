namespace AgeDsl.Core;

/// <summary>Where one input of a curve comes from: an estimated parameter, another curve, or else a fixed value.</summary>
internal readonly record struct CurveInput(double Value = 0, int? Parameter = null, BoundCurve? Curve = null)
{
    public bool IsZero => this is { Value: 0, Parameter: null, Curve: null };

    /// <summary>Of an input that is not a curve.</summary>
    public double ValueAt(ReadOnlySpan<double> parameters) => Parameter is { } index ? parameters[index] : Value;
}

/// <summary>A curve tied to a fit's parameters.</summary>
internal sealed class BoundCurve(Curve curve, CurveInput[] inputs)
{
    public static BoundCurve Unbiased { get; } = new(Curve.Identity, []);

    public static BoundCurve Zero { get; } = new(Curve.Constant(0), []);

    /// <summary>The inputs with which a named form follows another curve of age, if it can.</summary>
    public Func<Func<double, double>, double[]>? Matching { get; init; }

    public Curve Curve => curve;

    public CurveInput[] Inputs => inputs;

    /// <summary>The parameters that it depends on, input by input. One may occur twice.</summary>
    public int[] Parameters { get; } = [.. inputs.SelectMany(input => input.Parameter is { } own ? [own] : input.Curve?.Parameters ?? [])];

    /// <summary>The curve at these values of the fit's parameters.</summary>
    public Curve At(double[] parameters) => new Fitted(this, parameters);

    public double Value(in FormulaPoint at, ReadOnlySpan<double> parameters)
    {
        Span<double> values = stackalloc double[inputs.Length];
        for (int index = 0; index < inputs.Length; index++)
        {
            CurveInput input = inputs[index];
            values[index] = input.Parameter is { } own ? parameters[own] : input.Curve?.Value(at, parameters) ?? input.Value;
        }

        return curve.Value(at, values);
    }

    private sealed class Fitted(BoundCurve bound, double[] estimates) : Curve(bound.Curve.Text, [], [])
    {
        internal override double Value(in FormulaPoint at, ReadOnlySpan<double> parameters) => bound.Value(at, estimates);
    }
}
