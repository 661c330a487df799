namespace AgeDsl.Core.Assembly;

/// <summary>Reads one fleet's catch, effort, selectivity and rate of fishing, for the sexes that it counts together.</summary>
internal sealed class FleetAssembly(Fleet fleet, Biology[] sexes, ModelPoint allYears)
{
    private const double UsualF = 0.1;

    private readonly ModelPoint at = allYears.During(fleet.Years);

    private ModelContext Model => at.Model;

    /// <summary>Null if it fishes in none of the model's years.</summary>
    public FleetPart? Build()
    {
        if (fleet is { Timing: CatchTiming.MidYear, IsDriven: true })
        {
            throw new UnusableInputException($"The fleet '{at.Gear}' fishes in the middle of the year, so its rate must follow from its catch.");
        }

        Term? landed = Catch();
        Term? effort = fleet.Effort is null ? null : at.Require(at.OfGear("effort"), Domain.NotNegative, fleet.Effort).Over(at.Years);
        LabelledArray? catches = Audited("catch", landed);
        LabelledArray? efforts = Audited("effort", effort);
        ModelPoint fishing = at.During(FishedYears(catches, efforts));
        if (fishing.Years.Count == 0)
        {
            return null;
        }

        GearSelection[] selections = [.. sexes.Select(sex => GearSelection.Of(fleet, sex, fishing))];
        bool isFromCatch = fleet.IsCatchExact || (Model.Setting.IsTruth && !fleet.IsDriven && landed is not null);
        Term? rate = isFromCatch ? null : Rate(effort, fishing);
        landed = fleet.IsCatchExact ? Model.Future.Told("catch", landed!, at) : landed;
        return new FleetPart(fleet, fishing, selections, landed, rate);
    }

    private Term? Catch()
    {
        if (fleet.Catch is not null)
        {
            ModelPoint during = at with { AllowsGaps = fleet.IsDriven };
            return during.Require(at.OfGear("catch"), Domain.NotNegative, fleet.Catch).Over(at.Years);
        }

        if (fleet.AtAge is not null)
        {
            return null;
        }

        if (!Model.Setting.IsSimulated)
        {
            throw new UnusableInputException($"The fleet '{at.Gear}' needs a 'catch'.");
        }

        return fleet.IsDriven
            ? null
            : throw new UnusableInputException($"To be simulated, the fleet '{at.Gear}' needs a 'catch', an 'effort' or a 'fishing_mortality'.");
    }

    private LabelledArray? Audited(string what, Term? series)
    {
        if (series is null)
        {
            return null;
        }

        LabelledArray values = Model.Evaluator.Evaluate(series);
        Model.Audit.Series($"The {what} of '{at.Gear}'", values, SeriesKind.Amount);
        return values;
    }

    private Axis FishedYears(LabelledArray? catches, LabelledArray? efforts)
    {
        Axis fished = at.Years.Where(year => (efforts ?? catches)?.In(year) != 0);
        if (at.Years.Where(year => !fished.Contains(year) && catches?.In(year) > 0).Values is [var idle, ..])
        {
            string message = Invariant($"The fleet '{at.Gear}' has a catch but no effort in {idle}.");
            throw TableLookup.Blame(fleet.Effort?.Text, at, new() { [Dimension.Year] = idle }, message);
        }

        return fished;
    }

    private Term Rate(Term? effort, ModelPoint fishing)
    {
        if (effort is null)
        {
            // F at age stands in the place of the selectivity.
            Term own = fleet.FishingAtAge is null ? FreeRate(fishing) : Model.Folded(((Term)1).Over(fishing.Years));
            return Model.Future.Imposed(own, fishing.Years);
        }

        Term spent = Model.Future.Told("effort", effort, at).At(fishing.Years);
        Term rate = RateFromEffort(spent, fishing);
        Term imposed = Model.Future.Imposed(rate, fishing.Years);
        Model.Future.Record("effort", () => spent * imposed / rate, at);
        return imposed;
    }

    private Term FreeRate(ModelPoint fishing)
    {
        Quantity usual = fleet.Timing != CatchTiming.Continuous
            ? Quantity.Positive(0.01, 1e-8, 1, ParameterKey.Sex)
            : Quantity.Positive(UsualF, 1e-8, 10, ParameterKey.Sex);
        if (fleet.FishingMortality is not { ChangesOverTime: true })
        {
            usual = usual with { By = [ParameterKey.Sex, ParameterKey.Year] };
        }

        return fishing.Require(at.OfGear("f"), Domain.NotNegative, fleet.FishingMortality, usual).Over(fishing.Years);
    }

    // F = q E exp(deviation).
    private Term RateFromEffort(Term effort, ModelPoint fishing)
    {
        Quantity usual = Quantity.Positive(UsualF / Model.ValuesOf(effort).Average());
        Term expected = effort * fishing.Require(at.OfGear("catchability"), Domain.NotNegative, fleet.Catchability, usual);
        if (fleet.EffortSd is null)
        {
            return expected.Over(fishing.Years);
        }

        Term sd = fishing.Require(at.OfGear("effort_sd"), Domain.NotNegative, fleet.EffortSd, Quantity.Positive(0.2));
        ParameterId id = at.OfGear("effort").In(new Stratum(Sex: at.Sex)).Part("deviation");
        var stated = new Quantity { IsRandom = fleet.RandomEffort };
        return expected * Term.Exp(Model.Quantities.Deviations(id, fishing.Years, sd, fishing, $"{at.Gear}_effort", stated));
    }
}
