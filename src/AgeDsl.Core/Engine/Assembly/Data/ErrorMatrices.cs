namespace AgeDsl.Core.Assembly;

/// <summary>The ages that one gear reads in some years.</summary>
internal sealed record AgeReadings(string Gear, Composition Composition, Axis Years, AgeRange ReadAges);

/// <summary>Error models as terms, by true age and read age, and by year where they change.</summary>
internal sealed class ErrorMatrices(ModelContext model)
{
    private static readonly CurveErrorModel Exact = new() { Name = "exact ages", Sd = Curve.Constant(0) };

    private readonly Dictionary<ErrorModel, ErrorModel> adjusted = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<MatrixKey, Term> matrices = [];
    private readonly Dictionary<CurveErrorModel, Term[]> arguments = [];

    /// <summary>The models in use, as the scenario states them.</summary>
    public IEnumerable<ErrorModel> Used => adjusted.Keys;

    /// <summary>The parameters of those models.</summary>
    public HashSet<string> ParameterNames { get; } = [];

    /// <summary>The models whose rows end too soon for the fish of a spread plus group.</summary>
    public HashSet<string> EndingAtPlusGroup { get; } = [];

    /// <summary>The case's choice comes first, then the composition's, then the model's. Null for exact ages.</summary>
    public ErrorModel? StatedFor(AgeReadings readings)
    {
        AgeingError? choice = model.Case.AgeingError?.For(readings.Gear)
            ?? readings.Composition.AgeingError?.For(readings.Gear)
            ?? model.Specification.AgeingError?.For(readings.Gear);
        return choice?.Model;
    }

    public Term Of(AgeReadings readings, AgeRange trueAges)
    {
        ErrorModel errors = StatedFor(readings) is { } stated ? Adjusted(stated) : Exact;
        Term[] byYear = [.. readings.Years.Values.Select(year => InYear(errors, (int)year, trueAges, readings.ReadAges))];
        return byYear.All(matrix => matrix == byYear[0]) ? byYear[0] : Reshaping.Stack(readings.Years, byYear);
    }

    private ErrorModel Adjusted(ErrorModel stated)
    {
        if (!adjusted.TryGetValue(stated, out ErrorModel? errors))
        {
            errors = model.Case.Adjust(stated);
            adjusted[stated] = errors;
        }

        return errors;
    }

    private Term InYear(ErrorModel errors, int year, AgeRange trueAges, AgeRange readAges)
    {
        ErrorModel inForce = errors.InForce(year);
        var key = new MatrixKey(inForce, ChangesByYear(inForce) ? year : null, trueAges, readAges);
        if (!matrices.TryGetValue(key, out Term? matrix))
        {
            matrix = Build(inForce, year, trueAges, readAges);
            matrices[key] = matrix;
        }

        return matrix;
    }

    private bool ChangesByYear(ErrorModel errors) => errors is CurveErrorModel curves
        && (ArgumentsOf(curves).Any(argument => argument.Has(Dimension.Year)) || curves.Mean.UsesYear || curves.Sd.UsesYear);

    private Term Build(ErrorModel errors, int year, AgeRange trueAges, AgeRange readAges)
    {
        AgeRange known = KnownPart(errors, trueAges);
        Axis[] axes = [Axis.Of(Dimension.Age, known.ToArray()), Axis.Of(Dimension.Bin, readAges.ToArray())];
        Term matrix = Term.Constant(axes, [.. errors.ToMatrix(known, readAges, year).ToRows().SelectMany(row => row)]);
        if (errors is CurveErrorModel curves && model.Case.ErrorParameters.Count > 0 && ArgumentsOf(curves).Length > 0)
        {
            var function = new Partial(new ReadingChances(curves, year, known, readAges), By: []);
            matrix = Term.Apply(function, axes, [.. ArgumentsOf(curves).Select(argument => argument.In(year).Over())]);
        }

        // The last row of a model stands for all older fish.
        var all = Axis.Of(Dimension.Age, trueAges.ToArray());
        return known == trueAges ? matrix : matrix.Take(all, index => Math.Min(index, known.Count - 1));
    }

    private AgeRange KnownPart(ErrorModel errors, AgeRange trueAges)
    {
        int plusAge = model.AgeRange.Last;
        if (trueAges.Last == plusAge || errors.OwnTrueAges is not { } own)
        {
            return trueAges;
        }

        if (own.Last <= plusAge)
        {
            EndingAtPlusGroup.Add(errors.Name);
        }

        return trueAges with { Last = Math.Clamp(own.Last, plusAge, trueAges.Last) };
    }

    // The mean's parameters and then the SD's, as the case has them.
    private Term[] ArgumentsOf(CurveErrorModel curves)
    {
        if (!arguments.TryGetValue(curves, out Term[]? terms))
        {
            string[] names = [.. curves.Mean.ParameterNames, .. curves.Sd.ParameterNames];
            double[] values = [.. curves.Mean.ParameterValues, .. curves.Sd.ParameterValues];
            ParameterNames.UnionWith(names);
            terms = [.. names.Zip(values, Argument)];
            arguments[curves] = terms;
        }

        return terms;
    }

    private Term Argument(string name, double value)
    {
        Quantity? stated = model.Case.ErrorParameters.FirstOrDefault(each => each.Key == name).Value;
        return stated is null ? value : new ModelPoint(model).Get(ParameterId.OfModel($"error_{name}"), stated, usual: value);
    }

    private sealed record MatrixKey(ErrorModel Errors, int? Year, AgeRange TrueAges, AgeRange ReadAges);
}
