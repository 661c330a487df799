namespace AgeDsl.Data;

/// <summary>An age-length key: the columns <c>length</c>, optionally <c>frequency</c>, then the number aged at each age.</summary>
public sealed class AgeLengthKeyFile : TableFile<AgeLengthSample>
{
    private protected override AgeLengthSample Read(IReadOnlyList<SourceFile> sources)
    {
        Table table = ReadTable(sources, ["length"], hasAgeHeadings: true);
        int lengths = table.Column("length");
        int? frequencies = table.Find("frequency") is null ? null : table.Column("frequency");
        Dictionary<int, AgeHeading> ageOfColumn = AgeColumns(table);

        var sample = new SampleBuilder();
        foreach (Cell[] row in table.Rows)
        {
            double length = Required(table, row, lengths, "a length above 0", number => number > 0);
            double aged = 0;
            foreach ((int column, AgeHeading heading) in ageOfColumn)
            {
                int count = table.Count(row, column) ?? 0;
                sample.AddAged(length, length, heading.Age, count);
                aged += count;
            }

            double? frequency = frequencies is { } given
                ? Required(table, row, given, "a number of fish", number => number >= 0)
                : null;
            sample.AddMeasured(length, frequency ?? aged);
        }

        ColumnAccount.Close(table);
        return sample.Build(this, table, AgeHeading.PlusGroup(ageOfColumn.Values));
    }

    private static double Required(Table table, Cell[] row, int column, string expected, Func<double, bool> allows)
    {
        if (row[column].IsMissing)
        {
            table.ReportMissing(row, column);
        }

        return table.Number(row, column, expected, allows) ?? 0;
    }

    private static Dictionary<int, AgeHeading> AgeColumns(Table table)
    {
        AgeHeading?[] ages = AgeHeading.Of([.. table.AllColumns.Select(table.NameOf)]);
        Dictionary<int, AgeHeading> ageOfColumn = [];
        foreach (int column in table.Columns.Except(table.Used).ToArray())
        {
            Cell heading = table.Header[column].Cell;
            if (ages[column] is not { } age)
            {
                if (!Footers.IsSummary([heading]))
                {
                    heading.Report(Catalogue.MalformedTable, $"The column {Quote(heading.Text)} is not 'length', 'frequency' or an age.");
                }
            }
            else if (ageOfColumn.Values.Any(earlier => earlier.Age == age.Age))
            {
                heading.Report(Catalogue.MalformedTable, Invariant($"Age {age.Age} has two columns."));
            }
            else
            {
                ageOfColumn[column] = age;
                table.Used.Add(column);
            }
        }

        foreach (int column in ColumnAccount.Unused(table).Where(column => !table.Header[column].IsWritten))
        {
            table.Source.Warn($"There are values in {table.NameOf(column)}, which has no heading and is not used.");
        }

        return ageOfColumn;
    }
}
