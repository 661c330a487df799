namespace AgeDsl.Core.Assembly;

/// <summary>Reads the biology of one sex from the model's keys, or else from its species.</summary>
internal sealed class BiologyAssembly(ModelPoint at, BiologyCorrection? correction)
{
    private PopulationModel Model => at.Model.Specification;

    // Made when a formula first uses length, or else last.
    private LengthAtAge? Growth => field ??= Model.Growth is { } stated ? Grow(stated) : null;

    public Biology Build()
    {
        Term mortality = Mortality();
        BodyWeight weight = WeightOf("weight", Model.Weight ?? SpeciesWeight() ?? Quantity.Default(1));
        BodyWeight catchWeight = Model.CatchWeight is null ? weight : WeightOf("catch_weight", Model.CatchWeight);
        Term maturity = Maturity();
        BodyWeight spawningWeight = Model.SpawningWeight is null ? weight : WeightOf("spawning_weight", Model.SpawningWeight);
        Term spawning = Averaged(at.Female * Model.FemaleShare * maturity * spawningWeight.Stated);

        Term beyondAgeZero = mortality.At(at.Ages.Where(age => age > 0));
        at.Model.Audit.AtMost("The natural mortality", at.Model.Evaluator.Evaluate(beyondAgeZero), Implausible.HighestMortality);
        at.Model.Audit.Series("The weight", at.Model.Evaluator.Evaluate(weight.AtAge), SeriesKind.Size);
        at.Model.Audit.Series("The weight", at.Model.Evaluator.Evaluate(catchWeight.AtAge), SeriesKind.Size);
        return new Biology(at.Sex, mortality, weight, catchWeight, spawning, Growth);
    }

    private static Quantity Needed(string key, Quantity? stated) =>
        stated ?? throw new UnusableInputException($"The model needs '{key}', or a 'species' that has it.");

    private Quantity OfSpecies(Func<double, double> value) => new() { ByAge = [.. at.Ages.Values.Select(value)], IsDefault = true };

    private Quantity? OfSpecies(Curve? curve) => curve is null ? null : OfSpecies(age => curve.At(age));

    private Quantity? SpeciesWeight() => Model.Species is { Weight: not null } species ? OfSpecies(species.WeightAt) : null;

    private Term Averaged(Term term) => (term.Has(Dimension.Length) ? Growth!.Average(term, at.Years) : term).ByAge(at.Ages);

    // Fish of one age die at one rate, so a formula in length takes their mean.
    private Term Mortality()
    {
        const string Key = "natural_mortality";
        ModelPoint atMean = Model.Growth is null ? at : at with { MeanLength = () => Growth!.Mean };
        Quantity stated = Needed(Key, Model.NaturalMortality ?? OfSpecies(Model.Species?.NaturalMortality));
        return atMean.Require(ParameterId.OfModel(Key), Domain.AboveZero, stated, Quantity.Positive(0.2, 0.001, 5)).ByAge(at.Ages);
    }

    private BodyWeight WeightOf(string key, Quantity stated)
    {
        Term weight = Term.Max(0, Corrected(at.Require(ParameterId.OfModel(key), Domain.NotNegative, stated)));
        return new BodyWeight(at.Model.Folded(Averaged(weight)), weight);
    }

    private Term Maturity()
    {
        const string Key = "maturity";
        Quantity stated = Needed(Key, Model.Maturity ?? OfSpecies(Model.Species?.Maturity));
        return Term.Min(1, Term.Max(0, Corrected(at.Require(ParameterId.OfModel(Key), Domain.Share, stated))));
    }

    // What is known by length owes nothing to the ageing.
    private Term Corrected(Term term) => correction is null || term.Has(Dimension.Length) ? term : correction.Apply(term);

    private LengthAtAge Grow(LengthGrowth stated)
    {
        ModelPoint curve = at with { MeanLength = () => throw new UnusableInputException("The growth curve cannot be a formula in 'length'.") };
        Term linf = curve.Get(ParameterId.OfModel("growth_linf"), stated.Linf, Quantity.Positive(0.8 * stated.Lengths.Max()));
        Term k = curve.Get(ParameterId.OfModel("growth_k"), stated.K, Quantity.Positive(0.2));
        Term t0 = curve.Get(ParameterId.OfModel("growth_t0"), stated.T0, new Quantity { Start = -1 });
        at.Model.Audit.AtMost("The growth coefficient K", at.Model.Evaluator.Evaluate(k), Implausible.HighestK);

        double firstYear = at.Years.First;
        Term mean = GrowthCurves.LengthAtAge(at.Age, linf, k.In(firstYear), t0);
        if (k.Has(Dimension.Year))
        {
            mean = GrowthCurves.ByCohort(mean.In(firstYear), linf, k, at.Years);
        }

        ModelPoint atMean = at with { MeanLength = () => mean };
        Quantity usualSd = Quantity.Positive(stated.Lengths.Average() / 10);
        Term sd = atMean.Require(ParameterId.OfModel("growth_sd"), Domain.AboveZero, stated.Sd, usualSd);
        return new LengthAtAge(at.Model.Lengths!, at.Ages, mean, sd);
    }
}
