namespace AgeDsl.Core;

public enum AssessmentProgram
{
    StockSynthesis,
}

/// <summary>Another program's numerical habits, with which a model gives that program's objective.</summary>
public sealed record NumericalConvention
{
    public required AssessmentProgram Of { get; init; }

    /// <summary>Of the recipe that finds F from an exact catch.</summary>
    public int Passes { get; init; } = 4;

    /// <summary>The highest F, or the highest harvest rate of a catch in the middle of the year. By default 4 or 0.9.</summary>
    public double? HighestF { get; init; }

    /// <summary>Whether a faint penalty keeps the parameters of selectivity off their bounds.</summary>
    public bool SoftBounds { get; init; }

    /// <summary>Whether the log of each SD counts in the objective.</summary>
    public bool LogSd { get; init; } = true;

    /// <summary>Added to the objective, for the priors of fixed parameters.</summary>
    public double Constant { get; init; }
}
