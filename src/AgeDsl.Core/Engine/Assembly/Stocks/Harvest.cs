namespace AgeDsl.Core.Assembly;

/// <summary>What a catch can be counted as.</summary>
internal enum CatchMeasure { DeadWeight, LandedWeight, DeadInUnits, LandedInUnits }

/// <summary>How one fleet fishes in one year. Each array has a term by age for each sex.</summary>
/// <param name="Measures">For each <see cref="CatchMeasure"/>, what it takes from one fish at a rate of 1.</param>
internal sealed record FleetPattern(CatchTiming Timing, Term[] Killed, Term[][] Measures)
{
    /// <param name="selections">Of each sex.</param>
    public static FleetPattern Of(Fleet fleet, GearSelection[] selections, Axis years)
    {
        Term[] Taken(CatchPart part, CatchUnits units) =>
            [.. selections.Select(each => each.Amount(part, units, each.Biology.CatchWeight, years))];

        Term[][] measures =
        [
            Taken(CatchPart.Dead, CatchUnits.Weight),
            Taken(CatchPart.Retained, CatchUnits.Weight),
            Taken(CatchPart.Dead, fleet.Units),
            Taken(CatchPart.Retained, fleet.Units),
        ];
        return new FleetPattern(fleet.Timing, Taken(CatchPart.Dead, CatchUnits.Numbers), measures);
    }

    public FleetPattern With(Func<Term, Term> change) =>
        new(Timing, [.. Killed.Select(change)], [.. Measures.Select(measure => measure.Select(change).ToArray())]);
}

/// <summary>One year of fishing at given rates, as an equilibrium and a forecast need it.</summary>
/// <param name="naturalMortality">Of each sex.</param>
/// <param name="rates">Of each fleet: F, or a harvest rate.</param>
internal sealed class Harvest(Term[] naturalMortality, FleetPattern[] fleets, Term[] rates)
{
    /// <summary>Of each sex.</summary>
    public Rates[] Rates => field ??= [.. naturalMortality.Select(RatesOf)];

    /// <summary>The fish on which a fleet's rate acts.</summary>
    public static Term Exposed(CatchTiming timing, Step year, Term naturalMortality) => timing switch
    {
        CatchTiming.StartOfYear => year.Numbers,
        CatchTiming.MidYear => MidYearCatch.Exposed(year.Numbers, naturalMortality),
        _ => year.MeanNumbers,
    };

    /// <param name="numbers">Of each sex, at the start of the year.</param>
    public Term Catch(int fleet, CatchMeasure measure, Term[] numbers)
    {
        Term OfSex(Term perFish, int sex) => (Exposed(fleets[fleet].Timing, new Step(numbers[sex], Rates[sex]), naturalMortality[sex]) * perFish).Sum();
        return rates[fleet] * Term.Total(fleets[fleet].Measures[(int)measure].Select(OfSex));
    }

    /// <summary>By fleet.</summary>
    public Term Catches(CatchMeasure measure, Term[] numbers) =>
        Rearranging.InRow([.. fleets.Select((_, fleet) => Catch(fleet, measure, numbers))]);

    /// <summary>F at each age of each sex, in a row. A catch at one moment counts as the F that would take as many.</summary>
    public Term Fishing()
    {
        Term OfSex(Rates own, Term natural) => own.Total - natural + Baranov.EquivalentFishing(own.Escapement);

        Term[] sexes = [.. Rates.Zip(naturalMortality, OfSex)];
        return Rearranging.Joined(sexes, Rearranging.Counting(Dimension.Age, sexes.Sum(sex => sex.Count)));
    }

    private Rates RatesOf(Term natural, int sex)
    {
        Term Summed(CatchTiming timing) => Term.Total(fleets.Zip(rates, (fleet, rate) => fleet.Timing == timing ? rate * fleet.Killed[sex] : 0));
        Term inMiddle = Summed(CatchTiming.MidYear);
        Term fishing = Summed(CatchTiming.Continuous) + (inMiddle.Is(0) ? 0 : MidYearCatch.EquivalentFishing(inMiddle));
        return Dynamics.Rates.Of(natural + fishing).WithCatchAtStart(Summed(CatchTiming.StartOfYear));
    }
}
