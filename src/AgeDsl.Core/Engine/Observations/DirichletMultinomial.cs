namespace AgeDsl.Core.Observations;

/// <summary>A composition that scatters more than its sample size n would allow (Thorson et al. 2017).</summary>
internal static class DirichletMultinomial
{
    /// <summary>Minus the log density of each row, with counts n o that need not be whole.</summary>
    /// <param name="concentration">Beta, the sum of the Dirichlet's parameters.</param>
    /// <param name="isCounted">1 for the cells of the composition, and 0 for others, whose shares are 0.</param>
    public static Term Cost(Term predicted, Term observed, Term sizes, Term concentration, Term isCounted)
    {
        Dimension bins = observed.Axes[^1].Dimension;
        Term counts = sizes * observed;
        Term arrangements = LogGamma(sizes + 1) - LogGamma(counts + 1).Sum(bins);

        Term parameters = (concentration * predicted) + (1 - isCounted);
        Term ofCells = (LogGamma(counts + parameters) - LogGamma(parameters)).Sum(bins);
        Term ofRows = LogGamma(concentration) - LogGamma(sizes + concentration);
        return -(arrangements + ofRows + ofCells);
    }

    /// <summary>The size of a multinomial sample that scatters as much: n (1 + beta) / (n + beta).</summary>
    public static Term EffectiveSize(Term sizes, Term concentration) => sizes * (1 + concentration) / (sizes + concentration);

    private static Term LogGamma(Term x) => Elementwise.Map(MapFunction.LogGamma, x);
}
