namespace AgeDsl.Data.Synthesis;

/// <summary>Writes the table of one set of samples.</summary>
internal sealed class SampleRows(Translation translation, SampleGrouping grouping, SampleGroup group, TableText table)
{
    private const double LeastSd = 0.001;

    private DataInput Data => translation.Data;

    public void Write()
    {
        foreach (DataRow row in group.Rows)
        {
            switch (row.Type)
            {
                case DataType.Discard:
                    AddDiscards(row);
                    break;
                case DataType.MeanSize:
                    AddMeanSize(row);
                    break;
                case DataType.Lengths:
                    AddComposition(row, row.Values[2], row.Values[3..], Data.LengthBins, []);
                    break;
                case DataType.Ages:
                    AddComposition(row, row.Values[5], row.Values[6..], Data.AgeBins, WindowOf(row));
                    break;
                default:
                    AddSizesAtAge(row);
                    break;
            }
        }
    }

    /// <summary>The cells of a row of sizes at age that hold an observation.</summary>
    public static IEnumerable<int> MeasuredCells(DataRow row)
    {
        Entry[] cells = row.Values[4..];
        int count = cells.Length / 2;
        return Enumerable.Range(0, count).Where(cell => cells[cell] > 0 && cells[count + cell] > 0);
    }

    private double Added(DataRow row) => translation.Model.Weights.Adjustment(row.Type, row.Fleet);

    private void AddSeries(DataRow row, double value, double sd) => table.Add(("year", row.Year), ("value", value), ("sd", YamlBlock.Rounded(sd, digits: 12)));

    private void AddDiscards(DataRow row)
    {
        double value = Math.Abs(row.Values[0]);
        int error = row.Fleet.DiscardError.Whole;
        if (!(row.Fleet.Catches.GetValueOrDefault(row.Year)?.Amount > 0))
        {
            row.Month.Unsupported("discards in a year without catch");
        }

        if (error == -2 && value == 0)
        {
            throw row.Values[0].Fault("Lognormal discards must be above 0.");
        }

        double spread = row.Values[1] > 0 ? row.Values[1] : LeastSd;
        bool isCv = error is >= 0 or -3;
        AddSeries(row, value, Math.Max(LeastSd, (isCv ? spread * value : spread) + Added(row)));
    }

    private void AddMeanSize(DataRow row)
    {
        double value = row.Values[2] > 0 ? row.Values[2] : throw row.Values[2].Fault("A mean size must be above 0.");
        double cv = row.Values[3] + Added(row);
        AddSeries(row, value, value * (cv > 0 ? cv : LeastSd));
    }

    private (string, object?)[] WindowOf(DataRow row)
    {
        (int first, int last) = grouping.WindowOf(row);
        return group.Key.Kind == SampleGrouping.AgesAtLength ? [("from_length", translation.Boundaries[first - 1]), ("to_length", translation.Boundaries[last])] : [];
    }

    private void AddComposition(DataRow row, Entry size, Entry[] cells, Entry[] bins, (string, object?)[] window)
    {
        int[] sexes = group.Key.Sexes switch
        {
            SampleSexes.Together => [0],
            SampleSexes.Apart => [row.Values[0].Whole - 1],
            _ => [0, 1],
        };
        Entry[][] counts = [.. sexes.Select(sex => cells[(sex * bins.Length)..((sex + 1) * bins.Length)])];
        foreach (Entry negative in counts.SelectMany(own => own).Where(count => count < 0))
        {
            throw negative.Fault("A composition cannot have a negative value.");
        }

        if (size <= 0 || counts.All(own => own.All(count => count == 0)))
        {
            throw size.Fault("A composition needs a sample size above 0, and some fish.");
        }

        foreach ((int sex, Entry[] own) in sexes.Zip(counts))
        {
            string? label = group.Key.Sexes == SampleSexes.Together ? null : translation.Sexes[sex];
            IEnumerable<(string, object?)> byBin = bins.Zip(own, (bin, count) => (YamlBlock.Number(bin), (object?)count.Value));
            table.Add([("year", row.Year), ("sex", label), .. window, ("n", size.Value), .. byBin]);
        }
    }

    private void AddSizesAtAge(DataRow row)
    {
        Entry[] cells = row.Values[4..];
        foreach (int cell in MeasuredCells(row))
        {
            (int sex, int bin) = Math.DivRem(cell, Data.AgeBins.Length);
            double size = cells[(cells.Length / 2) + cell];
            table.Add(("year", row.Year), ("sex", translation.Sexes[sex]), ("age", Data.AgeBins[bin].Value), ("value", cells[cell].Value), ("n", size));
        }
    }
}
