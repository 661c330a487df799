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
internal sealed record ReaderDesign(Readings Data, AgeRange TrueAges, AgeRange ReadAges, AgeGrouping Grouping = default, ReaderConvention Convention = default);

/// <summary>Fish that the likelihood cannot tell apart.</summary>
/// <param name="Group">Null where the true age is known.</param>
/// <param name="KnownAge">An index into the likelihood's true ages.</param>
/// <param name="Parameters">Those of its readers and its group's slopes, in order.</param>
internal sealed record FishPattern(ReadFish Example, double Count, AgeMixture? Group, int KnownAge,
    (ReaderMatrix Matrix, int Read)[] Readings, int[] Parameters);
