namespace AgeDsl.Core;

/// <summary>Sets a fit beside its data.</summary>
internal static class FitDiagnostics
{
    private const int MostPairs = 6;
    private const int MostSurprises = 10;
    private const double LeastPredicted = 0.2;

    public static SurprisingFish[] Surprising(ReaderFit fit)
    {
        double LeastChance(FishPattern pattern) => Math.Exp(
            fit.Likelihood.LogLikelihood(pattern, skipped: -1, out _) - pattern.Readings.Select((_, skipped) => fit.Likelihood.LogLikelihood(pattern, skipped, out double _)).Max());

        return
        [
            .. fit.Table.Patterns
                .Where(pattern => pattern.Example.Readings.Length > 1)
                .Select(pattern => (Pattern: pattern, Chance: LeastChance(pattern)))
                .OrderBy(each => each.Chance)
                .Take(MostSurprises)
                .Select(each => new SurprisingFish(
                    each.Pattern.Example.Label,
                    each.Pattern.Count,
                    string.Join(", ", each.Pattern.Example.Readings.OrderBy(reading => reading.Reader).Select(reading => Invariant($"{fit.Design.Data.Readers[reading.Reader]} {reading.Age}"))),
                    each.Chance)),
        ];
    }

    /// <summary>As in Figure 9 of Punt et al. (2008).</summary>
    public static PairedCounts[] Counts(ReaderFit fit)
    {
        Dictionary<(ReaderTurn, ReaderTurn), double> shared = [];
        foreach (var alike in fit.Table.Patterns.GroupBy(pattern => string.Concat(pattern.Example.Readings.Select(reading => (char)reading.Reader)), pattern => pattern))
        {
            double fish = alike.Sum(pattern => pattern.Count);
            foreach ((ReaderTurn, ReaderTurn) pair in ReaderTurn.Pairs(alike.First().Example))
            {
                shared[pair] = shared.GetValueOrDefault(pair) + fish;
            }
        }

        return [.. shared.OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key).Take(MostPairs).Select(pair => Counts(fit, pair.Key.Item1, pair.Key.Item2))];
    }

    private static PairedCounts Counts(ReaderFit fit, ReaderTurn first, ReaderTurn second)
    {
        double[] fishAtAge = new double[fit.Table.Ages.Length];
        Dictionary<(int, int), double> observed = [];
        Dictionary<AgeMixture, double[]> proportions = fit.Table.Groups.ToDictionary(group => group, group => group.Proportions());
        foreach (FishPattern pattern in fit.Table.Patterns)
        {
            if ((first.AgeOf(pattern.Example), second.AgeOf(pattern.Example)) is ({ } one, { } other))
            {
                (int, int) cell = (Pooled(fit, first, one), Pooled(fit, second, other));
                observed[cell] = observed.GetValueOrDefault(cell) + pattern.Count;
                Vectors.AddScaled(pattern.Group is null ? fishAtAge.AsSpan(pattern.KnownAge, 1) : fishAtAge, pattern.Group is null ? [1] : proportions[pattern.Group], pattern.Count);
            }
        }

        (int First, int Second, double Observed, double Predicted)[] cells =
        [
            .. from one in Chances(fit, first, fishAtAge)
               from other in Chances(fit, second, fishAtAge)
               let predicted = fishAtAge.Select((fish, age) => fish > 0 ? fish * one.Value[age] * other.Value[age] : 0).Sum()
               where predicted >= LeastPredicted || observed.ContainsKey((one.Key, other.Key))
               select (one.Key, other.Key, observed.GetValueOrDefault((one.Key, other.Key)), predicted),
        ];
        return new PairedCounts(
            first.NameIn(fit.Design.Data),
            second.NameIn(fit.Design.Data),
            [.. cells.Select(cell => cell.First)],
            [.. cells.Select(cell => cell.Second)],
            [.. cells.Select(cell => cell.Observed)],
            [.. cells.Select(cell => cell.Predicted)]);
    }

    private static int Pooled(ReaderFit fit, ReaderTurn turn, int age) => fit.Model.Readers[turn.Reader] is null ? age : fit.Design.ReadAges.First + fit.Design.ReadAges.PooledIndex(age);

    // The chance of each read age at each true age, for every read age and not only those that the fit needed.
    private static Dictionary<int, double[]> Chances(ReaderFit fit, ReaderTurn turn, double[] fishAtAge)
    {
        (ReaderDesign design, double[] ages) = (fit.Design, fit.Table.Ages);
        if (fit.Model.Readers[turn.Reader] is not { } reader)
        {
            return design.TrueAges.ToArray().ToDictionary(read => read, read => ages.Select(age => age == read ? 1.0 : 0).ToArray());
        }

        var matrix = new ReaderMatrix(reader, fit.Model.Outliers, ages, design.ReadAges, design.Convention == ReaderConvention.Ageingerror);
        foreach ((int read, int age) in Enumerable.Range(0, design.ReadAges.Count).SelectMany(read => Enumerable.Range(0, ages.Length).Where(age => fishAtAge[age] > 0).Select(age => (read, age))))
        {
            matrix.Need(read, age);
        }

        matrix.TryEvaluate(fit.Estimates);
        return design.ReadAges.ToArray().ToDictionary(read => read, read => matrix.LogChances(read - design.ReadAges.First).ToArray().Select(Math.Exp).ToArray());
    }
}
