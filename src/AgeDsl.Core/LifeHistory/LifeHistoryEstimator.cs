namespace AgeDsl.Core;

/// <summary>What the growth curve is fitted to.</summary>
public enum GrowthFit
{
    /// <summary>The mean length of the aged fish at each age, unweighted, as in Lai and Gunderson (1987).</summary>
    MeanLengths,

    /// <summary>Every aged fish.</summary>
    Individuals,

    /// <summary>Mean lengths weighted by the length frequency, which a length-stratified sample needs.</summary>
    WeightedMeanLengths,
}

/// <summary>Growth and survival from one reading of a sample. NaN marks what could not be estimated.</summary>
internal readonly record struct LifeHistoryDraw(VonBertalanffy Growth, double Survival);

/// <summary>One thread's workspace for estimating growth and survival. After construction it allocates nothing.</summary>
internal sealed class LifeHistoryEstimator(AgeRange ages, GrowthFit growthFit, CatchCurveSurvival catchCurve)
{
    private readonly GrowthFitter fitter = new(ages.Count);

    public AgeTotals[] Totals { get; } = new AgeTotals[ages.Count];

    public double MeanLength(int index) => growthFit == GrowthFit.WeightedMeanLengths ? Totals[index].WeightedMeanLength : Totals[index].MeanLength;

    public LifeHistoryDraw Replicate(Rereading rereading, RandomStream random, double nearK)
    {
        rereading.Draw(random, Totals);
        return Estimate(nearK);
    }

    /// <param name="nearK">Where the search for K starts; NaN to search its whole range.</param>
    public LifeHistoryDraw Estimate(double nearK)
    {
        fitter.Clear();
        double recruited = 0;
        double yearsPastRecruitment = 0;
        double inPlusGroup = 0;
        for (int index = 0; index < Totals.Length; index++)
        {
            int age = ages.First + index;
            if (Totals[index].Aged == 0)
            {
                continue;
            }

            // The mean length of a plus group is not that of its first age.
            bool isPlusGroup = age == catchCurve.PlusGroup;
            double length = MeanLength(index);
            if (!double.IsNaN(length) && !isPlusGroup)
            {
                fitter.Add(age, length, growthFit == GrowthFit.Individuals ? Totals[index].Aged : 1);
            }

            if (age >= catchCurve.FromAge)
            {
                double fish = Totals[index].Measured;
                recruited += fish;
                yearsPastRecruitment += (age - catchCurve.FromAge) * fish;
                inPlusGroup += isPlusGroup ? fish : 0;
            }
        }

        VonBertalanffy growth = fitter.FitFrom(nearK);
        double survival = catchCurve.Estimate(recruited, yearsPastRecruitment, inPlusGroup);
        return new LifeHistoryDraw(growth.IsFitted ? growth : fitter.Fit(), survival);
    }
}
