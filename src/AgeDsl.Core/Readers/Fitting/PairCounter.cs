namespace AgeDsl.Core;

/// <summary>Sets the observed numbers of each pair of readings beside those that a fit predicts, as in Figure 9 of Punt et al. (2008).</summary>
internal sealed class PairCounter(ReaderFit fit, WholeAgeChances chances, IReadOnlySet<ReaderTurn> tieBreakers)
{
    private const int MostPairs = 6;
    private const double LeastPredicted = 0.2;

    private readonly Dictionary<AgeMixture, double[]> shares = fit.Table.Groups.ToDictionary(group => group, group => group.Proportions());

    // A known age with an SD has no matrix.
    private IEnumerable<FishPattern> Patterns => fit.Table.Patterns.Where(pattern => pattern.Example.Readings.All(reading => reading.Sd == 0));

    public PairedCounts[] CommonestPairs()
    {
        static string ReadersOf(FishPattern pattern) => new(Array.ConvertAll(pattern.Example.Readings, reading => (char)reading.Reader));

        Dictionary<(ReaderTurn First, ReaderTurn Second), double> shared = [];
        foreach (IGrouping<string, FishPattern> alike in Patterns.GroupBy(ReadersOf))
        {
            double fish = alike.Sum(pattern => pattern.Count);
            foreach ((ReaderTurn, ReaderTurn) pair in ReaderTurn.Pairs(alike.First().Example))
            {
                shared[pair] = shared.GetValueOrDefault(pair) + fish;
            }
        }

        var predictable = shared.Keys.Where(pair => !tieBreakers.Contains(pair.First) && !tieBreakers.Contains(pair.Second));
        IEnumerable<(ReaderTurn First, ReaderTurn Second)> commonest = predictable.Order().OrderByDescending(pair => shared[pair]);
        return [.. commonest.Take(MostPairs).Select(pair => Count(pair.First, pair.Second))];
    }

    private static void AddIndependent(double[,] predicted, double weight, double[] fishAtAge, double[][] byFirst, double[][] bySecond)
    {
        double[] readSo = new double[fishAtAge.Length];
        for (int row = 0; row < byFirst.Length && weight > 0; row++)
        {
            Vectors.Multiply(readSo, fishAtAge, byFirst[row]);
            for (int column = 0; column < bySecond.Length; column++)
            {
                predicted[row, column] += weight * Vectors.Dot(readSo, bySecond[column]);
            }
        }
    }

    private PairedCounts Count(ReaderTurn first, ReaderTurn second)
    {
        AgeRange rows = chances.ReadAgesOf(first.Reader);
        AgeRange columns = chances.ReadAgesOf(second.Reader);
        FishPattern[] patterns = [.. Patterns.Where(pattern => first.AgeOf(pattern.Example) is not null && second.AgeOf(pattern.Example) is not null)];
        double[,] observed = new double[rows.Count, columns.Count];
        double[,] predicted = new double[rows.Count, columns.Count];
        foreach (FishPattern pattern in patterns)
        {
            observed[rows.PooledIndex(first.AgeOf(pattern.Example)!.Value), columns.PooledIndex(second.AgeOf(pattern.Example)!.Value)] += pattern.Count;
        }

        foreach (IGrouping<ReaderTurn?, FishPattern> alike in patterns.GroupBy(pattern => chances.LeadOf(pattern.Example)))
        {
            Predict(predicted, FishAtAge(alike), first, second, lead: alike.Key);
        }

        (int Row, int Column)[] cells =
        [
            .. from row in Enumerable.Range(0, rows.Count)
               from column in Enumerable.Range(0, columns.Count)
               where predicted[row, column] >= LeastPredicted || observed[row, column] > 0
               select (row, column),
        ];
        return new PairedCounts(
            first.NameIn(fit.Design.Data),
            second.NameIn(fit.Design.Data),
            [.. cells.Select(cell => rows.First + cell.Row)],
            [.. cells.Select(cell => columns.First + cell.Column)],
            [.. cells.Select(cell => observed[cell.Row, cell.Column])],
            [.. cells.Select(cell => predicted[cell.Row, cell.Column])]);
    }

    private double[] FishAtAge(IEnumerable<FishPattern> patterns)
    {
        double[] fish = new double[fit.Table.Ages.Length];
        foreach (FishPattern pattern in patterns)
        {
            if (pattern.Group is { } group)
            {
                Vectors.AddScaled(fish, shares[group], pattern.Count);
            }
            else
            {
                fish[pattern.KnownAge] += pattern.Count;
            }
        }

        return fish;
    }

    // Each of the two readings is either its reader's own, or the lead's.
    private void Predict(double[,] predicted, double[] fishAtAge, ReaderTurn first, ReaderTurn second, ReaderTurn? lead)
    {
        double firstCopies = chances.ChanceOfCopy(first, lead);
        double secondCopies = chances.ChanceOfCopy(second, lead);
        double[][] byFirst = chances.Of(first.Reader);
        double[][] bySecond = chances.Of(second.Reader);
        double[][] byLead = chances.Of((lead ?? first).Reader);
        AddIndependent(predicted, (1 - firstCopies) * (1 - secondCopies), fishAtAge, byFirst, bySecond);
        AddIndependent(predicted, firstCopies * (1 - secondCopies), fishAtAge, byLead, bySecond);
        AddIndependent(predicted, (1 - firstCopies) * secondCopies, fishAtAge, byFirst, byLead);
        for (int read = 0; read < byLead.Length && firstCopies * secondCopies > 0; read++)
        {
            predicted[read, read] += firstCopies * secondCopies * Vectors.Dot(fishAtAge, byLead[read]);
        }
    }
}
