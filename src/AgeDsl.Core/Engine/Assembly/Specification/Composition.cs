namespace AgeDsl.Core;

public enum CompositionLikelihood
{
    /// <summary>The multinomial less its value at a perfect fit.</summary>
    OffsetMultinomial,
    Multinomial,
}

public sealed record Composition
{
    /// <summary>A row for each year, and a column for each age or length.</summary>
    public ModelTable? Data { get; init; }

    /// <summary>By default the table's column <c>n</c>, or else the sum of the row.</summary>
    public Quantity? SampleSize { get; init; }

    public Quantity? FirstAge { get; init; }

    public Quantity? LastAge { get; init; }

    public Quantity? FirstLength { get; init; }

    public Quantity? LastLength { get; init; }

    /// <summary>A row for each true age, where the model has no growth.</summary>
    public ModelTable? LengthAtAge { get; init; }

    public AgeingError? AgeingError { get; init; }

    public Quantity Emphasis { get; init; } = Quantity.Default(1);

    /// <summary>Added to each share before its log is taken.</summary>
    public double Floor { get; init; } = 1e-5;

    public CompositionLikelihood Likelihood { get; init; }

    /// <summary>False takes the observed shares as they stand.</summary>
    public bool Normalise { get; init; } = true;

    /// <summary>The ages or lengths of its table's columns.</summary>
    internal double[]? Classes => Data?.Bins.Select(bin => bin.Value).ToArray();
}
