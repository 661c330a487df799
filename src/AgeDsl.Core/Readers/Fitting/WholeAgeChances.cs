namespace AgeDsl.Core;

/// <summary>Each reader's matrix under a fit, in whole ages and before any copying.</summary>
internal sealed class WholeAgeChances(ReaderFit fit)
{
    private readonly Dictionary<BoundReader, double[][]> tables = [];

    private double[] Ages => fit.Table.Ages;

    public AgeRange ReadAgesOf(int reader) => fit.Model.Readers[reader] is null ? fit.Design.TrueAges : fit.Design.ReadAges;

    /// <summary>By read age and then true age. A true age that none of the reader's fish can have is left at 0.</summary>
    public double[][] Of(int reader)
    {
        if (fit.Model.Readers[reader] is not { } bound)
        {
            return [.. fit.Design.TrueAges.ToArray().Select(read => Array.ConvertAll(Ages, age => age == read ? 1.0 : 0))];
        }

        if (!tables.TryGetValue(bound, out double[][]? table))
        {
            table = Tabulate(bound);
            tables[bound] = table;
        }

        return table;
    }

    /// <summary>The reading that a fish's later ones may copy: the first by a reader who errs in whole ages.</summary>
    public ReaderTurn? LeadOf(ReadFish fish)
    {
        IEnumerable<AgeReading> whole = fish.Readings.Where(reading => fit.Model.ErrsInWholeAges(reading.Reader));
        return fit.Model.Copied.IsZero ? null : whole.Min(reading => (ReaderTurn?)ReaderTurn.Of(reading));
    }

    /// <summary>That a reading equals the lead because it is the lead, or a copy of it.</summary>
    public double ChanceOfCopy(ReaderTurn turn, ReaderTurn? lead) => turn switch
    {
        _ when lead is null || !fit.Model.ErrsInWholeAges(turn.Reader) => 0,
        _ when turn == lead => 1,
        _ => fit.Model.Copied.ValueAt(fit.Estimates),
    };

    private double[][] Tabulate(BoundReader reader)
    {
        int[] occurring = [.. OccurringAges(reader)];
        ReaderMatrix matrix = fit.Table.Matrices.InWholeAges(reader);
        double[][] table = [.. fit.Design.ReadAges.ToArray().Select(_ => new double[Ages.Length])];
        for (int read = 0; read < table.Length; read++)
        {
            Array.ForEach(occurring, age => matrix.Need(read, age));
        }

        matrix.TryEvaluate(fit.Estimates);
        for (int read = 0; read < table.Length; read++)
        {
            Array.ForEach(occurring, age => table[read][age] = Math.Exp(matrix.LogChances(read)[age]));
        }

        return table;
    }

    private IEnumerable<int> OccurringAges(BoundReader reader)
    {
        bool IsRead(FishPattern pattern) => Array.Exists(pattern.Example.Readings, reading => fit.Model.Readers[reading.Reader] == reader);

        int[] known = [.. fit.Table.Patterns.Where(IsRead).Select(pattern => pattern.KnownAge).Distinct()];
        return known.Contains(-1) ? Enumerable.Range(0, Ages.Length) : known;
    }
}
