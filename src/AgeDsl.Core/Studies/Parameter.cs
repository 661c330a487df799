namespace AgeDsl.Core;

/// <summary>A number that is fixed at <see cref="Value"/>, or else estimated.</summary>
public sealed record Parameter
{
    public double? Value { get; init; }

    public double? Start { get; init; }

    public double? Min { get; init; }

    public double? Max { get; init; }
}

/// <param name="Se">Null for a parameter on a bound, or one that the data do not determine.</param>
public sealed record ParameterEstimate(double Estimate, double? Se, bool OnBound)
{
    /// <summary>Whether it is free, but the data give it no standard error.</summary>
    internal bool IsUndetermined => !OnBound && Se is null;
}
