namespace AgeDsl.Core.Assembly;

/// <summary>Some years of a composition that pool their ends alike. An end is null if it is not stated.</summary>
internal sealed record Pooling(Axis Years, double? FirstAge, double? LastAge, double? FirstLength, double? LastLength);

/// <summary>The years and sample sizes of one composition, and its observed shares where it has a table.</summary>
/// <param name="statedSizes">By year. Empty unless the composition has a <c>sample_size</c>.</param>
/// <param name="rows">By year. Null without a table.</param>
internal sealed class CompositionTable(
    string kind,
    Composition composition,
    ModelPoint at,
    Dictionary<double, double> statedSizes,
    ILookup<double, KeyValuePair<RowKey, DataRow>>? rows)
{
    private ModelTable Table => composition.Data!;

    public static CompositionTable Of(string kind, Composition composition, ModelPoint at, bool isKey)
    {
        Dictionary<double, double> sizes = StatedSizes(kind, composition, at);
        string name = $"{at.Gear}_{kind}";
        if (composition.Data is { } table)
        {
            return new CompositionTable(kind, composition, at, sizes, RowsByYear(name, table, at, isKey));
        }

        bool isSimulated = at.Model.Setting.IsSimulated;
        if (isSimulated && composition.SampleSize is not null)
        {
            return new CompositionTable(kind, composition, at, sizes, rows: null);
        }

        throw new UnusableInputException($"'{name}' needs 'data'{(isSimulated ? " or a 'sample_size'" : "")}.");
    }

    public IEnumerable<Pooling> Poolings()
    {
        Axis years = at.Years.Where(year => (rows?.Contains(year) ?? true) && statedSizes.GetValueOrDefault(year, 1) > 0);
        if (years.Count == 0)
        {
            return [];
        }

        double[]?[] ends =
        [
            End(composition.FirstAge, years),
            End(composition.LastAge, years),
            End(composition.FirstLength, years),
            End(composition.LastLength, years),
        ];
        Pooling EndsIn(int row) => new(years, ends[0]?[row], ends[1]?[row], ends[2]?[row], ends[3]?[row]);

        return Enumerable.Range(0, years.Count)
            .GroupBy(EndsIn, row => years.Values[row])
            .Select(alike => alike.Key with { Years = years with { Values = [.. alike] } });
    }

    /// <summary>The data pooled into the classes of <paramref name="axes"/>; for a simulation, just each year's sample size.</summary>
    public Sample Read(Axis[] axes)
    {
        if (at.Model.Setting.IsSimulated)
        {
            return new Sample([], [.. axes[0].Values.Select(DesignedSize)]);
        }

        Axis? lengths = axes.Length == 3 ? axes[1] : null;
        Axis bins = axes[^1];
        int rowsInYear = lengths?.Count ?? 1;
        var sample = new Sample(new double[Axis.CellsIn(axes)], new double[axes[0].Count * rowsInYear]);
        foreach ((int index, double year) in axes[0].Values.Index())
        {
            Span<double> counts = sample.Values.AsSpan(index * rowsInYear * bins.Count, rowsInYear * bins.Count);
            Span<double> sizes = sample.Sizes.AsSpan(index * rowsInYear, rowsInYear);
            foreach ((RowKey key, DataRow row) in rows![year])
            {
                int target = lengths is null ? 0 : LengthIndex(lengths, key.Length, row);
                sizes[target] += AddCounts(row, bins, counts.Slice(target * bins.Count, bins.Count));
            }

            ToShares(counts, sizes, year);
        }

        return sample;
    }

    private static Dictionary<double, double> StatedSizes(string kind, Composition composition, ModelPoint at)
    {
        if (composition.SampleSize is null)
        {
            return [];
        }

        ModelPoint withGaps = at with { AllowsGaps = true };
        Term sizes = withGaps.Require(at.OfGear($"{kind}_sample_size"), Domain.NotNegative, composition.SampleSize);
        return at.Years.Values.Zip(at.Model.ValuesOf(sizes.Over(at.Years))).ToDictionary();
    }

    private static ILookup<double, KeyValuePair<RowKey, DataRow>> RowsByYear(string name, ModelTable table, ModelPoint at, bool isKey)
    {
        bool hasLength = table.Find("length") >= 0;
        if (table.Find("year") < 0 || table.Bins.Length < 2 || hasLength != isKey || table.Find("age") >= 0)
        {
            string length = isKey ? ", the column 'length'" : "";
            throw table.Fault($"'{name}' needs the column 'year'{length}, optionally 'n', and then a column for each age or length.");
        }

        YearRange years = at.Model.Specification.Years;
        ILookup<double, KeyValuePair<RowKey, DataRow>> rows = table.RowsAt(at).ToLookup(row => row.Key.Year);
        if (rows.FirstOrDefault(year => !years.Contains(year.Key) || !double.IsInteger(year.Key)) is { } stray)
        {
            string message = Invariant($"Year {stray.Key} is not one of the model's years {years}. ")
                + $"Widen the years, or give the data 'where: {{ year: {years} }}'.";
            throw table.Fault(message, stray.First().Value, table.Find("year"));
        }

        return rows;
    }

    private double[]? End(Quantity? stated, Axis years)
    {
        ModelPoint during = at with { Years = years };
        return stated is null ? null : at.Model.ValuesOf(during.Require(at.OfGear($"{kind}_pooling"), Domain.NotNegative, stated).Over(years));
    }

    private double DesignedSize(double year)
    {
        DataRow[] ofYear = [.. rows?[year].Select(row => row.Value) ?? []];
        Array.ForEach(ofYear, row => at.Model.Audit.UseComposition(Table, row, sampleSize: null));
        return statedSizes.TryGetValue(year, out double size) ? size : ofYear.Sum(row => SizeOf(row, Amounts(row)));
    }

    private int LengthIndex(Axis lengths, double length, DataRow row)
    {
        if (length > lengths.First && length < lengths.Last && !lengths.Contains(length))
        {
            string message = Invariant($"The length {length} is not the midpoint of one of the model's classes.");
            throw Table.Fault(message, row, Table.Find("length"));
        }

        return lengths.PooledIndex(length);
    }

    /// <returns>The row's sample size.</returns>
    private double AddCounts(DataRow row, Axis bins, Span<double> counts)
    {
        double[] amounts = Amounts(row);
        double size = SizeOf(row, amounts);
        double divisor = composition.Normalise ? amounts.Sum() : 1;
        for (int column = 0; column < amounts.Length && size > 0; column++)
        {
            counts[bins.PooledIndex(Table.Bins[column].Value)] += size * (amounts[column] / divisor);
        }

        return size;
    }

    private void ToShares(Span<double> counts, Span<double> sizes, double year)
    {
        double total = Vectors.Sum(sizes);
        if (total == 0)
        {
            string message = Invariant($"The composition of {year} holds no fish. Remove it: years may be missing.");
            throw Table.Fault(message, rows![year].First().Value);
        }

        int width = counts.Length / sizes.Length;
        for (int row = 0; row < sizes.Length; row++)
        {
            Vectors.Scale(counts.Slice(row * width, width), sizes[row] > 0 ? 1 / sizes[row] : 1);
            sizes[row] *= statedSizes.GetValueOrDefault(year, total) / total;
        }
    }

    private double[] Amounts(DataRow row) => [.. Table.Bins.Select(bin => Amount(row, bin.Column))];

    private double Amount(DataRow row, int column) => Table.Number(row, column) is var amount and >= 0
        ? amount
        : throw Table.Fault($"'{row.Cells[column].Text}' is not a number of 0 or more.", row, column);

    private double SizeOf(DataRow row, double[] amounts)
    {
        int sizeColumn = Table.Find("n");
        double total = amounts.Sum();
        double size = total > 0 && sizeColumn >= 0 ? Amount(row, sizeColumn) : total;
        at.Model.Audit.UseComposition(Table, row, statedSizes.Count > 0 ? null : size);

        bool areCounts = !Table.HoldsEstimates && amounts.All(double.IsInteger);
        if (sizeColumn < 0 && statedSizes.Count == 0 && !areCounts)
        {
            throw Table.Fault("These are not counts of sampled fish, so the table needs a column 'n', or the composition a 'sample_size'.", row);
        }

        return size;
    }
}
