namespace AgeDsl.Core.Observations;

/// <param name="Values">A series, or the shares of each row of a composition.</param>
/// <param name="Sizes">The sample size of each row.</param>
internal sealed record Sample(double[] Values, double[] Sizes)
{
    public Sample Copy() => new([.. Values], [.. Sizes]);
}

/// <summary>Some data beside what a model predicted for them.</summary>
/// <param name="Sd">Of the log, for a catch or an index.</param>
internal sealed record Observation(string Name, LabelledArray Predicted, Sample Observed, LabelledArray? Sd);
