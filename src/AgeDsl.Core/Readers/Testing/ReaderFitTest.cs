namespace AgeDsl.Core;

/// <summary>The readings against new ones that are drawn from the selected model, for the same fish and readers.</summary>
/// <param name="P">How often the drawn readings miss the model, in any of the ways tested, by as much as the real ones do.</param>
/// <param name="Pairs">The pairs of readings that are tested. Of a very large set they are a sample.</param>
/// <param name="Faults">What is wrong, in sentences. Empty unless the model fails.</param>
public sealed record ReaderFitTest(double P, long Pairs, IReadOnlyList<string> Faults, IReadOnlyList<DifferenceCount> Differences)
{
    internal const double Level = 0.01;
}

/// <summary>How many pairs of readings differ by so many years. The two ends take all larger differences.</summary>
/// <param name="Low">With <paramref name="High"/>, the range that holds 95% of the draws.</param>
public sealed record DifferenceCount(int Difference, double Observed, double Expected, double Low, double High);
