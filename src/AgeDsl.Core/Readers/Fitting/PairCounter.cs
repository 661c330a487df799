namespace AgeDsl.Core;

/// <summary>Sets the observed numbers of each pair of readings beside those that a fit predicts, as in Figure 9 of Punt et al. (2008).</summary>
internal sealed class PairCounter(ReaderFit fit)
{
    private const int MostPairs = 6;
    private const double LeastPredicted = 0.2;

    private readonly double[] ages = fit.Table.Ages;
    private readonly Dictionary<AgeMixture, double[]> shares = fit.Table.Groups.ToDictionary(group => group, group => group.Proportions());
    private readonly Dictionary<BoundReader, double[][]> chances = [];

    public PairedCounts[] CommonestPairs()
    {
        static string ReadersOf(FishPattern pattern) => new(Array.ConvertAll(pattern.Example.Readings, reading => (char)reading.Reader));

        Dictionary<(ReaderTurn First, ReaderTurn Second), double> shared = [];
        foreach (IGrouping<string, FishPattern> alike in fit.Table.Patterns.GroupBy(ReadersOf))
        {
            double fish = alike.Sum(pattern => pattern.Count);
            foreach ((ReaderTurn, ReaderTurn) pair in ReaderTurn.Pairs(alike.First().Example))
            {
                shared[pair] = shared.GetValueOrDefault(pair) + fish;
            }
        }

        IEnumerable<(ReaderTurn First, ReaderTurn Second)> commonest = shared.Keys.Order().OrderByDescending(pair => shared[pair]);
        return [.. commonest.Take(MostPairs).Select(pair => Count(pair.First, pair.Second))];
    }

    private PairedCounts Count(ReaderTurn first, ReaderTurn second)
    {
        (AgeRange rows, AgeRange columns) = (ReadAgesOf(first), ReadAgesOf(second));
        double[] fishAtAge = new double[ages.Length], readSo = new double[ages.Length];
        double[,] observed = new double[rows.Count, columns.Count];
        foreach (FishPattern pattern in fit.Table.Patterns)
        {
            if ((first.AgeOf(pattern.Example), second.AgeOf(pattern.Example)) is ({ } one, { } other))
            {
                observed[rows.PooledIndex(one), columns.PooledIndex(other)] += pattern.Count;
                Vectors.AddScaled(pattern.Group is null ? fishAtAge.AsSpan(pattern.KnownAge, 1) : fishAtAge,
                    pattern.Group is null ? [1] : shares[pattern.Group], pattern.Count);
            }
        }

        (List<int> firstAges, List<int> secondAges, List<double> seen, List<double> expected) = ([], [], [], []);
        (double[][] byFirst, double[][] bySecond) = (ChancesOf(first), ChancesOf(second));
        for (int row = 0; row < rows.Count; row++)
        {
            Vectors.Multiply(readSo, fishAtAge, byFirst[row]);
            for (int column = 0; column < columns.Count; column++)
            {
                if (Vectors.Dot(readSo, bySecond[column]) is var predicted && (predicted >= LeastPredicted || observed[row, column] > 0))
                {
                    firstAges.Add(rows.First + row);
                    secondAges.Add(columns.First + column);
                    seen.Add(observed[row, column]);
                    expected.Add(predicted);
                }
            }
        }

        return new PairedCounts(first.NameIn(fit.Design.Data), second.NameIn(fit.Design.Data), firstAges, secondAges, seen, expected);
    }

    private AgeRange ReadAgesOf(ReaderTurn turn) => fit.Model.Readers[turn.Reader] is null ? fit.Design.TrueAges : fit.Design.ReadAges;

    // By read age and then true age.
    private double[][] ChancesOf(ReaderTurn turn)
    {
        if (fit.Model.Readers[turn.Reader] is not { } reader)
        {
            return [.. fit.Design.TrueAges.ToArray().Select(read => Array.ConvertAll(ages, age => age == read ? 1.0 : 0))];
        }

        if (!chances.TryGetValue(reader, out double[][]? table))
        {
            table = Tabulate(reader, turn);
            chances[reader] = table;
        }

        return table;
    }

    // For every read age, and not only those that the fit needed; but only at true ages that this reader's fish may have.
    private double[][] Tabulate(BoundReader reader, ReaderTurn turn)
    {
        bool[] occurs = new bool[ages.Length];
        foreach (FishPattern pattern in fit.Table.Patterns.Where(
            pattern => Array.Exists(pattern.Readings, reading => reading.Matrix == fit.Table.MatrixOfReader[turn.Reader])))
        {
            (pattern.Group is null ? occurs.AsSpan(pattern.KnownAge, 1) : occurs).Fill(true);
        }

        var matrix = ReaderMatrix.Of(reader, fit.Model.Outliers, ages, fit.Design);
        double[][] table = [.. fit.Design.ReadAges.ToArray().Select(_ => new double[ages.Length])];
        void ForEachCell(Action<int, int> use)
        {
            for (int cell = 0; cell < table.Length * ages.Length; cell++)
            {
                if (occurs[cell % ages.Length])
                {
                    use(cell / ages.Length, cell % ages.Length);
                }
            }
        }

        ForEachCell((read, age) => matrix.Need(read, age));
        matrix.TryEvaluate(fit.Estimates);
        ForEachCell((read, age) => table[read][age] = Math.Exp(matrix.LogChances(read)[age]));
        return table;
    }
}
