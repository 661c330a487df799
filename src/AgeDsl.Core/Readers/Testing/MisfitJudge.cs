using MathNet.Numerics.Statistics;

namespace AgeDsl.Core;

/// <summary>
/// Measures the real readings against the drawn ones in many ways at once. The worst of those measures is the test's
/// statistic, so its p-value allows for their number (Westfall and Young 1993).
/// </summary>
internal sealed class MisfitJudge(PairTally observed, PairTally[] replicates, TestSample sample, Readings data)
{
    private static readonly string[] AgeClassNames = ["youngest", "middle", "oldest"];

    private double[] ExpectedDifferences => field ??= [.. observed.Differences.Select((_, index) => replicates.Average(each => each.Differences[index]))];

    public ReaderFitTest Judge()
    {
        Measure[] measures = [.. Symptoms().Select(Measured)];
        double WorstOf(PairTally tally) => measures.Max(measure => measure.Score(tally));

        double[] worst = [.. replicates.Select(WorstOf)];
        double ChanceOf(double score) => (1.0 + worst.Count(drawn => drawn >= score)) / (1 + worst.Length);

        IEnumerable<Measure> failed = measures.Where(measure => ChanceOf(measure.Score(observed)) < ReaderFitTest.Level);
        Measure[] named = [.. failed.OrderByDescending(measure => measure.Score(observed)).DistinctBy(measure => measure.Symptom.Kind)];

        // The shape of the differences says least, so it is named only if nothing else is.
        IEnumerable<Measure> told = named.Where(measure => named.Length == 1 || measure.Symptom.Kind != nameof(Shape));
        string[] faults = [.. told.Select(measure => measure.Symptom.InWords(measure.Symptom.Of(observed), measure.Expected))];
        return new ReaderFitTest(ChanceOf(WorstOf(observed)), sample.PairCount, faults, [.. observed.Differences.Select(CountOf)]);
    }

    private static string Expectation(double count) => count < 10 ? Invariant($"{count:F1}") : Invariant($"{count:N0}");

    private static Symptom Agreement() => new(nameof(Agreement), tally => tally.Agreeing, IsCount: true, (seen, expected) => seen > expected
        ? Invariant($"Too many readings agree exactly: {seen:N0} pairs, where the model expects {Expectation(expected)}. ")
            + "Some fish may be far easier than others, or a reader may have seen the earlier age."
        : Invariant($"Too few readings agree exactly: {seen:N0} pairs, where the model expects {Expectation(expected)}."));

    private static Symptom Tails() => new(nameof(Tails), tally => tally.FarApart, IsCount: true, (seen, expected) =>
        Invariant($"The tails are too {(seen > expected ? "heavy" : "light")}: {seen:N0} pairs differ by more than three SDs, ")
        + $"where the model expects {Expectation(expected)}.");

    private static Symptom Scatter(int ageClass) => new(nameof(Scatter), tally => tally.Distance(ageClass), IsCount: false, (seen, expected) =>
        Invariant($"Among the {AgeClassNames[ageClass]} third of the fish, two readings differ by {seen:F2} years on average, ")
        + Invariant($"where the model expects {expected:F2}. Its SD has the wrong shape."));

    private IEnumerable<Symptom> Symptoms()
    {
        IEnumerable<int> ageClasses = Enumerable.Range(0, PairTally.AgeClasses);
        IEnumerable<int> readers = Enumerable.Range(0, data.Readers.Count).Reverse();
        IEnumerable<int> couples = Enumerable.Range(0, sample.Couples.Length > 1 ? sample.Couples.Length : 0);
        return
        [
            Agreement(), Tails(), Shape(),
            .. ageClasses.Select(Scatter),
            .. readers.SelectMany(reader => ageClasses.Select(ageClass => Offset(reader, ageClass))),
            .. couples.Select(Dependence),
        ];
    }

    // The distance of Freeman and Tukey between the counts of each difference and their expected values.
    private Symptom Shape()
    {
        double Distance(PairTally tally) => tally.Differences.Zip(ExpectedDifferences, (seen, expected) => Math.Pow(Math.Sqrt(seen) - Math.Sqrt(expected), 2)).Sum();

        return new Symptom(nameof(Shape), Distance, IsCount: false, (_, _) => "The differences between readings do not have the model's shape: see their chart.")
        {
            IsOneSided = true,
        };
    }

    private Symptom Offset(int reader, int ageClass) => new(nameof(Offset), tally => tally.Offset(reader, ageClass), IsCount: false, (seen, expected) =>
        Invariant($"Among the {AgeClassNames[ageClass]} third of the fish, '{data.Readers[reader]}' reads {seen:+0.00;-0.00} years from the others, ")
        + Invariant($"where the model expects {expected:+0.00;-0.00}. A constant offset does this, as when readers differ on the first ring."));

    private Symptom Dependence(int couple)
    {
        (ReaderTurn first, ReaderTurn second) = sample.Couples[couple];
        string InWords(double seen, double expected) =>
            Invariant($"'{first.NameIn(data)}' and '{second.NameIn(data)}' agree on {100 * seen:F0}% of their fish, where the model expects {100 * expected:F0}%. ")
            + (seen > expected ? "Their readings may not be independent." : "They may read in different ways.")
            + " If they only read younger or older fish than the others do, use 'age_grouping: by_readers'.";

        return new Symptom(nameof(Dependence), tally => tally.Agreement(couple), IsCount: false, InWords);
    }

    private Measure Measured(Symptom symptom)
    {
        (double centre, double sd) = replicates.Select(symptom.Scaled).MeanStandardDeviation();
        return new Measure(symptom, replicates.Average(symptom.Of), centre, sd);
    }

    private DifferenceCount CountOf(double seen, int index)
    {
        double[] drawn = [.. replicates.Select(each => each.Differences[index])];
        return new DifferenceCount(index - PairTally.WidestDifference, seen, ExpectedDifferences[index], drawn.Point(0.025), drawn.Point(0.975));
    }

    /// <summary>One way in which readings can miss a model.</summary>
    /// <param name="InWords">From the observed and the expected value.</param>
    private sealed record Symptom(string Kind, Func<PairTally, double> Of, bool IsCount, Func<double, double, string> InWords)
    {
        public bool IsOneSided { get; init; }

        /// <summary>The root of a small count is nearer to normal, and so is that of a sum of squares.</summary>
        public double Scaled(PairTally tally) => IsCount || IsOneSided ? Math.Sqrt(Of(tally) + (IsCount ? 0.375 : 0)) : Of(tally);
    }

    private sealed record Measure(Symptom Symptom, double Expected, double Centre, double Sd)
    {
        // Keeps a count that is nearly always 0 from having a huge score when it is 1.
        private const double LeastSdOfRoot = 0.3;

        public double Score(PairTally tally)
        {
            double sd = Symptom.IsCount ? Math.Max(Sd, Math.Min(LeastSdOfRoot, 1 / Centre)) : Sd;
            double z = sd > 0 ? (Symptom.Scaled(tally) - Centre) / sd : 0;
            return Symptom.IsOneSided ? z : Math.Abs(z);
        }
    }
}
