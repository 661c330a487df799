namespace AgeDsl.Data;

/// <summary>A row for each measured fish, some of them aged.</summary>
public sealed class FishFile : TableFile<AgeLengthSample>
{
    /// <summary>The column of lengths.</summary>
    public string Length { get; init; } = "length";

    /// <summary>The column of ages.</summary>
    public string Age { get; init; } = "age";

    /// <summary>The width of a length class.</summary>
    public double Bin { get; init; } = 1;

    /// <summary>Columns by which growth is fitted.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    private protected override AgeLengthSample Read(IReadOnlyList<SourceFile> sources)
    {
        Table table = ReadTable(sources, [Length, Age, .. Groups], hasAgeHeadings: false);
        int lengths = table.Column(Length);
        int ages = table.Column(Age);

        var labels = GroupLabels.Of(table, Groups);
        var sample = new SampleBuilder();
        List<Cell[]> unmeasured = [];
        foreach (Cell[] row in table.Rows)
        {
            int? age = table.Age(row, ages);
            if (table.Number(row, lengths, "a length above 0", number => number > 0) is not { } length)
            {
                unmeasured.Add(row);
                continue;
            }

            // Rounded first, or 0.3 / 0.1 would fall in the class below.
            double lengthClass = Math.Floor(Math.Round(length / Bin, 9));
            sample.AddMeasured(lengthClass, 1);
            sample.AddIndividual(length, age, labels.Of(row), ReadingRows.LineOf(row));
            if (age is not null)
            {
                sample.AddAged(lengthClass, length, age.Value, 1);
            }
        }

        table.Source.Remark(Invariant($"Length classes are {Bin} wide."));
        if (unmeasured.Count > 0)
        {
            table.Source.Warn(Invariant($"{unmeasured.Count} row(s) are left out because they have no length: {Rows.Lines(unmeasured)}."));
        }

        AgeCodes.Warn(table, [.. table.Rows.Select(row => new[] { row[ages] })]);
        StrayLengths.Warn(table, lengths, ages);
        Mixtures.WarnOfUnusedLabels(table);
        ColumnAccount.Close(table);
        return sample.Build(this, table, AgeCodes.PlusGroup(table.CellsOf(ages))) with { Groups = Groups };
    }
}
