namespace AgeDsl.Core.Observations;

internal static class NormalCost
{
    /// <summary>r^2 / (2 sd^2) + log(sd) for each residual r.</summary>
    /// <param name="withConstant">Whether log(sd) counts even if the SD is not estimated.</param>
    public static Term Of(Term residuals, Term sd, bool withConstant = false)
    {
        Term squares = residuals * residuals * (0.5 / (sd * sd));
        return sd.IsVariable || withConstant ? squares + Term.Log(sd) : squares;
    }
}
