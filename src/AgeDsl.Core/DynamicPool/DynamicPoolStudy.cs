namespace AgeDsl.Core;

/// <summary>What a misread unfished cohort suggests about mortality, weight and yield (Tyler, Beamish and McFarlane 1989).</summary>
public sealed record DynamicPoolStudy : Study<DynamicPoolResult>
{
    public required Species Species { get; init; }

    public IReadOnlyList<ErrorModel> ErrorModels { get; init; } = [];

    /// <summary>The same stock as estimated from misread ages, where those estimates are known and the error model is not.</summary>
    public IReadOnlyList<Species> Perceived { get; init; } = [];

    /// <summary>The age at which recruits are counted. By default the species' first age.</summary>
    public double? RecruitAge { get; init; }

    /// <summary>By default the age of the recruits.</summary>
    public double? FirstCapture { get; init; }

    /// <summary>By default the natural mortality at first capture.</summary>
    public double? FishingMortality { get; init; }

    /// <summary>By default the read ages from first capture on.</summary>
    public AgeRange? CatchCurveAges { get; init; }

    public int? Year { get; init; }

    internal double AgeOfRecruits => RecruitAge ?? Species.Ages.First;

    internal override void Check() => new DynamicPoolAnalysis(this).Views();

    internal override IEnumerable<string> Doubts() =>
    [
        .. Perceived.Prepend(Species).SelectMany(Implausible.Of),
        .. Implausible.Fishing(FishingMortality),
        .. Implausible.Of(ErrorModels, Species.Ages, Year),
    ];

    internal override DynamicPoolResult Run(StudyContext context) => new DynamicPoolAnalysis(this).Run(context);
}
