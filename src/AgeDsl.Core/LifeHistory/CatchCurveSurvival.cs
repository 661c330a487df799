namespace AgeDsl.Core;

/// <summary>Annual survival from the numbers at age (Chapman and Robson 1960; Robson and Chapman 1961).</summary>
/// <param name="FromAge">The first age that is fully recruited.</param>
/// <param name="PlusGroup">The age that holds all older fish too, if one does.</param>
/// <param name="AreCounts">False where the numbers are catch rates or shares.</param>
internal readonly record struct CatchCurveSurvival(int FromAge, int? PlusGroup, bool AreCounts)
{
    /// <summary>
    /// S = T / (n + T - 1) for n counted fish that are T years past recruitment in all. With m of them in a plus group,
    /// S = T / (n - m + T). For rates, S = T / (n + T), which has no unit.
    /// </summary>
    public double Estimate(double fish, double yearsPastRecruitment, double inPlusGroup)
    {
        if (PlusGroup is not null)
        {
            return fish > inPlusGroup ? yearsPastRecruitment / (fish - inPlusGroup + yearsPastRecruitment) : double.NaN;
        }

        double smallSampleTerm = AreCounts ? 1 : 0;
        return fish > smallSampleTerm ? yearsPastRecruitment / (fish + yearsPastRecruitment - smallSampleTerm) : double.NaN;
    }
}
