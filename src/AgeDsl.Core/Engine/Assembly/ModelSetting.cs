namespace AgeDsl.Core.Assembly;

/// <summary>One build of a population model: for which case, on which data, and up to which year.</summary>
internal sealed record ModelSetting(PopulationModel Model, ModelCase Case)
{
    /// <summary>Whether the model is to generate data rather than fit them.</summary>
    public bool IsTruth { get; init; }

    /// <summary>By the name of each series, in place of the tables. A replicate later binds others in their place.</summary>
    public IReadOnlyDictionary<string, Sample>? Simulated { get; init; }

    /// <summary>How many of the last years are left out.</summary>
    public int Peel { get; init; }

    /// <summary>The keys whose labels start with the kind of their owner.</summary>
    public IReadOnlySet<ParameterId> Qualified { get; init; } = new HashSet<ParameterId>();

    public bool IsSimulated => IsTruth || Simulated is not null;

    public AgeRange Ages =>
        Case.Ages ?? Model.Ages ?? Model.Species?.Ages ?? throw new UnusableInputException("The model needs 'ages' or a 'species'.");
}
