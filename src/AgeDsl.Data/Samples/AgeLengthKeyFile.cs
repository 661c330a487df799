namespace AgeDsl.Data;

/// <summary>An age-length key: the columns <c>length</c>, optionally <c>frequency</c>, then the number aged at each age.</summary>
public sealed class AgeLengthKeyFile : TableFile<AgeLengthSample>
{
    private protected override AgeLengthSample Read(SourceFile source)
    {
        Table table = ReadTable(source, "length");
        int lengths = table.Column("length");
        int? frequencies = table.Find("frequency");
        Dictionary<int, int> columnOfAge = AgeColumns(
            table, source, [lengths, frequencies ?? lengths, .. Where.Select(condition => table.Column(condition.Key))]);

        var sample = new SampleBuilder();
        foreach (Cell[] row in table.Rows)
        {
            double length = Required(table, row, lengths, "a length above 0", number => number > 0);
            double aged = 0;
            foreach ((int age, int column) in columnOfAge)
            {
                int count = table.Count(row, column) ?? 0;
                sample.AddAged(length, length, age, count);
                aged += count;
            }

            sample.AddMeasured(length, frequencies is { } given ? Required(table, row, given, "a number of fish", number => number >= 0) : aged);
        }

        return sample.Build(this, source, table.Header[0].Position);
    }

    private static double Required(Table table, Cell[] row, int column, string expected, Func<double, bool> allows)
    {
        if (row[column].IsMissing)
        {
            table.ReportMissing(row, column);
        }

        return table.Number(row, column, expected, allows) ?? 0;
    }

    private static Dictionary<int, int> AgeColumns(Table table, SourceFile source, int[] others)
    {
        Dictionary<int, int> columnOfAge = [];
        foreach (int column in table.Columns.Except(others))
        {
            Cell heading = table.Header[column];
            if (heading.AgeLabel is not { } age)
            {
                source.Report(Catalogue.MalformedTable, heading.Position, $"The column {Quote(heading.Text)} is not 'length', 'frequency' or an age.");
            }
            else if (!columnOfAge.TryAdd(age, column))
            {
                source.Report(Catalogue.MalformedTable, heading.Position, Invariant($"Age {age} has two columns."));
            }
        }

        return columnOfAge;
    }
}
