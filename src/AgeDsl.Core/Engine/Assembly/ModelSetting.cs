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

    /// <summary>By the name of a composition, what multiplies its sample sizes.</summary>
    public IReadOnlyDictionary<string, double> SizeFactors { get; init; } = new Dictionary<string, double>();

    /// <summary>The input that stands for a fixed parameter in its profile.</summary>
    public Term? Profiled { get; init; }

    /// <summary>The last year that has real data, where a closed loop has added others.</summary>
    public int? Present { get; init; }

    /// <summary>Whether it is the true stock of a closed loop.</summary>
    public bool IsOperating { get; init; }

    /// <summary>The error after the present, where that is not the case's.</summary>
    public AgeingError? FutureError { get; init; }

    public bool IsSimulated => IsTruth || Simulated is not null;

    public AgeRange Ages =>
        Case.Ages ?? Model.Ages ?? Model.Species?.Ages ?? throw new UnusableInputException("The model needs 'ages' or a 'species'.");
}
