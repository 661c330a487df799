namespace AgeDsl.Core;

/// <summary>The mortality, weight, maturity and growth of one sex of one stock.</summary>
internal sealed class Biology
{
    private readonly ModelPoint at;
    private readonly Dictionary<double, Term> lengthsInYear = [];
    private readonly Dictionary<Axis, Term> lengthsInYears = [];
    private readonly (Term Mean, Term Sd)? growth;

    public Biology(ModelPoint at, Func<Term, Term> correct)
    {
        this.at = at;
        PopulationModel model = at.Model.Specification;
        Quantity? OfSpecies(Func<double, double>? value) => value is null ? null : new Quantity { ByAge = [.. at.Ages.Values.Select(value)] };
        Quantity? OfCurve(Curve? curve) => OfSpecies(curve is null ? null : age => curve.At(age));
        Term AtAge(string key, Quantity? stated, Quantity? usual, double most = double.MaxValue) => WithAges(
            at.Checked(key, stated ?? throw new UnusableInputException($"The model needs '{key}', or a 'species' that has it."),
                usual, key == "natural_mortality" ? double.Epsilon : 0, most));

        Mortality = AtAge("natural_mortality", model.NaturalMortality ?? OfCurve(model.Species?.NaturalMortality), Quantity.Positive(0.2, 0.001, 5));
        Weight = Term.Max(0, correct(AtAge("weight", model.Weight ?? OfSpecies(model.Species?.Weight is null ? null : model.Species.WeightAt) ?? 1, null)));
        CatchWeight = model.CatchWeight is null ? Weight : Term.Max(0, correct(AtAge("catch_weight", model.CatchWeight, null)));
        Term maturity = Term.Min(1, Term.Max(0, correct(AtAge("maturity", model.Maturity ?? OfCurve(model.Species?.Maturity), null, most: 1))));
        Spawning = at["female"] * model.FemaleShare * maturity * (model.SpawningWeight is null
            ? Weight
            : Term.Max(0, correct(AtAge("spawning_weight", model.SpawningWeight, null))));
        growth = model.Growth is { } stated
            ? (MeanLength(stated), at.Checked("growth_sd", stated.Sd, Quantity.Positive(stated.Lengths.Average() / 10), double.Epsilon))
            : null;
        at.Model.Audit.AtMost("The natural mortality", Mortality.At(at.Ages.Where(age => age > 0)), Implausible.HighestMortality);
        at.Model.Audit.Series("The weight", Weight, SeriesKind.Size);
        at.Model.Audit.Series("The weight", CatchWeight, SeriesKind.Size);
    }

    public string? Sex => at.Sex;

    public Term Mortality { get; }

    public Term Weight { get; }

    public Term CatchWeight { get; }

    /// <summary>The spawning biomass of one fish.</summary>
    public Term Spawning { get; }

    /// <summary>The share of each age in each length class: by length and age, and by year if growth changes.</summary>
    public Term LengthAtAge(Axis years)
    {
        (Term mean, Term sd) = growth ?? throw new UnusableInputException("Length classes need the model's 'growth'.");
        Term InYear(double year) => lengthsInYear.TryGetValue(year, out Term? known)
            ? known
            : lengthsInYear[year] = LengthClasses.Of(at.Model.Lengths!, at.Ages, mean.In(year), sd.In(year));
        return mean.AxisOf(Dimension.Year) is null && sd.AxisOf(Dimension.Year) is null ? InYear(0)
            : lengthsInYears.TryGetValue(years, out Term? stacked) ? stacked
            : lengthsInYears[years] = Reshaping.Stack(years, [.. years.Values.Select(InYear)]);
    }

    private Term WithAges(Term term) => term.Over([.. term.Axes.Where(axis => axis.Dimension == Dimension.Year), at.Ages]);

    private Term MeanLength(LengthGrowth stated)
    {
        double firstYear = at.Years.Values[0];
        Term linf = at.Get("growth_linf", stated.Linf, Quantity.Positive(0.8 * stated.Lengths.Max())), k = at.Get("growth_k", stated.K, Quantity.Positive(0.2));
        at.Model.Audit.AtMost("The growth coefficient K", k, Implausible.HighestK);
        Term first = linf * (1 - Term.Exp(-k.In(firstYear) * (at["age"] - at.Get("growth_t0", stated.T0, new Quantity { Start = -1 }))));
        if (k.AxisOf(Dimension.Year) is null)
        {
            return first;
        }

        Term youngest = first.In(firstYear) * Term.Equal(at["age"], at.Ages.Values[0]), kept = Term.Exp(-k);
        List<Term> years = [first.In(firstYear)];
        foreach (double year in at.Years.Values[..^1])
        {
            years.Add(youngest + (linf.In(year) - ((linf.In(year) - years[^1]) * kept.In(year))).Take(at.Ages, age => age - 1));
        }

        return Reshaping.Stack(at.Years, years);
    }
}
