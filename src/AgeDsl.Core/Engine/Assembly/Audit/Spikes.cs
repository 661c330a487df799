using MathNet.Numerics.Statistics;

namespace AgeDsl.Core.Assembly;

internal enum SeriesKind
{
    /// <summary>A catch, an effort or an index, which can fall to almost nothing in a year.</summary>
    Amount,

    /// <summary>A weight or a length at age.</summary>
    Size,
}

/// <summary>Finds values that are far from their neighbours, as one in another unit is.</summary>
internal static class Spikes
{
    private const int MostNamed = 3;

    // A spike is at least this many times its neighbours, and beyond the series' usual steps too.
    private const double LeastRatio = 8;
    private const double LeastRatioOfDip = 200;
    private const double UsualSteps = 10;
    private const double AlwaysSuspect = 300;

    // A change of unit holds for this many years on either side.
    private const int Lasting = 3;

    /// <summary>Such as "in 2019" or "at age 3".</summary>
    public static string Place(Axis[] axes, int index)
    {
        List<string> parts = [];
        foreach (Axis axis in axes.Reverse())
        {
            double label = axis.Values[index % axis.Count];
            parts.Add(axis.Dimension == Dimension.Year ? Invariant($"in {label}") : Invariant($"at {Words.Of(axis.Dimension)} {label}"));
            index /= axis.Count;
        }

        return string.Join(' ', parts);
    }

    /// <summary>Along the first axis: the years, or else the ages.</summary>
    public static IEnumerable<string> In(string subject, Axis[] axes, double[] values, SeriesKind kind)
    {
        if (axes.Length == 0 || values.Length == 0)
        {
            return [];
        }

        int stride = values.Length / axes[0].Count;
        List<string> found = [];
        for (int first = 0; first < stride; first++)
        {
            int[] cells = [.. Enumerable.Range(0, axes[0].Count).Select(step => first + (step * stride)).Where(cell => values[cell] > 0)];
            double[] series = [.. cells.Select(cell => values[cell])];
            foreach ((int index, string what) in Faults(series, kind, rises: axes[0].Dimension == Dimension.Age))
            {
                found.Add(Invariant($"{subject} {Place(axes, cells[index])} is {series[index]:G6}, {what}. Check its unit."));
            }
        }

        return found.Take(MostNamed);
    }

    private static IEnumerable<(int Index, string What)> Faults(double[] series, SeriesKind kind, bool rises)
    {
        if (series.Length <= Lasting)
        {
            yield break;
        }

        double usualStep = series.Zip(series.Skip(1), (one, next) => Math.Abs(Math.Log(next / one))).Median();
        double least = rises ? LeastRatio : Math.Clamp(Math.Exp(UsualSteps * usualStep), LeastRatio, AlwaysSuspect);
        double leastOfDip = kind == SeriesKind.Amount ? Math.Max(least, LeastRatioOfDip) : least;
        for (int index = 0; index < series.Length; index++)
        {
            double[] neighbours = Neighbours(series, index);
            double above = series[index] / neighbours.Max();
            double below = neighbours.Min() / series[index];

            // The youngest fish are much the smallest, and a fishery can start from almost nothing.
            bool mayBeSmall = index == 0 && (rises || kind == SeriesKind.Amount);
            if (above >= least)
            {
                yield return (index, Invariant($"{above:N0} times its neighbours"));
            }
            else if (below >= leastOfDip && !mayBeSmall)
            {
                yield return (index, Invariant($"and its neighbours are {below:N0} times that"));
            }
            else if (IsLastingChange(series, index, rises))
            {
                yield return (index, Invariant($"after {series[index - 1]:G6}, and stays near its new level"));
            }
        }
    }

    private static double[] Neighbours(double[] series, int index)
    {
        if (index == 0)
        {
            return series[1..3];
        }

        return index == series.Length - 1 ? series[^3..^1] : [series[index - 1], series[index + 1]];
    }

    private static bool IsLastingChange(double[] series, int index, bool rises)
    {
        if (index < 2 || index > series.Length - 2)
        {
            return false;
        }

        double[] before = series[Math.Max(0, index - Lasting)..index];
        double[] after = series[index..Math.Min(series.Length, index + Lasting)];
        bool isStepUp = after.Min() >= AlwaysSuspect * before.Max();
        bool isStepDown = before.Min() >= (rises ? LeastRatio : AlwaysSuspect) * after.Max();
        return isStepUp || isStepDown;
    }
}
