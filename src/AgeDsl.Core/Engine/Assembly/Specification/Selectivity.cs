namespace AgeDsl.Core;

public enum SelectivityForm
{
    Logistic,
    DoubleLogistic,
    Dome,
    Free,
}

public enum SelectivityBasis
{
    Age,
    Length,
}

/// <summary>A named form, a formula, or another gear's curve.</summary>
public sealed record Selectivity
{
    public SelectivityForm Form { get; init; }

    public SelectivityBasis Of { get; init; }

    public Quantity? Formula { get; init; }

    public string? SameAs { get; init; }

    public Quantity? Midpoint { get; init; }

    /// <summary>From 50% to 95%.</summary>
    public Quantity? Width { get; init; }

    public Quantity? DeclineMidpoint { get; init; }

    public Quantity? DeclineWidth { get; init; }

    public Quantity? Peak { get; init; }

    public Quantity? Left { get; init; }

    public Quantity? Right { get; init; }

    /// <summary>The age or length at which the curve is 1. A free curve is 1 from there on.</summary>
    public double? Reference { get; init; }
}
