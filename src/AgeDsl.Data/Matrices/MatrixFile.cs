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

    private protected override ErrorModel Read(IReadOnlyList<SourceFile> sources)
    {
        SourceFile source = sources[0];
        var grid = MatrixGrid.Of(TableLayout.Grid(source, Sheet), TrueAges?.Count, ReadAges?.Count);
        IReadOnlyList<AgeRange> trueAges = Ages("true_ages", TrueAges, grid.RowLabels, grid.Start);
        IReadOnlyList<AgeRange> readAges = Ages("read_ages", ReadAges, grid.ColumnLabels, grid.Start);
        if (trueAges.Count != grid.Values.Count)
        {
            string message = Invariant($"The matrix has {grid.Values.Count} rows, but 'true_ages' needs {trueAges.Count}.");
            throw grid.Start.Refuse(Catalogue.SizeMismatch, message);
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
            Matrix = [.. grid.Values.Select(row => Probabilities(row, readAges.Count))],
        };
    }

    private static IReadOnlyList<AgeRange> Ages(string key, IReadOnlyList<AgeRange>? stated, Cell[] labels, Cell start)
    {
        int[] labelled = RunOfAges(labels);
        if (stated is null)
        {
            return labelled.Length > 0
                ? [.. labelled.Select(age => new AgeRange(age, age))]
                : throw start.Refuse(Catalogue.MalformedTable, $"The file has no run of ages as labels, so the error model needs '{key}'.");
        }

        // R numbers rows and columns from 1 whatever their ages, so only other labels can contradict the scenario.
        if (labelled is [not 1 and var first, ..] && first != stated[0].First)
        {
            string message = Invariant($"The labels start at age {first}, but '{key}' starts at {stated[0].First}.");
            throw labels[0].Refuse(Catalogue.SizeMismatch, message);
        }

        return stated;
    }

    /// <summary>None unless each label is the age after the one before.</summary>
    private static int[] RunOfAges(Cell[] labels)
    {
        int?[] ages = [.. AgeHeading.Of([.. labels.Select(label => label.Text)]).Select(heading => heading?.Age)];
        bool isRun = ages.Index().All(each => each.Item is not null && each.Item == ages[0] + each.Index);
        return isRun ? [.. ages.Select(age => age!.Value)] : [];
    }

    private static double[] Probabilities(MatrixRow row, int width)
    {
        double[] shares = [.. row.Cells.Select(cell => cell.Number ?? 0)];
        if (shares.Length != width)
        {
            row.Start.Report(Catalogue.SizeMismatch, Invariant($"This row has {shares.Length} values, but there are {width} read ages."));
        }
        else if (row.Cells.Where(cell => cell.Number is not >= 0).ToArray() is [var invalid, ..])
        {
            invalid.Report(Catalogue.InvalidCell, $"{Quote(invalid.Text)} is not a probability.");
        }
        else if (MatrixRows.SumFault(shares.Sum(), "This row") is { } fault)
        {
            row.Start.Report(Catalogue.RowSum, fault);
        }

        return shares;
    }
}
