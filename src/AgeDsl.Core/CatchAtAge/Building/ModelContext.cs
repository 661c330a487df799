namespace AgeDsl.Core;

/// <summary>One build of a population model: for which case, on which data, and up to which year.</summary>
internal sealed record ModelSetting(PopulationModel Model, ModelCase Case)
{
    /// <summary>Set where the model is to generate data rather than fit them.</summary>
    public TruthSource? Truth { get; init; }

    /// <summary>By the name of each series, in place of the tables.</summary>
    public IReadOnlyDictionary<string, Sample>? Simulated { get; init; }

    /// <summary>How many of the last years are left out.</summary>
    public int Peel { get; init; }

    /// <summary>The sampled numbers at true age by which weight and maturity are corrected, for each stock.</summary>
    public IReadOnlyList<double[]>? SampledAges { get; init; }

    /// <summary>The same on the data that an operating model generated.</summary>
    public ModelSetting Fitting(BuiltModel truth) =>
        this with { Simulated = truth.Context.Likelihood.Observations.ToDictionary(data => data.Name, data => data.Observed) };
}

/// <summary>What all parts of a population model share while it is built.</summary>
internal sealed class ModelContext
{
    private readonly ModelSetting setting;

    public ModelContext(ModelSetting setting)
    {
        this.setting = setting;
        AgeRange = Case.Ages ?? Specification.Ages ?? Specification.Species?.Ages ?? throw new UnusableInputException("The model needs 'ages' or a 'species'.");
        Ages = Axis.Of(Dimension.Age, AgeRange.ToArray());
        Years = Axis.Of(
            Dimension.Year, Enumerable.Range(Specification.Years.First, Math.Max(0, Specification.Years.Last - Specification.Years.First + 1 - setting.Peel)));
        if (Years.Count < 2 || Ages.Count < 2)
        {
            throw new UnusableInputException("A population model needs at least two years and two ages, also in its retrospective analysis.");
        }

        Lengths = Specification.Growth is { } growth ? new Axis(Dimension.Length, [.. growth.Lengths.Distinct().Order()]) : null;
        (Parameters, Likelihood, Errors) = (new ParameterSet(this), new Likelihood(setting), new ErrorMatrices(this));
    }

    public PopulationModel Specification => setting.Model;

    public ModelCase Case => setting.Case;

    public TruthSource? Truth => setting.Truth;

    public IReadOnlyList<double[]>? SampledAges => setting.SampledAges;

    public AgeRange AgeRange { get; }

    public Axis Years { get; }

    public Axis Ages { get; }

    public Axis? Lengths { get; }

    /// <summary>One null where the sexes are not told apart.</summary>
    public IReadOnlyList<string?> Sexes => [.. Specification.Sexes.DefaultIfEmpty()];

    public ParameterSet Parameters { get; }

    public Likelihood Likelihood { get; }

    public ErrorMatrices Errors { get; }

    public InputAudit Audit { get; } = new();

    public Term MeanLength(ModelPoint at) => at.Checked(
        "length", Specification.Length
            ?? throw new UnusableInputException("A formula or a selectivity uses 'length', so the model needs 'length' or 'growth'."), null, 0);
}
