namespace AgeDsl.Core;

/// <summary>Which fish share a distribution of true ages.</summary>
public enum AgeGrouping
{
    ByDataSet,

    /// <summary>Those of one data set that were read by the same readers, as in Punt et al. (2008).</summary>
    ByReaders,

    Pooled,
}

public enum ReaderConvention
{
    Standard,

    /// <summary>The fattened tails of the R package AgeingError.</summary>
    Ageingerror,
}

/// <summary>What all the candidate models of one analysis have in common.</summary>
internal sealed record ReaderDesign(
    Readings Data, AgeRange TrueAges, AgeRange ReadAges, AgeGrouping Grouping = default, ReaderConvention Convention = default)
{
    /// <summary>Means of readings that later data may take for true ages.</summary>
    public IReadOnlyList<double> OtherTrueAges { get; init; } = [];
}
