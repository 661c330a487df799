namespace AgeDsl.Core;

/// <summary>Fish that the likelihood cannot tell apart.</summary>
/// <param name="Group">Null where the true age is known.</param>
/// <param name="Parameters">Those of its readers and its group's slopes, in order.</param>
internal sealed record FishPattern(ReadFish Example, AgeMixture? Group, MatrixColumn[] Readings, int[] Parameters)
{
    public double Count { get; set; }

    /// <summary>An index into the likelihood's true ages, or -1.</summary>
    public int KnownAge { get; set; }

    /// <summary>Marks the cells of the matrices that these fish use.</summary>
    public void NeedCells()
    {
        foreach ((ReaderMatrix matrix, int read) in Readings)
        {
            matrix.Need(read, Group is null ? KnownAge : null);
        }
    }
}

/// <summary>The fish of a fit in groups, with equal rows collapsed.</summary>
/// <param name="Ages">The true ages, and any between them that stand for a mean of readings.</param>
/// <param name="CurveParameterCount">The model's parameters and the slopes of the tails, which come before the shares.</param>
internal sealed record PatternTable(
    double[] Ages, ReadingMatrices Matrices, List<AgeMixture> Groups, List<FishPattern> Patterns, int CurveParameterCount)
{
    public int ParameterCount { get; } = CurveParameterCount + Groups.Sum(group => group.ShareCount);
}
