using MathNet.Numerics.Statistics;

namespace AgeDsl.Core;

/// <summary>The agreement among the readings of one fish.</summary>
internal sealed record FishAgreement
{
    private const double SameWeight = 1e-9;

    public required ReadFish Fish { get; init; }

    public required double Mean { get; init; }

    /// <summary>The mean of the readings, or their median.</summary>
    public required double Centre { get; init; }

    /// <summary>In years.</summary>
    public required double Sd { get; init; }

    /// <summary>The ages that tie for most weight. The nearest to the mean comes first, and then the youngest.</summary>
    public required int[] ModalAges { get; init; }

    public required int AgreeingPairs { get; init; }

    public int ReadingCount => Fish.Readings.Length;

    public int ModalAge => ModalAges[0];

    public int AtMode => Fish.Readings.Count(reading => reading.Age == ModalAge);

    public int AllPairs => Pairs(ReadingCount);

    /// <summary>The mean distance from their mean, in years.</summary>
    public double AbsoluteDeviation => MeanDistanceFrom(Mean);

    /// <summary>The mean distance from the centre, in percent of it (Beamish and Fournier 1981).</summary>
    public double Ape => Percent(MeanDistanceFrom(Centre));

    /// <summary>The SD, in percent of the centre (Chang 1982).</summary>
    public double Cv => Percent(Sd);

    /// <summary>An SD alone would pick only old fish, and a CV only young ones.</summary>
    public double Doubt => Sd / Math.Sqrt(Math.Max(1, Mean));

    /// <param name="weights">Of each reader.</param>
    public static FishAgreement Of(ReadFish fish, PrecisionCentre about, double[] weights)
    {
        AgeVotes VotesOf(IGrouping<int, AgeReading> alike) => new(alike.Key, alike.Count(), alike.Sum(reading => weights[reading.Reader]));

        double[] ages = Array.ConvertAll(fish.Readings, reading => reading.Value);
        double mean = ages.Average();
        AgeVotes[] tally = [.. fish.Readings.GroupBy(reading => reading.Age).Select(VotesOf)];
        double most = tally.Max(votes => votes.Weight);
        IEnumerable<int> modal = tally.Where(votes => votes.Weight > most - SameWeight).Select(votes => votes.Age);
        return new FishAgreement
        {
            Fish = fish,
            Mean = mean,
            Centre = about == PrecisionCentre.Mean ? mean : ages.Median(),
            Sd = ages.StandardDeviation(),
            ModalAges = [.. modal.OrderBy(age => Math.Abs(age - mean)).ThenBy(age => age)],
            AgreeingPairs = tally.Sum(votes => Pairs(votes.Count)),
        };
    }

    /// <summary>A tie is shared, so that it favours no reader.</summary>
    public double ChanceOfBeingModal(int age) => ModalAges.Contains(age) ? 1.0 / ModalAges.Length : 0;

    /// <summary>0 for a fish read as all zeros, and NaN where only its median is 0.</summary>
    public double Percent(double years) => this switch
    {
        _ when years == 0 => 0,
        { Centre: > 0 } => 100 * years / Centre,
        _ => double.NaN,
    };

    private static int Pairs(int readings) => readings * (readings - 1) / 2;

    private double MeanDistanceFrom(double age) => Fish.Readings.Average(reading => Math.Abs(reading.Value - age));

    /// <summary>The readings that gave one whole age, with the sum of their readers' weights.</summary>
    private sealed record AgeVotes(int Age, int Count, double Weight);
}
