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
        Dictionary<(ReaderTurn, ReaderTurn), double> shared = [];
        foreach (var alike in fit.Table.Patterns.GroupBy(pattern => new string(Array.ConvertAll(pattern.Example.Readings, reading => (char)reading.Reader))))
        {
            double fish = alike.Sum(pattern => pattern.Count);
            foreach ((ReaderTurn, ReaderTurn) pair in ReaderTurn.Pairs(alike.First().Example))
            {
                shared[pair] = shared.GetValueOrDefault(pair) + fish;
            }
        }

        return [.. shared.OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key).Take(MostPairs).Select(pair => Count(pair.Key.Item1, pair.Key.Item2))];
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
    private double[][] ChancesOf(ReaderTurn turn) =>
        fit.Model.Readers[turn.Reader] is not { } reader
            ? [.. fit.Design.TrueAges.ToArray().Select(read => Array.ConvertAll(ages, age => age == read ? 1.0 : 0))]
        : chances.TryGetValue(reader, out double[][]? known) ? known
        : chances[reader] = Tabulate(reader, turn);

    // For every read age, and not only those that the fit needed; but only at true ages that this reader's fish may have.
    private double[][] Tabulate(BoundReader reader, ReaderTurn turn)
    {
        bool[] occurs = new bool[ages.Length];
        foreach (FishPattern pattern in fit.Table.Patterns.Where(
            pattern => Array.Exists(pattern.Readings, reading => reading.Matrix == fit.Table.MatrixOfReader[turn.Reader])))
        {
            (pattern.Group is null ? occurs.AsSpan(pattern.KnownAge, 1) : occurs).Fill(true);
        }

        var matrix = new ReaderMatrix(reader, fit.Model.Outliers, ages, fit.Design.ReadAges, fit.Design.Convention == ReaderConvention.Ageingerror);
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
