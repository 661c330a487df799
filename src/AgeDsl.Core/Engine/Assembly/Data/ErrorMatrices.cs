namespace AgeDsl.Core.Assembly;

/// <summary>The ages that one gear reads in some years.</summary>
/// <param name="Own">The error that these data themselves name.</param>
internal sealed record AgeReadings(string Gear, AgeingError? Own, Axis Years, AgeRange ReadAges);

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

    /// <summary>Whether any numbers at age are misread.</summary>
    public bool MisreadsNumbers { get; private set; }

    /// <summary>Null for exact ages.</summary>
    public ErrorModel? StatedFor(AgeReadings readings) => StatedIn(readings, readings.Years.First) ?? StatedIn(readings, readings.Years.Last);

    /// <summary>Whether every matrix is the identity, whatever model gives it.</summary>
    public bool AreExact(AgeReadings readings)
    {
        if (StatedFor(readings) is null)
        {
            return true;
        }

        Term matrix = Of(readings, model.AgeRange);
        Term offDiagonal = matrix * Term.NotEqual(Term.Of(matrix.Axes[^2]), Term.Of(matrix.Axes[^1]));
        bool areExact = !matrix.IsVariable && model.ValuesOf(offDiagonal).All(chance => chance == 0);
        MisreadsNumbers |= !areExact;
        return areExact;
    }

    public Term Of(AgeReadings readings, AgeRange trueAges)
    {
        Term[] byYear = [.. readings.Years.Values.Select(year => InYear(readings, (int)year, trueAges))];
        return byYear.All(matrix => matrix == byYear[0]) ? byYear[0] : Reshaping.Stack(readings.Years, byYear);
    }

    /// <summary>The fish of all these sexes, by read age.</summary>
    /// <param name="bySex">Each one's, by true age.</param>
    public Term Misread(AgeReadings readings, IReadOnlyList<Encounter> fish, Term[] bySex)
    {
        Term read = Misreading.ByReadAge(Term.Total(bySex), Of(readings, model.AgeRange));
        foreach ((Encounter sex, Term own) in fish.Zip(bySex))
        {
            if (StatedFor(readings) is not null && sex.Sex.PlusGroupShares is { } shares)
            {
                Axis older = shares.Axes[^1];
                Term olderErrors = Of(readings, new AgeRange((int)older.First, (int)older.Last));
                read += Misreading.PlusGroupCorrection(own, shares.At(readings.Years), olderErrors);
            }
        }

        return read;
    }

    // A closed loop's own error comes first, then the case's, then the composition's, then the model's.
    private ErrorModel? StatedIn(AgeReadings readings, double year)
    {
        AgeingError?[] choices =
        [
            year > model.Setting.Present ? model.Setting.FutureError : null,
            model.Case.AgeingError,
            readings.Own,
            model.Specification.AgeingError,
        ];
        return choices.Select(choice => choice?.For(readings.Gear)).FirstOrDefault(choice => choice is not null)?.Model;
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

    private Term InYear(AgeReadings readings, int year, AgeRange trueAges)
    {
        ErrorModel? stated = StatedIn(readings, year);
        ErrorModel inForce = (stated is null ? Exact : Adjusted(stated)).InForce(year);

        // The case's parameters are those of its own readers, whatever a closed loop's new readers call theirs.
        bool areReadersNew = model.Setting.Present is { } present && year > present && stated != StatedIn(readings, present);
        Term[] parameters = inForce is CurveErrorModel curves && !areReadersNew ? ArgumentsOf(curves) : [];
        bool changesByYear = parameters.Any(parameter => parameter.Has(Dimension.Year))
            || inForce is CurveErrorModel { Mean.UsesYear: true } or CurveErrorModel { Sd.UsesYear: true };

        var key = new MatrixKey(inForce, areReadersNew, changesByYear ? year : null, trueAges, readings.ReadAges);
        if (!matrices.TryGetValue(key, out Term? matrix))
        {
            matrix = Build(inForce, parameters, year, trueAges, readings.ReadAges);
            matrices[key] = matrix;
        }

        return matrix;
    }

    private Term Build(ErrorModel errors, Term[] parameters, int year, AgeRange trueAges, AgeRange readAges)
    {
        AgeRange known = KnownPart(errors, trueAges);
        Axis[] axes = [Axis.Of(Dimension.Age, known.ToArray()), Axis.Of(Dimension.Bin, readAges.ToArray())];
        Term matrix = Term.Constant(axes, model.Habits.ErrorMatrix(errors, known, readAges, year));
        if (errors is CurveErrorModel curves && model.Case.ErrorParameters.Count > 0 && parameters.Length > 0)
        {
            var function = new Partial(new ReadingChances(curves, year, known, readAges), By: []);
            matrix = Term.Apply(function, axes, [.. parameters.Select(parameter => parameter.In(year).Over())]);
            if (curves.Exact != 0)
            {
                Term exact = Term.Constant(axes, model.Habits.ErrorMatrix(Exact, known, readAges, year));
                matrix = ((1 - curves.Exact) * matrix) + (curves.Exact * exact);
            }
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

    private sealed record MatrixKey(ErrorModel Errors, bool AreReadersNew, int? Year, AgeRange TrueAges, AgeRange ReadAges);
}
