using MathNet.Numerics;

namespace AgeDsl.Core.Assembly;

/// <summary>One series or composition of one gear, with the inputs of the graph that hold its data.</summary>
internal abstract record ObservedData(string Name, string Gear, Term Predicted, Term Values)
{
    /// <summary>Null unless it is one of a gear's <c>samples</c>.</summary>
    public SampleLayout? Layout { get; init; }
}

/// <param name="Sd">Of the log, if it is lognormal.</param>
internal sealed record SeriesData(string Name, string Gear, DataKind Kind, Term Predicted, Term Values, Term Sd)
    : ObservedData(Name, Gear, Predicted, Values)
{
    public SeriesErrors Errors { get; init; } = new(SeriesDistribution.Lognormal, Freedom: null);

    /// <summary>Of each error with the one before it. Null if they are independent.</summary>
    public Term? Correlation { get; init; }
}

/// <param name="Amounts">The predicted numbers, from which a truth samples.</param>
/// <param name="YearlySizes">How many fish it samples in each year, or in each of a table's samples.</param>
internal sealed record CompositionData(string Name, string Gear, Term Predicted, Term Values, Term Sizes, Term Amounts, double[] YearlySizes)
    : ObservedData(Name, Gear, Predicted, Values)
{
    /// <summary>Less than its sizes where it is Dirichlet-multinomial.</summary>
    public Term EffectiveSizes { get; init; } = Sizes;
}

/// <summary>Gathers the terms of the objective, and the data that they compare.</summary>
internal sealed class Likelihood(ModelContext model)
{
    /// <summary>An SD that the data would send to 0 stops here, where it no longer changes any figure.</summary>
    public const double LeastRandomSd = 1e-4;

    public OrderedDictionary<string, Term> Components { get; } = [];

    public List<ObservedData> Data { get; } = [];

    /// <summary>The SDs and emphases that say how much each term counts.</summary>
    public List<Term> Weights { get; } = [];

    /// <summary>What the density of the random effects takes as independent and standard normal.</summary>
    public List<Term> Processes { get; } = [];

    public Term Total => field ??= Term.Total(Components.Values);

    public static string NameOf(string component, ModelPoint at) => at.Sex is null ? component : $"{component}_{at.Sex}";

    public static string ComponentOf(DataKind kind, ModelPoint at) => $"{at.Gear}_{(kind == DataKind.Catches ? "catch" : "index")}";

    /// <summary>Null unless the model is fitted to simulated data.</summary>
    public Sample? Simulated(string name)
    {
        if (model.Setting.Simulated is not { } data)
        {
            return null;
        }

        return data.GetValueOrDefault(name) ?? throw new UnusableInputException(
            $"The truth gives no data for '{name}'. It and the estimator must sample the same years and classes.");
    }

    /// <summary>The simulated catches or index of a gear, if the model is fitted to such.</summary>
    public double[]? SimulatedSeries(DataKind kind, ModelPoint at) => Simulated(NameOf(ComponentOf(kind, at), at))?.Values;

    /// <summary>The input that holds a series.</summary>
    /// <param name="given">Null where the data are simulated.</param>
    public Term DataOf(string name, Term? given, Axis years) =>
        Term.Data([years], model.Setting.IsTruth ? null : Simulated(name)?.Values ?? model.ValuesOf(given!.Over(years)));

    /// <summary>The inputs that hold a composition.</summary>
    /// <param name="given">The table's data, or only the sample size of each year where the data are simulated.</param>
    public CompositionData DataOf(string name, PredictedShares predicted, Sample given, ModelPoint at)
    {
        if (model.Setting.SizeFactors.TryGetValue(name, out double factor))
        {
            given = given with { Sizes = [.. given.Sizes.Select(size => factor * size)] };
        }

        Sample? sample = model.Setting.IsTruth ? null : Simulated(name) ?? given;
        if (sample is not null && sample.Values.Length != predicted.Amounts.Count)
        {
            throw new UnusableInputException($"The truth and the estimator must sample the same years and classes for '{name}'.");
        }

        Axis[] axes = predicted.Amounts.Axes;
        Term shares = Term.Data(axes, sample?.Values);
        return new CompositionData(name, at.Gear!, predicted.Shares, shares, Term.Data(axes[..^1], sample?.Sizes), predicted.Amounts, given.Sizes);
    }

    public void Add(string component, Term costs) => Components[component] = Components.GetValueOrDefault(component, 0) + costs.Sum();

    public void AddData(string component, ObservedData data, Term costs, Term emphasis)
    {
        if (Data.Exists(other => other.Name == data.Name))
        {
            throw new UnusableInputException($"Two sets of data are both called '{data.Name}'. Rename a gear, or one of its 'samples'.");
        }

        Data.Add(data);
        Weights.AddRange(data is SeriesData series ? [series.Sd, emphasis] : [emphasis]);
        bool hasConstant = model.Specification.HasStates && data is SeriesData;
        Add(component, emphasis * (costs + (hasConstant ? Constants.LogSqrt2Pi : 0)));
    }

    /// <summary>A prior, or the penalty on some deviations.</summary>
    public void AddPenalty(string component, Term residuals, Term sd, bool isRandom = false)
    {
        if (isRandom)
        {
            AddProcess(component, new Whitening(residuals / sd, 0), sd);
            return;
        }

        model.Parameters.MarkSpread(sd);
        Weights.Add(sd);
        Term costs = ResidualCost.Normal(residuals, sd);
        Add(component, model.Varies(sd) ? costs + Term.Log(sd) : costs);
    }

    /// <summary>The density of some random effects, with every constant.</summary>
    public void AddProcess(string component, Whitening errors, Term sd)
    {
        Weights.Add(sd);
        Processes.Add(errors.Values);
        Add(component, errors.Cost(sd) + Constants.LogSqrt2Pi);
    }

    /// <param name="kind">The gear's key for it, such as <c>ages</c>.</param>
    public void AddComposition(string kind, string name, PredictedShares predicted, Sample given, Composition composition, ModelPoint at)
    {
        CompositionData data = DataOf(name, predicted, given, at);
        Term costs = composition.Likelihood == CompositionLikelihood.OffsetMultinomial
            ? Multinomial.OffsetCost(predicted, data.Values, data.Sizes, composition.Floor)
            : Multinomial.Cost(predicted, data.Values, data.Sizes, composition.Floor);
        Term emphasis = at.Require(at.OfGear($"{kind}_emphasis"), Domain.NotNegative, composition.Emphasis);
        AddData($"{at.Gear}_{kind}", data, costs, emphasis);
    }
}
