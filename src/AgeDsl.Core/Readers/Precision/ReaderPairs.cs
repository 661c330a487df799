using System.Runtime.InteropServices;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace AgeDsl.Core;

/// <summary>Compares readers two at a time.</summary>
internal static class ReaderPairs
{
    public static ReaderPair[] Of(Readings data, ReaderTurn? reference)
    {
        // One turn's ages are laid out by fish, and each later turn is run past them.
        ReadFish[] fish = [.. data.Fish];
        Dictionary<ReaderTurn, List<TurnReading>> byTurn = ByTurn(fish);
        IEnumerable<AgeReading> fractions = fish.SelectMany(each => each.Readings).Where(reading => !double.IsInteger(reading.Value));
        HashSet<ReaderTurn> withFractions = [.. fractions.Select(ReaderTurn.Of)];
        ReaderTurn[] turns = [.. byTurn.Keys.OrderBy(turn => (turn != reference, turn))];
        int width = 1 + byTurn.Values.Max(readings => readings.Max(reading => reading.Age));
        int[] firstAges = new int[fish.Length];
        int[] fishCounts = Array.ConvertAll(fish, each => each.Count);
        long[] table = new long[width * width];
        List<ReaderPair> pairs = [];
        foreach ((int place, ReaderTurn first) in turns.Index())
        {
            Array.Fill(firstAges, -1);
            byTurn[first].ForEach(reading => firstAges[reading.Fish] = reading.Age);
            foreach (ReaderTurn second in turns.Skip(place + 1))
            {
                if (CrossTabulate(firstAges, byTurn[second], fishCounts, table, width) is [_, ..] counts)
                {
                    bool areWhole = !withFractions.Contains(first) && !withFractions.Contains(second);
                    AgePair[] ages = areWhole ? [.. counts.Select(cell => new AgePair(cell.First, cell.Second, cell.Fish))] : [.. Unrounded(fish, first, second)];
                    pairs.Add(Compare(first.NameIn(data), second.NameIn(data), counts, ages));
                }
            }
        }

        return [.. pairs];
    }

    private static Dictionary<ReaderTurn, List<TurnReading>> ByTurn(ReadFish[] all)
    {
        Dictionary<ReaderTurn, List<TurnReading>> byTurn = [];
        foreach ((int index, ReadFish fish) in all.Index().Where(fish => fish.Item.Count > 0))
        {
            foreach (AgeReading reading in fish.Readings)
            {
                ref List<TurnReading>? readings = ref CollectionsMarshal.GetValueRefOrAddDefault(byTurn, ReaderTurn.Of(reading), out _);
                readings ??= [];
                readings.Add(new TurnReading(index, reading.Age));
            }
        }

        return byTurn;
    }

    /// <param name="table">Scratch space of zeros, which is left so.</param>
    private static (int First, int Second, long Fish)[] CrossTabulate(int[] firstAges, List<TurnReading> seconds, int[] fishCounts, long[] table, int width)
    {
        List<int> used = [];
        foreach (TurnReading second in CollectionsMarshal.AsSpan(seconds))
        {
            if (firstAges[second.Fish] < 0)
            {
                continue;
            }

            int cell = (firstAges[second.Fish] * width) + second.Age;
            if (table[cell] == 0)
            {
                used.Add(cell);
            }

            table[cell] += fishCounts[second.Fish];
        }

        (int, int, long)[] counts = [.. used.Order().Select(cell => (cell / width, cell % width, table[cell]))];
        used.ForEach(cell => table[cell] = 0);
        return counts;
    }

    /// <summary>The count, mean and SD of tallied values.</summary>
    public static (long Count, double Mean, double Sd) Moments(IEnumerable<(double Value, long Count)> tally)
    {
        (double Value, long Count)[] all = [.. tally];
        long count = all.Sum(each => each.Count);
        double mean = all.Sum(each => each.Value * each.Count) / count;
        double squares = all.Sum(each => each.Count * Math.Pow(each.Value - mean, 2));
        return (count, mean, count < 2 ? double.NaN : Math.Sqrt(squares / (count - 1)));
    }

    /// <summary>Half the width of the 95% interval of a mean.</summary>
    public static double HalfInterval(long count, double sd) => StudentT.InvCDF(0, 1, count - 1, 0.975) * sd / Math.Sqrt(count);

    private static IEnumerable<AgePair> Unrounded(ReadFish[] all, ReaderTurn first, ReaderTurn second)
    {
        foreach (ReadFish fish in all)
        {
            if (fish.Count > 0 && first.ReadingOf(fish) is { } byFirst && second.ReadingOf(fish) is { } bySecond)
            {
                yield return new AgePair(byFirst.Value, bySecond.Value, fish.Count);
            }
        }
    }

