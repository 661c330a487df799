namespace AgeDsl.Core.Assembly;

/// <summary>Reads the biology of one sex from the model's keys, or else from its species.</summary>
/// <param name="newcomers">By year, the share of next year's plus group that is new to it. Null until that is known.</param>
internal sealed class BiologyAssembly(ModelPoint at, BiologyCorrection? correction, Term? newcomers)
{
    private PopulationModel Model => at.Model.Specification;

    // Made when a formula first uses length, or else last.
    private YearOfGrowth? Growth => field ??= Model.Growth is { } stated ? new GrowthAssembly(stated, at, newcomers).Build() : null;

    public static Biology[] OfEachSex(ModelPoint at, BiologyCorrection? correction, Term[]? newcomers) =>
        [.. at.Model.Sexes.Select((sex, index) => new BiologyAssembly(at with { Sex = sex }, correction, newcomers?[index]).Build())];

    public Biology Build()
    {
        Term mortality = Mortality();
        BodyWeight weight = WeightOf("weight", Model.Weight ?? SpeciesWeight() ?? Quantity.Default(1));
        BodyWeight catchWeight = Model.CatchWeight is null ? weight : WeightOf("catch_weight", Model.CatchWeight);
        Term maturity = Maturity();
        BodyWeight spawningWeight = Model.SpawningWeight is null ? weight : WeightOf("spawning_weight", Model.SpawningWeight);
        Term spawning = Averaged(at.Female * Model.FemaleShare * maturity * spawningWeight.Stated, Model.SpawningTime);

        Term beyondAgeZero = mortality.At(at.Ages.Where(age => age > 0));
        at.Model.Audit.AtMost("The natural mortality", at.Model.Evaluator.Evaluate(beyondAgeZero), Implausible.HighestMortality);
        at.Model.Audit.Series("The weight", at.Model.Evaluator.Evaluate(weight.AtAge), SeriesKind.Size);
        at.Model.Audit.Series("The weight", at.Model.Evaluator.Evaluate(catchWeight.AtAge), SeriesKind.Size);
        DoubtLastCatchWeights(catchWeight.AtAge);
        var biology = new Biology(at.Sex, mortality, weight, catchWeight, spawning, Growth, PerRecruit(mortality));
        return Model.BeforeSpawning is { } shares ? WithDeathsBeforeSpawning(biology, shares) : biology;
    }

    private static Quantity Needed(string key, Quantity? stated) =>
        stated ?? throw new UnusableInputException($"The model needs '{key}', or a 'species' that has it.");

    // A 0 often holds the place of a weight that is not yet known.
    private void DoubtLastCatchWeights(Term weights)
    {
        if (Model.CatchWeight is null || !weights.Has(Dimension.Year) || at.Years.Count < 2)
        {
            return;
        }

        bool Weighs(double year) => at.Model.ValuesOf(weights.In(year)).Any(weight => weight > 0);
        if (!Weighs(at.Years.Last) && Weighs(at.Years.Values[^2]))
        {
            at.Model.Audit.Doubts.Add(Invariant($"The catch weights of {at.Years.Last} are all 0, and the advice rests on them."));
        }
    }

    private Biology WithDeathsBeforeSpawning(Biology biology, MortalityShares shares)
    {
        Term natural = at.Require(ParameterId.OfModel("natural_before_spawning"), Domain.Share, shares.Natural);
        return biology with
        {
            Spawning = biology.Spawning * Term.Exp(-natural * biology.Mortality),
            FishingBeforeSpawning = at.Require(ParameterId.OfModel("fishing_before_spawning"), Domain.Share, shares.Fishing),
        };
    }

    private Quantity OfSpecies(Func<double, double> value) => new() { ByAge = [.. at.Ages.Values.Select(value)], IsDefault = true };

    private Quantity? OfSpecies(Curve? curve) => curve is null ? null : OfSpecies(age => curve.At(age));

    private Quantity? SpeciesWeight() => Model.Species is { Weight: not null } species ? OfSpecies(species.WeightAt) : null;

    private Term Averaged(Term term, double time) => (term.Has(Dimension.Length) ? Growth!.At(time).Average(term, at.Years) : term).ByAge(at.Ages);

    // Recruits that arrive later count at the start of the year as the fish that would have left as many.
    private Term PerRecruit(Term mortality)
    {
        Recruitment stated = Model.Recruitment;
        double ofTwo = at.Female.Is(1) ? stated.Females : 1 - stated.Females;
        double share = Model.Sexes.Count == 2 ? ofTwo : 1;
        return stated.Time == 0 ? share : share * Term.Exp(stated.Time * mortality.AtAge(at.Ages.First));
    }

    // Fish of one age die at one rate, so a formula in length takes their mean.
    private Term Mortality()
    {
        const string Key = "natural_mortality";
        ModelPoint atMean = Model.Growth is null ? at : at with { MeanLength = () => Growth!.At(GearSelection.MiddleOfYear).Mean };
        Quantity stated = Needed(Key, Model.NaturalMortality ?? OfSpecies(Model.Species?.NaturalMortality));
        return atMean.Require(ParameterId.OfModel(Key), Domain.AboveZero, stated, Quantity.Positive(0.2, 0.001, 5)).ByAge(at.Ages);
    }

    private BodyWeight WeightOf(string key, Quantity stated)
    {
        Term weight = Term.Max(0, Corrected(at.Require(ParameterId.OfModel(key), Domain.NotNegative, stated)));
        return new BodyWeight(at.Model.Folded(Averaged(weight, time: 0)), weight);
    }

    private Term Maturity()
    {
        const string Key = "maturity";
        Quantity stated = Needed(Key, Model.Maturity ?? OfSpecies(Model.Species?.Maturity));
        return Term.Min(1, Term.Max(0, Corrected(at.Require(ParameterId.OfModel(Key), Domain.Share, stated))));
    }

    // What is known by length owes nothing to the ageing.
    private Term Corrected(Term term) => correction is null || term.Has(Dimension.Length) ? term : correction.Apply(term);
}
