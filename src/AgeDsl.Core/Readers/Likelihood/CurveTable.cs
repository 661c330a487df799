namespace AgeDsl.Core;

/// <summary>A curve's values at each true age, and its derivatives in <see cref="BoundCurve.Parameters"/>.</summary>
internal sealed class CurveTable
{
    private readonly BoundCurve curve;
    private readonly double[] ages;
    private readonly CurveTable? inner;
    private readonly double[] inputs;
    private readonly double[] inputSlopes;
    private readonly double[] inputCurvatures;
    private readonly double[] slopes;
    private readonly double[] curvatures;

    // For each parameter: the input through which it acts, and its place in the inner curve, or -1 if it is that input.
    private readonly (int Input, int Inner)[] routes;

    public CurveTable(BoundCurve curve, double[] ages)
    {
        (this.curve, this.ages) = (curve, ages);
        inner = curve.Inputs.Select(input => input.Curve).OfType<BoundCurve>().Select(mean => new CurveTable(mean, ages)).FirstOrDefault();
        routes = [.. curve.Inputs.SelectMany((input, index) => input.Parameter is not null
            ? [(index, -1)]
            : input.Curve?.Parameters.Select((_, place) => (index, place)) ?? [])];
        int count = curve.Inputs.Length;
        (inputs, inputSlopes, inputCurvatures) = (new double[count], new double[count], new double[count * (count + 1) / 2]);
        (Values, slopes, curvatures) = (new double[ages.Length], new double[ages.Length * routes.Length],
            new double[ages.Length * routes.Length * routes.Length]);
    }

    public int[] Parameters => curve.Parameters;

    public double[] Values { get; }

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
                    (int row, int column) = (Math.Max(routes[first].Input, routes[second].Input), Math.Min(routes[first].Input, routes[second].Input));
                    double throughInner = routes[first].Inner >= 0 && routes[second].Inner >= 0
                        ? inputSlopes[row] * inner!.Curvature(age, routes[first].Inner, routes[second].Inner)
                        : 0;
                    curvatures[cell++] = Finite(
                        (inputCurvatures[(row * (row + 1) / 2) + column] * InputSlope(age, first) * InputSlope(age, second)) + throughInner);
                }
            }
        }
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
}
