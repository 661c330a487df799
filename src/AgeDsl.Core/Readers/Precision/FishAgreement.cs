using MathNet.Numerics.Statistics;

namespace AgeDsl.Core;

/// <summary>The agreement among the readings of one fish.</summary>
internal sealed class FishAgreement
{
    public FishAgreement(ReadFish fish, PrecisionCentre about)
    {
        double[] ages = [.. fish.Readings.Select(reading => (double)reading.Age)];
        (Fish, Mean) = (fish, ages.Average());
        Centre = about == PrecisionCentre.Mean ? Mean : ages.Median();
        KeyValuePair<double, int>[] tally = [.. ages.CountBy(age => age).OrderBy(age => (-age.Value, Math.Abs(age.Key - Mean), age.Key))];
        (ModalAge, AtMode) = ((int)tally[0].Key, tally[0].Value);
        Modes = tally.Count(age => age.Value == AtMode);
        AgreeingPairs = tally.Sum(age => age.Value * (age.Value - 1) / 2);

        // Beamish and Fournier (1981), and Chang (1982).
        Ape = Percent(ages.Average(age => Math.Abs(age - Centre)));
        Cv = Percent(ages.StandardDeviation());
    }

    public ReadFish Fish { get; }

    public double Mean { get; }

    public double Centre { get; }

    /// <summary>Among equally common ages, the nearest to the mean, and then the youngest.</summary>
    public int ModalAge { get; }

    public int AtMode { get; }

    /// <summary>How many ages tie for the most common.</summary>
    public int Modes { get; }

    public int AgreeingPairs { get; }

    public double Ape { get; }

    public double Cv { get; }

    /// <summary>A tie is shared, so that it favours no reader.</summary>
    public double ChanceOfBeingModal(int age) => Fish.Readings.Count(reading => reading.Age == age) == AtMode ? 1.0 / Modes : 0;

    /// <summary>0 for a fish read as all zeros, and NaN where only its median is 0.</summary>
    public double Percent(double years) => years == 0 ? 0 : Centre > 0 ? 100 * years / Centre : double.NaN;
}
