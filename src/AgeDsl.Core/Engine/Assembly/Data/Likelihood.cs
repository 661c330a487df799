namespace AgeDsl.Core.Assembly;

/// <summary>One series or composition of one gear, with the inputs of the graph that hold its data.</summary>
internal abstract record ObservedData(string Name, string Gear, Term Predicted, Term Values);

/// <param name="Sd">Of the log.</param>
internal sealed record SeriesData(string Name, string Gear, DataKind Kind, Term Predicted, Term Values, Term Sd)
    : ObservedData(Name, Gear, Predicted, Values);

/// <param name="Amounts">The predicted numbers, from which a truth samples.</param>
/// <param name="YearlySizes">How many fish it samples in each year.</param>
internal sealed record CompositionData(string Name, string Gear, Term Predicted, Term Values, Term Sizes, Term Amounts, double[] YearlySizes)
    : ObservedData(Name, Gear, Predicted, Values);

/// <summary>Gathers the terms of the objective, and the data that they compare.</summary>
internal sealed class Likelihood(ModelContext model)
{
    public OrderedDictionary<string, Term> Components { get; } = [];

    public List<ObservedData> Data { get; } = [];

    /// <summary>The SDs and emphases that say how much each term counts.</summary>
    public List<Term> Weights { get; } = [];

    public Term Total => field ??= Term.Total(Components.Values);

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

    /// <summary>A prior, or the penalty on some deviations.</summary>
    public void AddPenalty(string component, Term residuals, Term sd)
    {
        model.Parameters.MarkSpread(sd);
        Weights.Add(sd);
        Add(component, NormalCost.Of(residuals, sd));
    }

    /// <summary>A lognormal catch or index.</summary>
    /// <param name="given">Null where the data are simulated.</param>
    public void AddSeries(DataKind kind, Term predicted, Term? given, Term sd, ModelPoint at)
    {
        Gear gear = model.Specification.GearNamed(at.Gear)!;
        string component = ComponentOf(kind, at);
        string name = NameOf(component, at);
        double[]? values = model.Setting.IsTruth ? null : Simulated(name)?.Values ?? model.ValuesOf(given!.Over(at.Years));
        var data = new SeriesData(name, at.Gear!, kind, predicted, Term.Data([at.Years], values), sd.Over(at.Years));
        Data.Add(data);

        Term emphasis = at.Require(at.OfGear("emphasis"), Domain.NotNegative, gear.Emphasis);
        Weights.AddRange([data.Sd, emphasis]);
        Term residuals = LognormalSeries.Residuals(data.Values, predicted, gear.Floor);
        Add(component, emphasis * NormalCost.Of(residuals, data.Sd, gear.WithConstant));
    }

    /// <param name="kind">The gear's key for it, such as <c>ages</c>.</param>
    /// <param name="given">The table's data, or only the sample size of each year where the data are simulated.</param>
    public void AddComposition(string kind, string name, PredictedShares predicted, Sample given, Composition composition, ModelPoint at)
    {
        Sample? sample = model.Setting.IsTruth ? null : Simulated(name) ?? given;
        Axis[] axes = predicted.Amounts.Axes;
        if (sample is not null && sample.Values.Length != predicted.Amounts.Count)
        {
            throw new UnusableInputException($"The truth and the estimator must sample the same years and classes for '{name}'.");
        }

        Term shares = Term.Data(axes, sample?.Values);
        Term sizes = Term.Data(axes[..^1], sample?.Sizes);
        Data.Add(new CompositionData(name, at.Gear!, predicted.Shares, shares, sizes, predicted.Amounts, given.Sizes));

        Term costs = composition.Likelihood == CompositionLikelihood.OffsetMultinomial
            ? Multinomial.OffsetCost(predicted, shares, sizes, composition.Floor)
            : Multinomial.Cost(predicted, shares, sizes, composition.Floor);
        Term emphasis = at.Require(at.OfGear($"{kind}_emphasis"), Domain.NotNegative, composition.Emphasis);
        Weights.Add(emphasis);
        Add($"{at.Gear}_{kind}", costs * emphasis);
    }

    /// <summary>The simulated catches or index of a gear, if the model is fitted to such.</summary>
    public double[]? SimulatedSeries(DataKind kind, ModelPoint at) => Simulated(NameOf(ComponentOf(kind, at), at))?.Values;

    public static string NameOf(string component, ModelPoint at) => at.Sex is null ? component : $"{component}_{at.Sex}";

    private static string ComponentOf(DataKind kind, ModelPoint at) => $"{at.Gear}_{(kind == DataKind.Catches ? "catch" : "index")}";

    private void Add(string component, Term costs) => Components[component] = Components.GetValueOrDefault(component, 0) + costs.Sum();
}
