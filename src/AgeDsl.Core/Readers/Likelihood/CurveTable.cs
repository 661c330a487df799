namespace AgeDsl.Core;

/// <summary>A curve's values at each true age, and its derivatives in <see cref="BoundCurve.Parameters"/>.</summary>
/// <param name="inner">The mean, where this is an SD that uses it.</param>
internal sealed class CurveTable(BoundCurve curve, double[] ages, CurveTable? inner, CurveTable.Route[] routes)
{
    private readonly double[] inputs = new double[curve.Inputs.Length];
    private readonly double[] inputSlopes = new double[curve.Inputs.Length];
    private readonly double[] inputCurvatures = new double[curve.Inputs.Length * (curve.Inputs.Length + 1) / 2];
    private readonly double[] slopes = new double[ages.Length * routes.Length];
    private readonly double[] curvatures = new double[ages.Length * routes.Length * routes.Length];

    public int[] Parameters => curve.Parameters;

    public double[] Values { get; } = new double[ages.Length];

    public static CurveTable Of(BoundCurve curve, double[] ages)
    {
        static IEnumerable<Route> RoutesThrough(CurveInput input, int index) => input.Parameter is not null
            ? [new Route(index, Inner: -1)]
            : Enumerable.Range(0, input.Curve?.Parameters.Length ?? 0).Select(place => new Route(index, place));

        BoundCurve? mean = curve.Inputs.Select(input => input.Curve).FirstOrDefault(other => other is not null);
        return new CurveTable(curve, ages, mean is null ? null : Of(mean, ages), [.. curve.Inputs.SelectMany(RoutesThrough)]);
    }

    public ReadOnlySpan<double> Slopes(int age) => slopes.AsSpan(age * routes.Length, routes.Length);

    public double Curvature(int age, int first, int second) => curvatures[(((age * routes.Length) + first) * routes.Length) + second];

    public void Evaluate(ReadOnlySpan<double> parameters)
    {
        inner?.Evaluate(parameters);
        for (int index = 0; index < inputs.Length; index++)
        {
            inputs[index] = curve.Inputs[index].Parameter is { } parameter ? parameters[parameter] : curve.Inputs[index].Value;
        }

        for (int age = 0; age < ages.Length; age++)
        {
            Values[age] = curve.Curve.Value(PointAt(age), inputs);
        }
    }

    /// <summary>At the parameters last evaluated.</summary>
    public void Differentiate()
    {
        inner?.Differentiate();
        for (int age = 0, cell = 0; age < ages.Length && routes.Length > 0; age++)
        {
            FormulaPoint at = PointAt(age);
            curve.Curve.Gradient(at, inputs, inputSlopes);
            curve.Curve.Hessian(at, inputs, inputCurvatures);
            for (int first = 0; first < routes.Length; first++)
            {
                slopes[(age * routes.Length) + first] = Finite(inputSlopes[routes[first].Input] * InputSlope(age, first));
                for (int second = 0; second < routes.Length; second++)
                {
                    curvatures[cell++] = Finite(ChainedCurvature(age, first, second));
                }
            }
        }
    }

    private double ChainedCurvature(int age, int first, int second)
    {
        (Route one, Route other) = (routes[first], routes[second]);
        int row = Math.Max(one.Input, other.Input);
        int column = Math.Min(one.Input, other.Input);
        double inInputs = inputCurvatures[(row * (row + 1) / 2) + column] * InputSlope(age, first) * InputSlope(age, second);
        double throughInner = one.Inner >= 0 && other.Inner >= 0 ? inputSlopes[row] * inner!.Curvature(age, one.Inner, other.Inner) : 0;
        return inInputs + throughInner;
    }

    // A formula such as sqrt(cv * age) is flat in its parameter at age 0, where the rules give 0 / 0.
    private static double Finite(double derivative) => double.IsFinite(derivative) ? derivative : 0;

    private double InputSlope(int age, int parameter) => routes[parameter].Inner < 0 ? 1 : inner!.Slopes(age)[routes[parameter].Inner];

    private FormulaPoint PointAt(int age)
    {
        for (int index = 0; index < inputs.Length && inner is not null; index++)
        {
            inputs[index] = curve.Inputs[index].Curve is null ? inputs[index] : inner.Values[age];
        }

        return new FormulaPoint { Age = ages[age] };
    }

    /// <summary>How one parameter acts on the curve.</summary>
    /// <param name="Inner">Its place in the inner curve, or -1 if it is the input itself.</param>
    internal readonly record struct Route(int Input, int Inner);
}
