namespace AgeDsl.Core;

public enum CorrelationForm
{
    /// <summary>rho^d between groups that are d places apart.</summary>
    ByDistance,

    /// <summary>rho between any two.</summary>
    Equal,
}

/// <summary>A fleet's F at each age, as random effects whose logs take a random walk.</summary>
public sealed record FishingWalk
{
    /// <summary>The groups of ages that share one F. Other ages are not fished. By default only the last two share.</summary>
    public IReadOnlyList<AgeRange> Ages { get; init; } = [];

    /// <summary>Of one year's step, taken at a group's first age.</summary>
    public Quantity? Sd { get; init; }

    /// <summary>Of the groups' steps in one year.</summary>
    public Quantity Correlation { get; init; } = Quantity.Default(0);

    public CorrelationForm CorrelationForm { get; init; }
}

/// <summary>A catch or an index at each read age, each lognormal.</summary>
public sealed record NumbersAtAge
{
    /// <summary>By year and age. A value that is not above 0 is missing.</summary>
    public required Quantity Data { get; init; }

    /// <summary>The true ages that the gear takes, and the read ages that it reports. By default those that have data.</summary>
    public AgeRange? Ages { get; init; }

    /// <summary>Of the log.</summary>
    public Quantity? Sd { get; init; }

    /// <summary>Of the log at one age with that at the next, in the same year.</summary>
    public Quantity? Correlation { get; init; }

    /// <summary>What was really taken, over what is reported.</summary>
    public Quantity Scale { get; init; } = Quantity.Default(1);

    public AgeingError? AgeingError { get; init; }
}

/// <summary>The shares of a year's mortality that come before spawning.</summary>
public sealed record MortalityShares
{
    public Quantity Fishing { get; init; } = Quantity.Default(0);

    public Quantity Natural { get; init; } = Quantity.Default(0);
}
