namespace AgeDsl.Core.Assembly;

/// <summary>Recruitment deviations in runs of years, which may start before the model does, with their bias ramp and their penalty.</summary>
internal sealed class RecruitmentEras(Recruitment stated, Term sd, ModelPoint at)
{
    // Holds the mean of an era's parameters at 0, though the deviations do not depend on it.
    private const double MeanPenalty = 10_000;

    private List<Era> Eras => field ??= [.. stated.Eras.Select(EraOf).Where(era => era.Years.Count > 0)];

    private Axis Years => field ??= new(Dimension.Year, [.. Eras.SelectMany(era => era.Years.Values).Append(at.Years.First).Distinct().Order()]);

    /// <summary>By year, over those that have one.</summary>
    public Term Deviations => field ??= Term.Zeros(Years) + Term.Total(Eras.Select(era => era.Deviations.At(Years)));

    private Term Correlation => field ??= at.Require(
        ParameterId.OfModel("recruitment_correlation"), new Domain(-1, 1), stated.Correlation, new Quantity { Start = 0, Min = -0.99, Max = 0.99 });

    /// <summary>What is left of the last year's deviation in later years, as a factor.</summary>
    public Term CarriedInto(Axis later)
    {
        Term last = Deviations.At(at.Years).In(at.Years.Last);
        return Correlation.Is(0) ? 1 : Term.Exp(last * Term.Power(Correlation, Term.Of(later) - at.Years.Last));
    }

    /// <summary>The era's factor times exp(deviation - ramp sd^2 / 2), for any years.</summary>
    public Term Factors(Axis years)
    {
        // A mean of earlier recruits has had its correction.
        double Corrected(double year) => EraIn(year)?.Recruits == ForecastRecruits.Mean ? 0 : RampIn(year);

        Term ramp = Term.Constant([years], [.. years.Values.Select(Corrected)]);
        Term ofDeviations = Term.Exp(Deviations.At(years) - (0.5 * sd * sd * ramp));
        double[] ofEras = [.. years.Values.Select(year => EraIn(year)?.RecruitFactor ?? 1)];
        return ofEras.All(factor => factor == 1) ? ofDeviations : ofDeviations * Term.Constant([years], ofEras);
    }

    public RecruitmentEra? EraIn(double year) => Eras.Find(era => era.Years.Contains(year))?.Stated;

    public void Penalise(string component)
    {
        Term correlation = Correlation;
        Term before = Deviations.Take(Years, index => Years.IndexOf(Years.Values[index] - 1));
        double first = Eras.Select(era => era.Years.First).DefaultIfEmpty().Min();
        Term kept = correlation.Is(0) ? 0 : correlation * Term.Greater(Term.Of(Years), first);
        Term innovationSd = correlation.Is(0) ? sd : sd * Term.Sqrt(1 - (kept * kept));
        at.Model.Quantities.Innovations.AddRange(Eras.Select(era => new Innovation(era.Deviations, (kept * before).Over(era.Years), innovationSd.At(era.Years))));
        Term errors = Deviations - (kept * before);
        if (stated.Random)
        {
            Eras.ForEach(era => Integrate(component, era, errors, innovationSd));
            return;
        }

        Term costs = ResidualCost.Normal(errors, innovationSd) + at.Model.Habits.CostOfCorrelation(kept);

        Likelihood likelihood = at.Model.Likelihood;
        at.Model.Parameters.MarkSpread(sd);
        likelihood.Weights.Add(sd);
        foreach ((RecruitmentEra era, Axis years, Term deviations, Term mean) in Eras)
        {
            double logSds = at.Model.Habits.CountOfLogSd(sd, [.. years.Values.Select(RampIn)]);
            likelihood.Weights.AddRange([era.Emphasis, era.ExtraEmphasis]);
            likelihood.Add(component, era.Emphasis * (costs.At(years).Sum() + (logSds * Term.Log(sd))));
            likelihood.Add(component, (era.ExtraEmphasis * ResidualCost.Normal(deviations, sd)).Sum() + (MeanPenalty * mean * mean));
        }
    }

    private void Integrate(string component, Era era, Term errors, Term errorSd)
    {
        if (era.Stated is not { SumToZero: false, Emphasis: 1, ExtraEmphasis: 0 })
        {
            throw new UnusableInputException("Random recruits need a true density. Remove 'sum_to_zero' and any emphasis from their eras.");
        }

        at.Model.Likelihood.AddPenalty(component, errors.At(era.Years), errorSd.At(era.Years), isRandom: true);
    }

    private double RampIn(double year)
    {
        bool isCorrected = Eras.Exists(era => era.Stated.BiasCorrection && era.Years.Contains(year)) && year <= at.Years.Last;
        if (!isCorrected || (stated.BiasRamp is null && !stated.BiasCorrection))
        {
            return 0;
        }

        // A ramp is for deviations that the data shrink. Those that a closed loop draws vary in full.
        return year > at.Model.Setting.Present ? 1 : stated.BiasRamp?.In(year) ?? 1;
    }

    // A retrospective fit has no deviations for the years that it leaves out.
    private Era EraOf(KeyValuePair<string, RecruitmentEra> named)
    {
        RecruitmentEra era = named.Value;
        int last = at.Model.Setting.Peel > 0 ? Math.Min(era.Years.Last, (int)at.Years.Last) : era.Years.Last;
        var years = Axis.Of(Dimension.Year, Enumerable.Range(era.Years.First, Math.Max(0, last - era.Years.First + 1)));
        if (years.Count == 0)
        {
            return new Era(era, years, 0, 0);
        }

        ParameterId id = at.OfStock($"recruitment_{named.Key}").Part("deviation");
        Term values = at.Model.Quantities.Series(id, era.Deviations with { IsRandom = stated.Random }, years, at);
        Term mean = era.SumToZero ? values.Sum() / years.Count : 0;
        return new Era(era, years, at.Model.Quantities.DrawnInstead(id, values - mean, sd, years), mean);
    }

    private sealed record Era(RecruitmentEra Stated, Axis Years, Term Deviations, Term Mean);
}
