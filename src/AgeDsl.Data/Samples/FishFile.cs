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

    private protected override AgeLengthSample Read(SourceFile source)
    {
        Table table = ReadTable(source, Length, Age);
        (int lengths, int ages) = (table.Column(Length), table.Column(Age));
        var sample = new SampleBuilder();
        int unmeasured = 0;
        foreach (Cell[] row in table.Rows)
        {
            int? age = table.Age(row, ages);
            if (table.Number(row, lengths, "a length above 0", number => number > 0) is not { } length)
            {
                unmeasured++;
                continue;
            }

            // Rounded first, or 0.3 / 0.1 would fall in the class below.
            double lengthClass = Math.Floor(Math.Round(length / Bin, 9));
            sample.AddMeasured(lengthClass, 1);
            sample.AddAged(lengthClass, length, age ?? 0, age is null ? 0 : 1);
        }

        source.Remark(
            Invariant($"Length classes are {Bin} wide.") + (unmeasured > 0 ? Invariant($" {unmeasured} rows are left out because they have no length.") : ""));
        return sample.Build(this, source, table.Header[0].Position);
    }
}
