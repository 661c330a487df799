namespace AgeDsl.Core;

/// <summary>Beverton and Holt's yield per recruit for one species.</summary>
public sealed record YieldPerRecruitStudy : Study<YieldPerRecruitResult>
{
    public required Species Species { get; init; }

    /// <summary>By default the species' first age.</summary>
    public double? FirstCapture { get; init; }

    /// <summary>By default the natural mortality at first capture.</summary>
    public double? FishingMortality { get; init; }

    /// <summary>By default t0.</summary>
    public double? RecruitAge { get; init; }

    internal override void Check() => Species.WeightCurve();

    internal override IEnumerable<string> Doubts() => [.. Implausible.Of(Species), .. Implausible.Fishing(FishingMortality)];

    internal override YieldPerRecruitResult Run(StudyContext context)
    {
        VonBertalanffyWeight weight = Species.WeightCurve();
        var fishing = Fishing.Of(Species, FirstCapture ?? Math.Max(Species.Ages.First, RecruitAge ?? 0), FishingMortality);
        double recruitAge = RecruitAge ?? Math.Min(weight.Start, fishing.FirstCapture);
        return YieldPerRecruitResult.Of(Cohort.BevertonHolt(Species, weight, recruitAge), fishing);
    }
}

public sealed record YieldPerRecruitResult : HarvestResult
{
    internal YieldPerRecruitResult(HarvestResult harvest, YieldSurface isopleths)
        : base(harvest) => Isopleths = isopleths;

    public YieldSurface Isopleths { get; }

    internal static new YieldPerRecruitResult Of(Cohort cohort, Fishing fishing)
    {
        var harvest = HarvestResult.Of(cohort, fishing);
        return new YieldPerRecruitResult(harvest, YieldSurface.Of(cohort, harvest));
    }
}
