namespace AgeDsl.Core;

public enum ReaderForm
{
    Unbiased,
    Proportional,
    Curvilinear,
    Linear,
    Power,
    ConstantCv,
    CurvilinearSd,
    CurvilinearCv,
    Spline,
    Piecewise,
    LinearSd,
    LinearCv,
    ConstantSd,
    PowerSd,
    Offset,
}

/// <summary>What stands for the true age of a fish whose age is not known.</summary>
public enum TrueAge
{
    /// <summary>Every age, weighted by an estimated distribution (Punt et al. 2008).</summary>
    Estimated,

    /// <summary>The mean of its readings (Heifetz et al. 1998), which understates the SD.</summary>
    MeanReading,
}

/// <summary>One candidate account of how each reader errs.</summary>
public sealed record ReaderModel
{
    /// <summary>Stands for every reader who is not named.</summary>
    internal const string AllReaders = "all";

    /// <summary>For the readers' formulas.</summary>
    public IReadOnlyList<KeyValuePair<string, Parameter>> Parameters { get; init; } = [];

    public required IReadOnlyList<KeyValuePair<string, Reader>> Readers { get; init; }

    /// <summary>The share of readings that are equally likely to be any age.</summary>
    public Parameter? Outliers { get; init; }

    /// <summary>The share of whole readings that are the true age, whatever the curves say.</summary>
    public Parameter? Exact { get; init; }

    /// <summary>In place of <see cref="Exact"/>, the share of a fish's later readings that only repeat its first.</summary>
    public Parameter? Copied { get; init; }

    public TrueAge TrueAge { get; init; }
}

public sealed record Reader
{
    /// <summary>Whether the readings are true ages.</summary>
    public bool Known { get; init; }

    /// <summary>By default unbiased.</summary>
    public ReaderCurve? Mean { get; init; }

    public ReaderCurve? Sd { get; init; }

    public ReadingDistribution Distribution { get; init; }

    public ReadingCells Cells { get; init; }

    public LowerTail Below { get; init; }
}

/// <summary>A named form, a formula, or another reader's curve.</summary>
public sealed record ReaderCurve
{
    public ReaderForm? Form { get; init; }

    public IReadOnlyList<double> Knots { get; init; } = [];

    /// <summary>Those of the form's parameters that are not to have its own start and bounds.</summary>
    public IReadOnlyList<KeyValuePair<string, Parameter>> Parameters { get; init; } = [];

    public Curve? Formula { get; init; }

    public string? SameAs { get; init; }
}
