namespace AgeDsl.Core;

/// <summary>The years and sample sizes of one composition, and its observed shares where it has a table.</summary>
internal sealed class CompositionTable
{
    private readonly Composition composition;
    private readonly ModelPoint at;
    private readonly ILookup<double, (double Length, DataRow Row)>? rows;
    private readonly Dictionary<double, double> statedSizes;

    public CompositionTable(string name, Composition composition, ModelPoint at, bool isKey)
    {
        (this.composition, this.at) = (composition, at);
        Term? sizes = composition.SampleSize is null
            ? null
            : (at with { AllowsGaps = true }).Checked($"{name}_sample_size", composition.SampleSize, null, 0).Over(at.Years);
        statedSizes = sizes is null ? [] : at.Years.Values.Zip(sizes.Values.ToArray()).ToDictionary();
        if (composition.Data is { } table)
        {
            if (table.Find("year") < 0 || table.Bins.Length < 2 || table.Find("length") >= 0 != isKey || table.Find("age") >= 0)
            {
                throw table.Fault(
                    $"'{name}' needs the column 'year'{(isKey ? ", the column 'length'" : "")}, optionally 'n', and then a column for each age or length.");
            }

            rows = table.RowsAt(at).ToLookup(row => row.Key.Year, row => (row.Key.Length, row.Value));
            if (rows.FirstOrDefault(year => !at.Model.Specification.Years.Contains(year.Key) || !double.IsInteger(year.Key)) is { } stray)
            {
                throw table.Fault(
                    Invariant($"Year {stray.Key} is not one of the model's years {at.Model.Specification.Years}. Widen the years, or give the data 'where: {{ year: {at.Model.Specification.Years} }}'."), stray.First().Row, table.Find("year"));
            }
        }
        else if (sizes is null || !at.Model.Likelihood.IsSimulated)
        {
            throw new UnusableInputException($"'{name}' needs 'data'{(at.Model.Likelihood.IsSimulated ? " or a 'sample_size'" : "")}.");
        }

        Years = at.Years.Where(year => (rows?.Contains(year) ?? true) && (sizes is null || statedSizes[year] > 0));
    }

    public Axis Years { get; }

    /// <summary>The ages or lengths of the table's columns.</summary>
    public double[]? Classes => composition.Data?.Bins.Select(bin => bin.Value).ToArray();

    /// <summary>The years that pool their ends alike, with those ends. NaN where one is not stated.</summary>
    public IEnumerable<(Axis Years, double[] Ends)> Poolings(string name)
    {
        Term[] ends =
        [
            .. new[] { composition.FirstAge, composition.LastAge, composition.FirstLength, composition.LastLength }
                .Select(end => (end is null || Years.Count == 0 ? double.NaN : (at with { Years = Years }).Checked($"{name}_pooling", end, null, 0))
                .Over(Years)),
        ];
        return Years.Values.GroupBy(year => string.Join(' ', ends.Select(end => end.In(year).Values[0])))
            .Select(alike => (Years with { Values = [.. alike] }, ends.Select(end => end.In(alike.First()).Values[0]).ToArray()));
    }

    /// <summary>The data pooled into the classes of <paramref name="axes"/>; for a simulation, just each year's sample size.</summary>
    public Sample Read(Axis[] axes)
    {
        if (at.Model.Likelihood.IsSimulated)
        {
            foreach ((_, DataRow row) in rows is null ? [] : axes[0].Values.SelectMany(year => rows[year]))
            {
                at.Model.Audit.UseComposition(composition.Data!, row, sampleSize: null);
            }

            return new Sample(
                [], [.. axes[0].Values.Select(year => statedSizes.TryGetValue(year, out double size) ? size : rows![year].Sum(row => Counts(row.Row).Size))]);
        }

        (int width, int perYear) = (axes[^1].Count, axes.Length == 3 ? axes[1].Count : 1);
        var sample = new Sample(new double[axes[0].Count * perYear * width], new double[axes[0].Count * perYear]);
        foreach ((int index, double year) in axes[0].Values.Index())
        {
            foreach ((double length, DataRow row) in rows![year])
            {
                if (perYear > 1 && length > axes[1].Values[0] && length < axes[1].Values[^1] && axes[1].IndexOf(length) < 0)
                {
                    throw composition.Data!.Fault(
                        Invariant($"The length {length} is not the midpoint of one of the model's classes."), row, composition.Data.Find("length"));
                }

                (double[] shares, double size) = Counts(row);
                int target = (index * perYear) + (perYear > 1 ? axes[1].PooledIndex(length) : 0);
                sample.Sizes[target] += size;
                foreach ((double share, (double value, _)) in shares.Zip(composition.Data!.Bins))
                {
                    sample.Values[(target * width) + axes[^1].PooledIndex(value)] += size * share;
                }
            }

            Finish(sample, index * perYear, perYear, year);
        }

        return sample;
    }

    private void Finish(Sample sample, int firstRow, int count, double year)
    {
        int width = sample.Values.Length / sample.Sizes.Length;
        double total = Vectors.Sum(sample.Sizes.AsSpan(firstRow, count));
        if (total == 0)
        {
            throw composition.Data!.Fault(Invariant($"The composition of {year} holds no fish. Remove it: years may be missing."), rows![year].First().Row);
        }

        for (int row = firstRow; row < firstRow + count; row++)
        {
            foreach (ref double value in sample.Values.AsSpan(row * width, sample.Sizes[row] > 0 ? width : 0))
            {
                value /= sample.Sizes[row];
            }

            sample.Sizes[row] *= statedSizes.GetValueOrDefault(year, total) / total;
        }
    }

    private (double[] Shares, double Size) Counts(DataRow row)
    {
        ModelTable table = composition.Data!;
        double Amount(int column) => table.Number(row, column) is var amount and >= 0
            ? amount
            : throw table.Fault($"'{row.Cells[column].Text}' is not a number of 0 or more.", row, column);

        double[] amounts = [.. table.Bins.Select(bin => Amount(bin.Column))];
        double total = amounts.Sum();
        double size = total > 0 && table.Find("n") is var sizes and >= 0 ? Amount(sizes) : total;
        at.Model.Audit.UseComposition(table, row, statedSizes.Count > 0 ? null : size);
        if (table.Find("n") < 0 && statedSizes.Count == 0 && (table.HoldsEstimates || !amounts.All(double.IsInteger)))
        {
            throw table.Fault("These are not counts of sampled fish, so the table needs a column 'n', or the composition a 'sample_size'.", row);
        }

        return total == 0 ? (amounts, 0) : ([.. amounts.Select(amount => composition.Normalise ? amount / total : amount)], size);
    }
}
