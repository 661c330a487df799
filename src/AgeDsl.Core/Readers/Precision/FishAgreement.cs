using MathNet.Numerics.Statistics;

namespace AgeDsl.Core;

/// <summary>The agreement among the readings of one fish.</summary>
/// <param name="Centre">Their mean or their median.</param>
/// <param name="Tally">The count of each age, the commonest first. Among equals comes the nearest to the mean, and then the youngest.</param>
internal sealed record FishAgreement(ReadFish Fish, double[] Ages, double Mean, double Centre, KeyValuePair<double, int>[] Tally)
{
    public int ModalAge => (int)Tally[0].Key;

    public int AtMode => Tally[0].Value;

    /// <summary>How many ages tie for the most common.</summary>
    public int Modes => Tally.Count(age => age.Value == AtMode);

    public int AgreeingPairs => Tally.Sum(age => Pairs(age.Value));

    public int AllPairs => Pairs(Ages.Length);

    /// <summary>The mean distance from the centre, in percent of it (Beamish and Fournier 1981).</summary>
    public double Ape => Percent(Ages.Average(age => Math.Abs(age - Centre)));

    /// <summary>The SD, in percent of the centre (Chang 1982).</summary>
    public double Cv => Percent(Ages.StandardDeviation());

    public static FishAgreement Of(ReadFish fish, PrecisionCentre about)
    {
        double[] ages = [.. fish.Readings.Select(reading => (double)reading.Age)];
        double mean = ages.Average();
        KeyValuePair<double, int>[] tally = [.. ages.CountBy(age => age).OrderBy(age => (-age.Value, Math.Abs(age.Key - mean), age.Key))];
        return new FishAgreement(fish, ages, mean, about == PrecisionCentre.Mean ? mean : ages.Median(), tally);
    }

    /// <summary>A tie is shared, so that it favours no reader.</summary>
    public double ChanceOfBeingModal(int age) => Fish.Readings.Count(reading => reading.Age == age) == AtMode ? 1.0 / Modes : 0;

    /// <summary>0 for a fish read as all zeros, and NaN where only its median is 0.</summary>
    public double Percent(double years) => this switch
    {
        _ when years == 0 => 0,
        { Centre: > 0 } => 100 * years / Centre,
        _ => double.NaN,
    };

    private static int Pairs(int readings) => readings * (readings - 1) / 2;
}
