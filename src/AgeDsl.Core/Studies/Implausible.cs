namespace AgeDsl.Core;

/// <summary>Names stated values that hardly any fish or reader has. Most are a percentage typed for a proportion.</summary>
internal static class Implausible
{
    /// <summary>Per year. Fewer than 1 fish in 20 would live a year longer.</summary>
    public const double HighestMortality = 3;

    /// <summary>Per year. A fish would reach 95% of its greatest length within a year.</summary>
    public const double HighestK = 3;

    public const double HighestFishing = 5;

    /// <summary>Of the log of an observation, and the CV that is about as large.</summary>
    public const double HighestSpread = 3;

    private const double LeastWeightPower = 1.5;
    private const double GreatestWeightPower = 4.5;

    /// <summary>Such as "The K of 'cod' is 20, far above ...".</summary>
    public static string TooHigh(string subject, double value) =>
        Invariant($"{subject} is {value:G6}, which is far above real values. If that is a percentage, write {value / 100:G6}.");

    public static IEnumerable<string> Of(Species species)
    {
        // The youngest fish can die much faster than the rest.
        double[] mortality = species.NaturalMortality?.Over(species.Ages) ?? [];
        double highest = mortality.Skip(mortality.Length > 1 && species.Ages.First == 0 ? 1 : 0).DefaultIfEmpty().Max();
        if (highest > HighestMortality)
        {
            yield return TooHigh($"The natural mortality of '{species.Name}'", highest);
        }

        if (species.Growth is { K: > HighestK } growth)
        {
            yield return TooHigh($"The growth coefficient K of '{species.Name}'", growth.K);
        }

        if (species.Growth is { } curve && curve.T0 >= species.Ages.Last)
        {
            yield return Invariant($"The t0 of '{species.Name}' is {curve.T0:G6}, so its fish have no length at any of its ages.");
        }

        if (species.Weight?.B is { } power and (< LeastWeightPower or > GreatestWeightPower))
        {
            yield return Invariant($"The weight of '{species.Name}' grows as length to the power {power:G6}, but 'b' is near 3 for fish.");
        }
    }

    public static IEnumerable<string> Fishing(double? mortality) =>
        mortality > HighestFishing ? [TooHigh("The fishing mortality", mortality.Value)] : [];

    public static IEnumerable<string> Of(IEnumerable<ErrorModel> models, AgeRange ages, int? year) =>
        models.Where(model => !model.IsFitted).Select(model => OfReading(model.InForce(year), ages, year)).OfType<string>();

    private static string? OfReading(ErrorModel model, AgeRange ages, int? year)
    {
        if (model is not CurveErrorModel curves)
        {
            return null;
        }

        int age = ages.Last;
        double sd = curves.Sd.At(age, year);
        double widest = curves.Distribution == ReadingDistribution.Lognormal ? HighestSpread : Math.Max(age, 2 * HighestSpread);
        if (sd > widest)
        {
            return Invariant($"The SD of '{model.Name}' is {sd:G6} at age {age}, so its readings say almost nothing of age. ")
                + "A CV is a proportion: 0.1, not 10.";
        }

        double mean = curves.Mean.At(age, year);
        return mean > 4 * Math.Max(age, 2) ? Invariant($"Under '{model.Name}' a fish of age {age} is read on average as {mean:G6}.") : null;
    }
}