    /// <param name="counts">In whole ages, which agreement and symmetry need.</param>
    private static ReaderPair Compare(string first, string second, (int First, int Second, long Fish)[] counts, AgePair[] ages)
    {
        (long fish, double mean, double sd) = Moments(ages.Select(cell => (cell.Second - cell.First, cell.Fish)));
        double? error = fish > 1 ? sd / Math.Sqrt(fish) : null;
        double? t = error > 0 ? mean / error : null;
        AgePair[] withPercent = [.. ages.Where(cell => cell.First + cell.Second > 0 || cell.First == cell.Second)];
        double ape = withPercent.Sum(cell => cell.Fish * PercentError(cell.First, cell.Second)) / withPercent.Sum(cell => (double)cell.Fish);
        return new ReaderPair
        {
            First = first,
            Second = second,
            Fish = fish,
            PercentAgreement = 100.0 * counts.Where(cell => cell.First == cell.Second).Sum(cell => cell.Fish) / fish,
            Ape = ape,

            // The SD of two ages is the square root of 2 times their mean deviation.
            Cv = Math.Sqrt(2) * ape,
            Mcnemar = Symmetry(counts, (_, _) => 0),
            EvansHoenig = Symmetry(counts, (younger, older) => older - younger),
            Bowker = Symmetry(counts, (younger, older) => (younger, older)),
            Difference = new MeanDifference(mean, error, t, TwoSided(t, fish - 1)),
            SdOnAge = SdRegression(counts, age => age),
            SdOnLogAge = SdRegression(counts.Where(cell => cell is { First: > 0, Second: > 0 }), age => Math.Log(age)),
            Counts = counts,
        };
    }

    // Beamish and Fournier (1981), for two readings.
    private static double PercentError(double first, double second) => first == second ? 0 : 100.0 * Math.Abs(first - second) / (first + second);

    // The three tests differ only in how they pool the disagreements (Evans and Hoenig 1998).
    private static SymmetryTest Symmetry<TPool>((int First, int Second, long Fish)[] counts, Func<int, int, TPool> pool)
    {
        // (above - below)^2 / (above + below), over the cells that are pooled on each side of the diagonal.
        static double ChiSquare(IEnumerable<(int First, int Second, long Fish)> pooled) =>
            Math.Pow(pooled.Sum(cell => Math.Sign(cell.Second - cell.First) * cell.Fish), 2) / pooled.Sum(cell => cell.Fish);
        TPool PoolOf((int First, int Second, long Fish) cell) => pool(Math.Min(cell.First, cell.Second), Math.Max(cell.First, cell.Second));

        double[] terms = [.. counts.Where(cell => cell.First != cell.Second).GroupBy(PoolOf).Select(ChiSquare)];
        double? pValue = terms.Length == 0 ? null : SpecialFunctions.GammaUpperRegularized(terms.Length / 2.0, terms.Sum() / 2);
        return new SymmetryTest(terms.Sum(), terms.Length, pValue);
    }

    private static Regression? SdRegression(IEnumerable<(int First, int Second, long Fish)> counts, Func<int, double> scale)
    {
        double SdOf(IEnumerable<(int First, int Second, long Fish)> cells) => Moments(cells.Select(cell => (scale(cell.Second), cell.Fish))).Sd;

        IEnumerable<(double Age, double Sd)> all = counts.GroupBy(cell => cell.First).Select(age => (scale(age.Key), SdOf(age)));
        (double Age, double Sd)[] points = [.. all.Where(point => !double.IsNaN(point.Sd))];
        if (points.Length < 3)
        {
            return null;
        }

        (double[] ages, double[] sds) = ([.. points.Select(point => point.Age)], [.. points.Select(point => point.Sd)]);
        (double intercept, double slope) = Fit.Line(ages, sds);
        double? explained = sds.Distinct().Count() > 1 ? GoodnessOfFit.RSquared(ages, sds) : null;
        int degrees = points.Length - 2;
        double? t = explained is { } share ? Math.Sqrt(share * degrees / Math.Max(1e-300, 1 - share)) : null;
        return new Regression(intercept, slope, explained, TwoSided(t, degrees));
    }

    private static double? TwoSided(double? t, double degrees) => t is { } value ? 2 * StudentT.CDF(0, 1, degrees, -Math.Abs(value)) : null;

    private readonly record struct TurnReading(int Fish, int Age);

    private readonly record struct AgePair(double First, double Second, long Fish);
}
