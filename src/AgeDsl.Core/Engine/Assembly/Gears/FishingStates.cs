namespace AgeDsl.Core.Assembly;

/// <summary>A fleet's F by year and age as random effects (Nielsen and Berg 2014).</summary>
/// <param name="at">Its years are all those of the fleet.</param>
internal sealed class FishingStates(FishingWalk walk, ModelPoint at)
{
    private const double FirstGuess = 0.3;
    private const double Strongest = 0.9999;

    private IReadOnlyList<AgeRange> Groups => field ??= GroupsOf(walk, at.Model.AgeRange);

    private Axis FirstAges => field ??= Axis.Of(Dimension.Age, Groups.Select(group => group.First));

    public static Term Of(Fleet fleet, ModelPoint at)
    {
        ModelPoint own = (at with { Years = at.Model.Years }).During(fleet.Years);
        ParameterId id = at.OfGear("log_f");
        return at.Model.Quantities.Once(id, () => new FishingStates(fleet.FishingAtAge!, own).Build(id)).Held(at.Years);
    }

    public static bool Fishes(FishingWalk walk, AgeRange ages, double age) => GroupsOf(walk, ages).Any(group => group.Contains((int)age));

    private static AgeRange[] GroupsOf(FishingWalk walk, AgeRange ages)
    {
        AgeRange OwnGroup(int age) => new(age, age == ages.Last - 1 ? ages.Last : age);
        AgeRange[] groups = walk.Ages.Count > 0 ? [.. walk.Ages.OrderBy(group => group.First)] : [.. ages.ToArray().SkipLast(1).Select(OwnGroup)];
        bool overlap = groups.Zip(groups.Skip(1)).Any(pair => pair.First.Last >= pair.Second.First);
        return overlap || !groups.All(ages.Contains)
            ? throw new UnusableInputException($"The 'ages' of 'fishing_at_age' must not overlap, and must lie within the model's ages {ages}.")
            : groups;
    }

    private Term Build(ParameterId id)
    {
        Term logs = at.Model.Quantities.States(id, [at.Years, FirstAges], Math.Log(FirstGuess));
        if (at.Years.Count > 1)
        {
            Penalise(logs);
        }

        return Term.Exp(logs).Take(at.Ages, index => Groups.ToList().FindIndex(group => group.Contains((int)at.Ages.Values[index])));
    }

    // The first year has no step, and so no density.
    private void Penalise(Term logs)
    {
        Axis later = at.Years.Where(year => year > at.Years.First);
        ModelPoint stepping = at with { Years = later, Ages = FirstAges };
        Term sd = stepping.Require(at.OfGear("f_sd"), Domain.AboveZero, walk.Sd, Quantity.Positive(0.5, Likelihood.LeastRandomSd));
        Term steps = (logs.At(later) - logs.Take(later, index => index)) / sd;
        at.Model.Likelihood.AddProcess($"{at.Gear}_f_steps", Whitened(steps, stepping), sd);
    }

    private Whitening Whitened(Term steps, ModelPoint stepping)
    {
        var usual = new Quantity { Start = 0.5, Min = -Strongest, Max = Strongest };
        Term correlation = stepping.Require(at.OfGear("f_correlation"), new Domain(-Strongest, Strongest), walk.Correlation, usual);
        if (correlation.Is(0))
        {
            return new Whitening(steps, 0);
        }

        if (walk.CorrelationForm == CorrelationForm.ByDistance)
        {
            Term isLater = Term.Greater(stepping.Age, FirstAges.First);
            return Whitening.InChain(steps, steps.Take(FirstAges, index => index - 1), correlation * isLater);
        }

        return correlation.Has(Dimension.Age)
            ? throw new UnusableInputException("An 'equal' correlation cannot change with age.")
            : Whitening.AllAlike(steps, correlation);
    }
}
