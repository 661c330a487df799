namespace AgeDsl.Core;

/// <summary>Error models as terms, by true age and read age, and by year where they change.</summary>
internal sealed class ErrorMatrices(ModelContext model)
{
    private static readonly CurveErrorModel Exact = new() { Name = "exact ages", Sd = Curve.Constant(0) };

    private readonly Dictionary<ErrorModel, ErrorModel> adjusted = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<(ErrorModel, int?, AgeRange), Term> matrices = [];
    private readonly Dictionary<CurveErrorModel, Term[]> inputs = [];

    /// <summary>The models in use, as the scenario states them.</summary>
    public IEnumerable<ErrorModel> Used => adjusted.Keys;

    /// <summary>The parameters of those models.</summary>
    public HashSet<string> ParameterNames { get; } = [];

    /// <summary>The case's choice comes first, then the composition's, then the model's.</summary>
    public Term Of(string gear, Composition composition, Axis years, AgeRange readAges)
    {
        ErrorModel? stated = (model.Case.AgeingError?.For(gear) ?? composition.AgeingError?.For(gear) ?? model.Specification.AgeingError?.For(gear))?.Model;
        if (stated is not null && !adjusted.ContainsKey(stated))
        {
            adjusted[stated] = model.Case.Adjust(stated);
        }

        Term[] byYear = [.. years.Values.Select(year => InYear((stated is null ? Exact : adjusted[stated]).InForce((int)year), (int)year, readAges))];
        return byYear.All(matrix => matrix == byYear[0]) ? byYear[0] : Reshaping.Stack(years, byYear);
    }

    private Term InYear(ErrorModel inForce, int year, AgeRange readAges)
    {
        bool changes = inForce is CurveErrorModel curves
            && (Inputs(curves).Any(input => input.AxisOf(Dimension.Year) is not null) || curves.Mean.UsesYear || curves.Sd.UsesYear);
        var key = (inForce, changes ? year : (int?)null, readAges);
        return matrices.TryGetValue(key, out Term? known) ? known : matrices[key] = Build(inForce, year, readAges);
    }

    private Term Build(ErrorModel inForce, int year, AgeRange readAges)
    {
        Axis[] axes = [model.Ages, Axis.Of(Dimension.Bin, readAges.ToArray())];
        var given = new Term(axes, [.. inForce.ToMatrix(model.AgeRange, readAges, year).ToRows().SelectMany(row => row)]);
        return inForce is CurveErrorModel curves && model.Case.ErrorParameters.Count > 0
            ? new EstimatedMatrix(axes, [.. Inputs(curves).Select(input => input.In(year).Over())], curves, year, readAges).Record()
            : given;
    }

    // The mean's parameters and then the SD's, as the case has them.
    private Term[] Inputs(CurveErrorModel curves)
    {
        Term Input((string Name, double Value) parameter) => model.Case.ErrorParameters.FirstOrDefault(each => each.Key == parameter.Name).Value is { } stated
            ? new ModelPoint(model).Get($"error_{parameter.Name}", stated, parameter.Value)
            : parameter.Value;

        ParameterNames.UnionWith([.. curves.Mean.ParameterNames, .. curves.Sd.ParameterNames]);
        return inputs.TryGetValue(curves, out Term[]? known) ? known
            : inputs[curves] = [.. new[] { curves.Mean, curves.Sd }.SelectMany(curve => curve.ParameterNames.Zip(curve.ParameterValues)).Select(Input)];
    }

    /// <param name="inputs">The mean's parameters, and then the SD's.</param>
    private sealed class EstimatedMatrix(Axis[] axes, Term[] inputs, CurveErrorModel curves, int year, AgeRange readAges) : Operation(axes, inputs)
    {
        private readonly LogRow[] rows =
            [.. axes[0].Values.Select(_ => new LogRow(curves.Distribution, curves.Cells, curves.Below, readAges, isSoftened: false))];
        private readonly bool[] everyAge = [.. Enumerable.Repeat(true, readAges.Count)];
        private readonly double[] parameters = new double[inputs.Length];
        private readonly double[] slopes = new double[inputs.Length];
        private readonly int meanCount = curves.Mean.ParameterNames.Count;

        public override void Forward()
        {
            for (int index = 0; index < parameters.Length; index++)
            {
                parameters[index] = Inputs[index].Values[0];
            }

            for (int age = 0; age < rows.Length; age++)
            {
                bool isPossible = rows[age]
                    .TrySet(curves.Mean.Value(At(age), parameters.AsSpan(0, meanCount)), curves.Sd.Value(At(age), parameters.AsSpan(meanCount)), everyAge);
                for (int read = 0; read < everyAge.Length; read++)
                {
                    Output.Values[(age * everyAge.Length) + read] = isPossible ? Math.Exp(rows[age].LogChance(read)) : double.NaN;
                }
            }
        }

        public override void Backward()
        {
            for (int age = 0; age < rows.Length; age++)
            {
                Jet sum = 0;
                for (int read = 0, cell = age * everyAge.Length; read < everyAge.Length; read++, cell++)
                {
                    sum = Output.Values[cell] > 1e-30 ? sum + (Output.Adjoints[cell] * Output.Values[cell] * rows[age].Differentiate(read)) : sum;
                }

                curves.Mean.Gradient(At(age), parameters.AsSpan(0, meanCount), slopes);
                curves.Sd.Gradient(At(age), parameters.AsSpan(meanCount), slopes.AsSpan(meanCount));
                for (int index = 0; index < slopes.Length; index++)
                {
                    if (Inputs[index].IsVariable && double.IsFinite(slopes[index]))
                    {
                        Inputs[index].Adjoints[0] += slopes[index] * (index < meanCount ? sum.M : sum.S);
                    }
                }
            }
        }

        private FormulaPoint At(int age) => new() { Age = Output.Axes[0].Values[age], Year = year };
    }
}
