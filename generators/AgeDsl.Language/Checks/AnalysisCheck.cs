namespace AgeDsl.Language;

/// <summary>The checks that an analysis makes of the declarations it names.</summary>
internal sealed class AnalysisCheck(Declaration analysis, ScenarioModel scenario, ProblemList problems)
{
    public Block Body => analysis.Body;

    public ScenarioModel Scenario => scenario;

    public ProblemList Problems => problems;

    public void Require(string key, string reason)
    {
        if (!Body.Has(key))
        {
            problems.Add(Catalogue.MissingKey, analysis.Position, $"{Quote(analysis.Name)} needs the key '{key}' {reason}.");
        }
    }

    /// <summary>Checks that a species has the keys that the analysis needs, and returns its ages.</summary>
    public RangeValue? Species(Value? reference, params string[] needed)
    {
        if (scenario.Resolve(reference) is not { } species)
        {
            return null;
        }

        bool Has(string key) => species.Body.Has(key) || (key == "growth" && species.Body.Has(SpeciesSchema.FittedGrowthKey));

        List<string> missing = [.. needed.Where(key => !Has(key)).Select(key => $"'{key}'")];
        if (needed.Contains("growth") && species.Body["growth"] is Block growth && !growth.Has("linf") && !growth.Has("old_length")
            && species.Body["weight"] is Block weight && !weight.Has("winf"))
        {
            missing.Add("'linf' in its growth");
        }

        if (missing.Count > 0)
        {
            problems.Add(
                Catalogue.Unsuitable, reference!.Position, $"For this analysis the species {Quote(species.Name)} needs {string.Join(" and ", missing)}.");
        }

        SpeciesSchema.CheckValues(species, analysis.Axes, problems);
        return species.Body["ages"] as RangeValue;
    }

    public void Data(Value? references, string expected, params Shape[] kinds)
    {
        foreach (Value? reference in (references as ListValue)?.Items ?? [references!])
        {
            if (scenario.Resolve(reference) is { } data && !kinds.Contains(data.Body.Shape))
            {
                problems.Add(Catalogue.Unsuitable, reference.Position, $"{Quote(data.Name)} is the wrong kind of data: this analysis needs {expected}.");
            }
        }
    }

    /// <param name="years">By default those under the key <c>year</c>.</param>
    public void ErrorModels(Value? references, RangeValue? ages, IReadOnlyList<double>? years = null)
    {
        foreach (Value? reference in (references as ListValue)?.Items ?? [references!])
        {
            if (scenario.Resolve(reference) is { } model)
            {
                ErrorModel(model, reference.Position, ages, years ?? Body.Numbers("year"));
            }
        }
    }

    /// <summary>Refuses a value of <paramref name="key"/> below <paramref name="least"/> or above <paramref name="most"/>.</summary>
    public void Within(string key, double? least, double? most, string bounds)
    {
        foreach (double number in Body.Numbers(key).Where(number => number < least || number > most).Take(1))
        {
            problems.Add(Catalogue.OutOfRange, Body[key]!.Position, $"'{key}' is {Number(number)}, but must be {bounds}.");
        }
    }

    private void ErrorModel(Declaration model, Position use, RangeValue? ages, IReadOnlyList<double> years)
    {
        Block body = model.Body;
        bool changesByYear = body.Has("by_year")
            || body.Entries.Any(entry => entry.Value is FormulaValue curve && curve.Formula.Variables().Contains("year"));
        if (changesByYear && years.Count == 0 && !Body.Has("year"))
        {
            problems.Add(Catalogue.YearNeeded, use, $"{Quote(model.Name)} changes by year. Give the analysis a 'year', or vary it.");
            return;
        }

        CheckPeriods(body, use, ages, years);

        if (ages is null)
        {
            return;
        }

        if (MatrixSchema.TrueAgesOf(body) is { } rows && (ages.First < rows.First || ages.Last > rows.Last))
        {
            problems.Add(Catalogue.AgesNotCovered, use, $"{Quote(model.Name)} has rows for the true ages {rows}, but the analysis needs {ages}.");
        }

        Axis[] axes = [.. analysis.Axes.Where(axis => axis.Name != "year"), new Axis("year", use, years)];
        var curves = new CurveCheck(model, ages, axes, problems);
        curves.Require(body, "mean", body.Word("distribution") is "gamma" or "lognormal" ? NumberType.NotNegative : NumberType.Any);
        curves.Require(body, "sd", NumberType.NotNegative);
    }

    // Each model of a by_year is checked for the years in which it is in force.
    private void CheckPeriods(Block model, Position use, RangeValue? ages, IReadOnlyList<double> years)
    {
        List<Entry> periods = [.. model.EntriesOf("by_year").OrderBy(period => NumberType.Parse(period.Name))];
        int PeriodOf(double year) => Math.Max(0, periods.FindLastIndex(period => NumberType.Parse(period.Name) <= year));

        foreach (IGrouping<int, double> inForce in years.GroupBy(PeriodOf))
        {
            if (periods.Count > 0 && scenario.Resolve(periods[inForce.Key].Value) is { } part && !part.Body.Has("by_year"))
            {
                ErrorModel(part, use, ages, [.. inForce]);
            }
        }
    }
}
