namespace AgeDsl.Core;

/// <summary>Where one start led. It is kept as plain numbers, so that it can come from another process.</summary>
/// <param name="Numbers">
/// The objective, 1 if the search converged, the coordinates, any random effects, and the objective at another optimum
/// that it met. A shard of the first release lacks that last number.
/// </param>
internal readonly record struct Descent(double[] Numbers, int ParameterCount)
{
    private const int Head = 2;

    public double Value => Numbers[0];

    public bool IsConverged => Numbers[1] > 0;

    public Span<double> Parameters => Numbers.AsSpan(Head, ParameterCount);

    public Span<double> Effects => HasTail ? Numbers.AsSpan((Head + ParameterCount)..^1) : [];

    /// <summary>The parameters and then the effects.</summary>
    public Span<double> Point => Numbers.AsSpan(Head, ParameterCount + Effects.Length);

    /// <summary>NaN if it met none.</summary>
    public double RivalValue => HasTail ? Numbers[^1] : double.NaN;

    private bool HasTail => Numbers.Length > Head + ParameterCount;

    public static Descent For(ModelObjective objective) => new(new double[Head + objective.Size + objective.Effects.Length + 1], objective.Size);

    public void End(Minimum found, double rivalValue = double.NaN)
    {
        Numbers[0] = found.Value;
        Numbers[1] = found.IsConverged ? 1 : 0;
        Numbers[^1] = rivalValue;
    }
}
