namespace AgeDsl.Data;

/// <summary>An error matrix in a file, a row for each true age, with or without age labels.</summary>
public sealed class MatrixFile : DataFile<ErrorModel>
{
    /// <summary>The ages of each row, where the file has no labels.</summary>
    public IReadOnlyList<AgeRange>? TrueAges { get; init; }

    /// <summary>The ages of each column, where the file has no labels.</summary>
    public IReadOnlyList<AgeRange>? ReadAges { get; init; }

    public string? Sheet { get; init; }

    public GroupSpread Spread { get; init; }

    /// <summary>False takes the rows as they stand.</summary>
    public bool Normalise { get; init; } = true;

    private protected override ErrorModel Read(SourceFile source)
    {
        List<Cell[]> grid = [.. TableLayout.Grid(source, Sheet).Select(row => row[..(Array.FindLastIndex(row, cell => !cell.IsEmpty) + 1)])];
        grid = [.. grid.SkipWhile((row, index) => index < grid.Count - 1 && row.Count(cell => !cell.IsEmpty) == 1 && row[^1].Number is null)];
        Position start = grid[0][0].Position;
        if (grid is [var line] && ReadAges is { } stated && line.Length == TrueAges?.Count * stated.Count)
        {
            grid = [.. line.Chunk(stated.Count)];
        }

        // Probabilities are at most 1, so a larger number or a word marks a label.
        static bool IsLabel(Cell cell) => cell.Number is not <= 1;
        Cell[]? heading = grid.Count > 1 && grid[0].Skip(1).Any(IsLabel) && grid[0].Skip(1).All(cell => cell.Number is null || cell.Age is not null)
            && grid[0].DistinctBy(cell => cell.Text).Count() >= grid[0].Length - 1 ? grid[0] : null;
        List<Cell[]> rows = heading is null ? grid : grid[1..];
        bool hasRowLabels = ReadAges is null ? heading is not null && rows.Any(row => IsLabel(row[0])) : rows[0].Length == ReadAges.Count + 1;
        int width = rows[0].Length - (hasRowLabels ? 1 : 0);

        IReadOnlyList<AgeRange> trueAges = Labels(source, "true_ages", TrueAges, hasRowLabels ? [.. rows.Select(row => row[0])] : null, start);
        IReadOnlyList<AgeRange> readAges = Labels(source, "read_ages", ReadAges, heading?[Math.Max(0, heading.Length - width)..], start);
        if (trueAges.Count != rows.Count)
        {
            throw source.Refuse(Catalogue.SizeMismatch, start, Invariant($"The matrix has {rows.Count} rows, but 'true_ages' needs {trueAges.Count}."));
        }

        source.Remark(Invariant($"{trueAges.Count} rows of true ages by {readAges.Count} columns of read ages."));
        return new MatrixErrorModel
        {
            Name = Name,
            Note = Note,
            TrueAges = trueAges,
            ReadAges = readAges,
            Spread = Spread,
            Normalise = Normalise,
            Matrix = [.. rows.Select(row => Probabilities(source, row[(hasRowLabels ? 1 : 0)..], readAges.Count, row[0].Position))],
        };
    }

    private static IReadOnlyList<AgeRange> Labels(SourceFile source, string key, IReadOnlyList<AgeRange>? stated, Cell[]? labels, Position start)
    {
        int[]? ages = labels is not null && labels.All(label => label.AgeLabel is not null) ? [.. labels.Select(label => label.AgeLabel!.Value)] : null;
        bool isRun = ages is { Length: > 0 } && ages.SequenceEqual(Enumerable.Range(ages[0], ages.Length));
        if (stated is null)
        {
            return isRun
                ? [.. ages!.Select(age => new AgeRange(age, age))]
                : throw source.Refuse(Catalogue.MalformedTable, start, $"The file has no run of ages as labels, so the error model needs '{key}'.");
        }

        // R numbers rows and columns from 1 whatever their ages, so only other labels can contradict the scenario.
        return isRun && ages![0] != 1 && ages[0] != stated[0].First
            ? throw source.Refuse(Catalogue.SizeMismatch, labels![0].Position,
                Invariant($"The labels start at age {ages[0]}, but '{key}' starts at {stated[0].First}."))
            : stated;
    }

    private static double[] Probabilities(SourceFile source, Cell[] row, int width, Position start)
    {
        Cell[] invalid = [.. row.Where(cell => cell.Number is not >= 0)];
        double[] shares = [.. row.Select(cell => cell.Number ?? 0)];
        if (row.Length != width)
        {
            source.Report(Catalogue.SizeMismatch, start, Invariant($"This row has {row.Length} values, but there are {width} read ages."));
        }
        else if (invalid is [var first, ..])
        {
            source.Report(Catalogue.InvalidCell, first.Position, $"{Quote(first.Text)} is not a probability.");
        }
        else if (MatrixRows.SumFault(shares.Sum(), "This row") is { } fault)
        {
            source.Report(Catalogue.RowSum, start, fault);
        }

        return shares;
    }
}
