namespace AgeDsl.Core.Observations;

/// <param name="Values">A series, or the shares of each row of a composition.</param>
/// <param name="Sizes">The sample size of each row.</param>
internal sealed record Sample(double[] Values, double[] Sizes)
{
    public Sample Copy() => new([.. Values], [.. Sizes]);
}

/// <summary>What sets one row of a table of samples apart. NaN and null stand for what its table does not say.</summary>
internal sealed record RowLabel(double Year, string? Sex = null, double FromLength = double.NaN, double ToLength = double.NaN, double Age = double.NaN)
{
    /// <summary>The midpoint of the length class of a key's row.</summary>
    public double Length { get; init; } = double.NaN;
}

/// <summary>How a table of samples lies in a term.</summary>
/// <param name="Bins">Of a composition, for one sex.</param>
/// <param name="Sexes">Those whose bins follow one another in a row. One null unless there are two.</param>
internal sealed record SampleLayout(IReadOnlyList<RowLabel> Rows, Axis? Bins, IReadOnlyList<string?> Sexes);

/// <summary>Some data beside what a model predicted for them.</summary>
/// <param name="Sd">Of a series: of its logs if it is lognormal.</param>
internal sealed record Observation(string Name, LabelledArray Predicted, Sample Observed, LabelledArray? Sd)
{
    public bool IsLognormal { get; init; } = true;

    /// <summary>The sizes of multinomial samples that would scatter as much as its rows.</summary>
    public double[] EffectiveSizes { get; init; } = Observed.Sizes;

    /// <summary>Null unless it is one of a gear's <c>samples</c>.</summary>
    public SampleLayout? Layout { get; init; }

    /// <summary>Of each error of a series with the one before it. Null if they are independent.</summary>
    public double[]? Correlations { get; init; }

    public IEnumerable<double> YearOfEachValue()
    {
        IReadOnlyList<RowLabel> labels = Labels();
        return labels.SelectMany(label => Enumerable.Repeat(label.Year, Observed.Values.Length / labels.Count));
    }

    /// <summary>Pearson's, of one cell of a composition.</summary>
    public double ResidualOfShare(int cell)
    {
        double predicted = Predicted.Values[cell];
        double size = EffectiveSizes[cell / Predicted.Axes[^1].Count];
        return (Observed.Values[cell] - predicted) * Math.Sqrt(size / (predicted * (1 - predicted)));
    }

    /// <summary>Itself; or for an age-length key, the ages of each year summed over its length classes.</summary>
    public Observation OverAllLengths()
    {
        if (Predicted.Axes.Length < 3)
        {
            return this;
        }

        var layout = new SampleLayout(Labels(), Predicted.Axes[^1], [null]);
        return OfSex(layout, Predicted.Axes[^1], sex: null, sexIndex: 0);
    }

    /// <summary>For each value of a series, or each sample of a composition.</summary>
    public IReadOnlyList<RowLabel> Labels()
    {
        Axis[] axes = Predicted.Axes;
        double[] lengths = axes.Length == 3 ? axes[1].Values : [double.NaN];
        return Layout?.Rows ?? [.. axes[0].Values.SelectMany(year => lengths.Select(length => new RowLabel(year) { Length = length }))];
    }

    /// <summary>Of a series, in its SDs.</summary>
    public double Residual(int row)
    {
        double observed = Observed.Values[row];
        double predicted = Predicted.Values[row];
        return (IsLognormal ? Math.Log(observed / predicted) : observed - predicted) / Sd!.Values[row];
    }

    /// <summary>Itself; or for a table of compositions each sex, with the samples of a year summed by their sizes.</summary>
    public IEnumerable<Observation> ByYear() =>
        Layout is { Bins: { } bins } layout ? layout.Sexes.Select((sex, index) => OfSex(layout, bins, sex, index)) : [this];

    private Observation OfSex(SampleLayout layout, Axis bins, string? sex, int sexIndex)
    {
        var years = new Axis(Dimension.Year, [.. layout.Rows.Select(row => row.Year).Distinct()]);
        double[] sizes = new double[years.Count];
        foreach ((int row, RowLabel label) in layout.Rows.Index())
        {
            sizes[years.IndexOf(label.Year)] += EffectiveSizes[row];
        }

        double[] Summed(double[] shares)
        {
            double[] sums = new double[years.Count * bins.Count];
            foreach ((int row, RowLabel label) in layout.Rows.Index())
            {
                int year = years.IndexOf(label.Year);
                int start = ((row * layout.Sexes.Count) + sexIndex) * bins.Count;
                Vectors.AddScaled(sums.AsSpan(year * bins.Count, bins.Count), shares.AsSpan(start), EffectiveSizes[row] > 0 ? EffectiveSizes[row] / sizes[year] : 0);
            }

            return sums;
        }

        var predicted = new LabelledArray([years, bins], Summed(Predicted.Values));
        return new Observation(sex is null ? Name : $"{Name}_{sex}", predicted, new Sample(Summed(Observed.Values), sizes), Sd: null);
    }
}
