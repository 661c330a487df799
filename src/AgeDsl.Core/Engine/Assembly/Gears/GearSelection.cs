namespace AgeDsl.Core.Assembly;

/// <summary>What one gear takes from each age of one sex, at one time of the year.</summary>
/// <param name="ownWeight">The weight of a fish in this gear. Null unless it has its own.</param>
/// <param name="ownYears">Those in which the gear works.</param>
internal sealed class GearSelection(GearCurves curves, Biology biology, double time, Term? ownWeight, Axis ages, Axis ownYears)
{
    /// <summary>The time whose lengths a fleet's catch has.</summary>
    public const double MiddleOfYear = 0.5;

    private readonly Dictionary<(Chances, Term?, bool), Term> means = [];
    private readonly Dictionary<(Term, Axis), Term> inYears = [];

    public GearCurves Curves => curves;

    public Biology Biology => biology;

    public double Time => time;

    public LengthAtAge Lengths => biology.LengthsAt(time);

    public static GearSelection Of(Gear gear, Biology biology, ModelPoint at, double time = MiddleOfYear)
    {
        at = at with { Sex = biology.Sex };
        return new GearSelection(at.Model.CurvesOf(gear, at), biology, time, WeightOf(gear, at), at.Model.Ages, at.Years);
    }

    public static Term? WeightOf(Gear gear, ModelPoint at) =>
        gear.Weight is null ? null : at.Require(at.OfGear("weight"), Domain.NotNegative, gear.Weight);

    /// <summary>The chance that it takes a fish of each age: the sum over l of P(l | a) s(l, a).</summary>
    public Term Share(CatchPart part, Axis years) => Mean(part, perFish: null, years);

    /// <summary>The same, times what each fish counts for.</summary>
    /// <param name="weight">Serves unless the gear has its own.</param>
    public Term Amount(CatchPart part, CatchUnits units, BodyWeight weight, Axis years) =>
        Mean(part, units == CatchUnits.Weight ? WeightOf(weight) : null, years);

    public Term WeightOf(BodyWeight weight) => ownWeight ?? weight.Stated;

    /// <summary>The sum over l of P(l | a) s(l, a) f(l, a), for some value f of one fish.</summary>
    public Term Mean(CatchPart part, Term? perFish, Axis years)
    {
        bool areOwn = years.Values.All(year => ownYears.Contains(Math.Floor(year)));
        if (!means.TryGetValue((curves[part], perFish, areOwn), out Term? mean))
        {
            mean = OverLengths(perFish is null ? curves[part] : Times(curves[part], perFish), areOwn);
            means[(curves[part], perFish, areOwn)] = mean;
        }

        if (!inYears.TryGetValue((mean, years), out Term? held))
        {
            held = mean.Held(years);
            inYears[(mean, years)] = held;
        }

        return held;
    }

    // The years in which any of these starts anew. Empty if none changes.
    private static Axis AllEpochs(params Term[] terms) =>
        new(Dimension.Year, [.. terms.SelectMany(term => term.AxisOf(Dimension.Year)?.Values ?? []).Distinct().Order()]);

    private static Chances Times(Chances chances, Term factor)
    {
        Axis epochs = AllEpochs(chances.OfLength, chances.OfAge, factor);
        return new Chances(chances.OfLength.Held(epochs), chances.OfAge.Held(epochs)).Times(factor.Held(epochs));
    }

    private Term OverLengths(Chances chances, bool isForOwnYears)
    {
        if (!chances.OfLength.Has(Dimension.Length))
        {
            return chances.OfAge.ByAge(ages);
        }

        Axis epochs = AllEpochs(chances.OfLength, chances.OfAge, Lengths.Mean, Lengths.Sd);
        if (isForOwnYears && Lengths.Mean.Has(Dimension.Year))
        {
            // Changing growth costs an age-length key for each year.
            epochs = epochs with { Values = [.. ownYears.Values.Select(year => epochs.Values[epochs.PooledIndex(year)]).Distinct()] };
        }

        return (chances.OfAge.Held(epochs) * Lengths.Average(chances.OfLength.Held(epochs), epochs)).ByAge(ages);
    }
}
