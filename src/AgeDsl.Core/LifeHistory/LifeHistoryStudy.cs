namespace AgeDsl.Core;

/// <summary>What ageing error does to growth, survival and yield per recruit (Lai and Gunderson 1987).</summary>
public sealed record LifeHistoryStudy : Study<LifeHistoryResult>
{
    public required Species Species { get; init; }

    /// <summary>Its ages are taken as true.</summary>
    public required AgeLengthSample Data { get; init; }

    public required IReadOnlyList<ErrorModel> ErrorModels { get; init; }

    public int Replicates { get; init; } = 1000;

    public GrowthFit GrowthFit { get; init; }

    /// <summary>By default the most numerous age.</summary>
    public int? SurvivalFromAge { get; init; }

    /// <summary>By default the age from which survival is estimated.</summary>
    public double? FirstCapture { get; init; }

    /// <summary>By default the natural mortality at first capture.</summary>
    public double? FishingMortality { get; init; }

    /// <summary>By default each growth curve's t0, as in the paper.</summary>
    public double? RecruitAge { get; init; }

    public int? Year { get; init; }

    internal override Study WithReplicates(int count) => this with { Replicates = count };

    internal override void Check()
    {
        var found = new AgeRange(Data.Fish.Min(fish => fish.Age), Data.Fish.Max(fish => fish.Age));
        if (!Species.Ages.Contains(found))
        {
            throw new UnusableInputException(
                $"'{Data.Name}' holds fish of ages {found}, but the ages of '{Species.Name}' are {Species.Ages}. Widen the species' ages, or correct the data.");
        }

        foreach (ErrorModel model in ErrorModels)
        {
            model.ToMatrix(Species.Ages, year: Year);
        }
    }

    internal override IEnumerable<string> Doubts() =>
        [
            .. Data.Groups.Select(group => $"All values of '{group}' are pooled, because 'groups' divides only a 'growth' analysis. To take one, pick it with 'where'."),
            .. Implausible.Of(Species), .. Implausible.Fishing(FishingMortality), .. Implausible.Of(ErrorModels, Species.Ages, Year)];

    internal override LifeHistoryResult Run(StudyContext context)
    {
        Check();
        return LifeHistoryAnalysis.Of(this).Run(context);
    }
}
