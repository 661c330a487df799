namespace AgeDsl.Core;

public enum SampleKind
{
    Lengths,

    /// <summary>Of all the fish, or of those within a range of lengths.</summary>
    Ages,

    /// <summary>The mean at each read age.</summary>
    LengthAtAge,

    /// <inheritdoc cref="LengthAtAge"/>
    WeightAtAge,
    MeanLength,
    MeanWeight,
    DiscardWeight,
    DiscardNumbers,

    /// <summary>Of the fleet's whole catch, in its units.</summary>
    DiscardShare,
}

public enum CatchPart
{
    All,
    Retained,
    Discarded,

    /// <summary>The retained fish, and the discarded ones that die.</summary>
    Dead,
}

public enum SampleSexes
{
    /// <summary>The fish are not sexed.</summary>
    Together,

    /// <summary>Each row is a sample of one sex.</summary>
    Apart,

    /// <summary>A row of females and the next, of males, are one sample, which also tells the sex ratio.</summary>
    Joint,
}

public enum SeriesDistribution
{
    /// <summary>About the prediction as its median.</summary>
    Lognormal,

    /// <summary>About the prediction as its mean.</summary>
    MeanLognormal,
    Normal,

    /// <summary>Normal, but only from 0 to 1.</summary>
    TruncatedNormal,
}

/// <summary>A table of samples from one gear. A year may have several.</summary>
public sealed record SampleSet
{
    public required SampleKind Of { get; init; }

    public required ModelTable Data { get; init; }

    public CatchPart Part { get; init; }

    public SampleSexes Sexes { get; init; }

    /// <summary>As a part of the year. By default a survey's own time, or a fleet's whole year.</summary>
    public double? Time { get; init; }

    public AgeingError? AgeingError { get; init; }

    public double Emphasis { get; init; } = 1;

    /// <summary>Multiplies each sample size.</summary>
    public double SizeFactor { get; init; } = 1;

    /// <summary>No sample size is less, after that.</summary>
    public double LeastSize { get; init; }

    /// <summary>Added to each share, observed and predicted, which then sum to 1 again.</summary>
    public double Floor { get; init; } = 1e-5;

    /// <summary>The bins at each end of a sample are pooled while they hold at most this share of it.</summary>
    public double? Tail { get; init; }

    /// <summary>How many of the last bins join the one before them.</summary>
    public int PooledBins { get; init; }

    /// <summary>In how many of the first bins of a joint sample the sexes count together.</summary>
    public int UnsexedBins { get; init; }

    /// <summary>Makes a composition Dirichlet-multinomial, with a concentration of theta times its size.</summary>
    public Quantity? Theta { get; init; }

    /// <summary>The same with one concentration for all sizes.</summary>
    public Quantity? Beta { get; init; }

    /// <summary>For sizes at age, the first read age of each bin. By default each of the model's ages.</summary>
    public IReadOnlyList<double> Bins { get; init; } = [];

    /// <summary>Of a mean or of discards.</summary>
    public SeriesDistribution Distribution { get; init; } = SeriesDistribution.Normal;

    /// <summary>Puts Student's t in place of the normal.</summary>
    public double? DegreesOfFreedom { get; init; }

    internal bool IsAged => Of is SampleKind.Ages or SampleKind.LengthAtAge or SampleKind.WeightAtAge;

    internal bool IsOfDiscards => Of is SampleKind.DiscardWeight or SampleKind.DiscardNumbers or SampleKind.DiscardShare;
}
