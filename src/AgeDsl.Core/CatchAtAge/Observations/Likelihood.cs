namespace AgeDsl.Core;

/// <summary>The kinds of data that a simulation can give sampling error.</summary>
public enum DataKind
{
    Catches,
    Indices,
    Compositions,
}

/// <param name="Values">A series, or the shares of each row of a composition.</param>
/// <param name="Sizes">The sample size of each row.</param>
internal sealed record Sample(double[] Values, double[] Sizes);

/// <summary>Some data beside what the model predicts for them.</summary>
/// <param name="Sd">Of the log, for a catch or an index.</param>
internal sealed record Observation(string Name, DataKind Kind, Term Predicted, Sample Observed, Term? Sd = null);

/// <summary>Gathers the terms of the objective. A truth has no objective: it draws its data here instead.</summary>
internal sealed class Likelihood(ModelSetting setting)
{
    public OrderedDictionary<string, Term> Components { get; } = [];

    public List<Observation> Observations { get; } = [];

    public bool IsSimulated => setting.Truth is not null || setting.Simulated is not null;

    /// <summary>The simulated data of this name, if there are any yet.</summary>
    public Sample? Simulated(string name) => setting.Simulated is not { } data ? null
        : data.GetValueOrDefault(name)
            ?? throw new UnusableInputException($"The truth gives no data for '{name}'. It and the estimator must sample the same years and classes.");

    /// <summary>Minus the log of a normal density. The log of an SD that is not estimated is a constant, and is left out unless asked for.</summary>
    public void AddNormal(string component, Term residuals, Term sd, Term? emphasis = null, bool withConstant = false)
    {
        Term costs = residuals * residuals * (0.5 / (sd * sd));
        Add(component, ((sd.IsVariable || withConstant ? costs + Term.Log(sd) : costs) * (emphasis ?? 1)).Sum());
    }

    /// <summary>A lognormal catch or index.</summary>
    public void AddSeries(string component, string name, DataKind kind, Term predicted, Term? given, Term sd, Gear gear, ModelPoint at)
    {
        sd = sd.Over(at.Years);
        Sample sample = setting.Truth?.Series(kind, predicted, sd) ?? Simulated(name) ?? new Sample(given!.Over(at.Years).Values.ToArray(), []);
        Term observed = new([at.Years], sample.Values);
        Observations.Add(new Observation(name, kind, predicted, sample, sd));
        AddNormal(component, Term.Log(observed + gear.Floor) - Term.Log(predicted + gear.Floor), sd,
            at.Checked($"{at.Gear}_emphasis", gear.Emphasis, null, 0), gear.WithConstant);
    }

    /// <param name="amounts">Predicted numbers, whose shares along the last axis are compared.</param>
    /// <param name="totals">What the amounts are divided by to give those shares.</param>
    /// <param name="given">The table's data, or only the sample size of each year where the data are simulated.</param>
    public void AddComposition(string component, string name, Term amounts, Term totals, Sample given, Composition composition, ModelPoint at)
    {
        Term predicted = amounts / totals;
        Sample sample = setting.Truth?.Composition(amounts, given.Sizes) ?? Simulated(name) ?? given;
        Observations.Add(new Observation(name, DataKind.Compositions, predicted, sample));
        bool isOffset = composition.Likelihood == CompositionLikelihood.OffsetMultinomial;
        double[] weights = [.. sample.Values.Select(share => isOffset ? share + composition.Floor : share)];
        Term costs = new MultinomialCost(amounts, totals, weights, isOffset ? weights : [.. weights.Select(_ => 1.0)], composition.Floor).Record();
        Add(component, (costs * new Term(totals.Axes, sample.Sizes) * at.Checked($"{component}_emphasis", composition.Emphasis, null, 0)).Sum());
    }

    private void Add(string component, Term cost) => Components[component] = Components.TryGetValue(component, out Term? earlier) ? earlier + cost : cost;
}
