namespace AgeDsl.Core;

public enum SelectivityForm
{
    Logistic,
    DoubleLogistic,
    Dome,
    Free,
    DoubleNormal,

    /// <summary>Steps in the log.</summary>
    RandomWalk,

    /// <summary>A cubic spline in the log.</summary>
    Spline,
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

    /// <summary>How far the plateau of a double normal reaches towards the last size.</summary>
    public Quantity? TopLogit { get; init; }

    /// <summary>The log of twice the variance of its rising side.</summary>
    public Quantity? LogAscent { get; init; }

    public Quantity? LogDescent { get; init; }

    /// <summary>Its value at the first size. By default it runs down to 0.</summary>
    public Quantity? FirstLogit { get; init; }

    public Quantity? LastLogit { get; init; }

    /// <summary>Whether that last value is a share of a sex's own height.</summary>
    public bool LastIsRelative { get; init; }

    /// <summary>The size that counts as the first.</summary>
    public double? Anchor { get; init; }

    /// <summary>The size that counts as the last.</summary>
    public double? FlatFrom { get; init; }

    /// <summary>Of a random walk, by the size from which each holds.</summary>
    public IReadOnlyList<KeyValuePair<string, Quantity>> Steps { get; init; } = [];

    /// <summary>Of a spline, by size.</summary>
    public IReadOnlyList<KeyValuePair<string, Quantity>> Knots { get; init; } = [];

    public Quantity? FirstSlope { get; init; }

    public Quantity? LastSlope { get; init; }

    /// <summary>With <see cref="ScaleTo"/>, the sizes whose geometric mean is 1. By default the greatest value is.</summary>
    public double? ScaleFrom { get; init; }

    public double? ScaleTo { get; init; }

    /// <summary>With <see cref="To"/>, the sizes that are selected at all.</summary>
    public double? From { get; init; }

    public double? To { get; init; }

    /// <summary>The value at the other sizes.</summary>
    public double Outside { get; init; }

    /// <summary>How the males differ from the stated curve.</summary>
    public IReadOnlyList<KeyValuePair<string, Quantity>> Male { get; init; } = [];

    public IReadOnlyList<KeyValuePair<string, Quantity>> Female { get; init; } = [];
}
