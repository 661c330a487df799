namespace AgeDsl.Core.Observations;

/// <summary>Correlated standard normal values as independent ones.</summary>
/// <param name="LogScales">They sum to half the log determinant of the correlations.</param>
internal sealed record Whitening(Term Values, Term LogScales)
{
    /// <summary>Each is correlated with the one before it: w = (z - rho z') / sqrt(1 - rho^2).</summary>
    /// <param name="correlation">0 for one that has none before it.</param>
    public static Whitening InChain(Term values, Term before, Term correlation)
    {
        Term rest = 1 - (correlation * correlation);
        return new Whitening((values - (correlation * before)) / Term.Sqrt(rest), 0.5 * Term.Log(rest));
    }

    /// <summary>Any two along the last axis have the same correlation. Their mean and the differences from it are independent.</summary>
    public static Whitening AllAlike(Term values, Term correlation)
    {
        Axis last = values.Axes[^1];
        Term mean = values.Sum(last.Dimension) / last.Count;
        Term ofMean = 1 + ((last.Count - 1) * correlation);
        Term ofDifferences = 1 - correlation;
        Term logDeterminant = Term.Log(ofMean) + ((last.Count - 1) * Term.Log(ofDifferences));
        return new Whitening(((values - mean) / Term.Sqrt(ofDifferences)) + (mean / Term.Sqrt(ofMean)), 0.5 * logDeterminant / last.Count);
    }

    /// <summary>Minus the log density of each, without log(2 pi) / 2.</summary>
    /// <param name="sd">By which the values were divided.</param>
    public Term Cost(Term sd) => (0.5 * Values * Values) + (LogScales + Term.Log(sd));
}
