namespace AgeDsl.Core.Observations;

/// <summary>A catch or an index, which is lognormal about its prediction as the median.</summary>
internal static class LognormalSeries
{
    /// <summary>The SD of the log, from a CV: sqrt(log(1 + CV^2)).</summary>
    public static Term SdOfLog(Term cv) => Term.Sqrt(Term.Log(1 + (cv * cv)));

    /// <summary>Variances add.</summary>
    public static Term WithExtraSd(Term sd, Term extra) => extra.Is(0) ? sd : Term.Sqrt((sd * sd) + (extra * extra));

    /// <summary>log(observed + floor) - log(predicted + floor).</summary>
    public static Term Residuals(Term observed, Term predicted, double floor) =>
        Term.Log(observed + floor) - Term.Log(predicted + floor);
}
