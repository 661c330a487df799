namespace AgeDsl.Core;

/// <summary>Turns a fit into a result, with its warnings.</summary>
internal sealed class FitDescription(ModelFit fit, int starts)
{
    private BuiltModel Model => fit.Model;

    private ModelContext Context => fit.Model.Context;

    private Slot[] Slots => Model.Objective.Slots;

    public static AssessmentCase Of(ModelFit fit, int starts)
    {
        var description = new FitDescription(fit, starts);
        return double.IsFinite(fit.Minimum.Value) ? description.Fitted() : description.Failed();
    }

    private AssessmentCase Fitted()
    {
        ModelFigures errors = StandardErrors();
        PopulationState state = StateDescription.Of(Model, fit.Outputs, errors);
        Dictionary<string, ParameterEstimate> parameters = [];
        foreach ((int index, Slot slot) in Slots.Index())
        {
            parameters.TryAdd(slot.Name, EstimateOf(index));
        }

        Observation[] observations = Model.Observations();
        return new AssessmentCase(state)
        {
            Converged = fit.IsConverged,
            Singular = parameters.Values.Any(found => found.IsUndetermined),
            Objective = fit.Minimum.Value,
            ParameterCount = Slots.Length,
            StartsAtBest = fit.StartsAtBest,
            Components = Components(),
            Parameters = parameters,
            Warnings = [.. Warnings(parameters, state)],
            Observations = observations,
            DataAndWeights = DataAndWeights(observations),
            ErrorModels = [.. Context.Errors.Used],
            MainParameters = [.. Slots.Where(slot => !slot.Parameter.IsSeries)],
        };
    }

    private AssessmentCase Failed()
    {
        PopulationState nothing = StateDescription.Of(Model, fit.Outputs.With(_ => double.NaN));
        string[] undefined = [.. Components().Where(component => !double.IsFinite(component.Value)).Select(component => component.Key)];
        string place = undefined.Length > 0 ? $", in {FitDoubts.Some(undefined)}" : "";
        string warning = $"The fit failed: at every start the objective is undefined{place}. "
            + "The catch may exceed the stock, or a formula may be impossible there.";
        return new AssessmentCase(nothing with { Selectivity = new Dictionary<string, IReadOnlyList<double>>() })
        {
            Objective = double.NaN,
            Warnings = [warning],
        };
    }

    // An estimated weight is part of the likelihood, so its value does not count.
    private double[] DataAndWeights(Observation[] observations)
    {
        double[] Stated(Term weight) => Traversal.ParametersOf(weight).Any() ? [double.NaN] : Context.ValuesOf(weight);

        IEnumerable<double> data = observations.SelectMany(each => each.Observed.Values.Concat(each.Observed.Sizes));
        return [.. data, .. Context.Likelihood.Weights.SelectMany(Stated)];
    }

    private Dictionary<string, double> Components() =>
        Context.Likelihood.Components.ToDictionary(component => component.Key, component => Context.Evaluator.Number(component.Value));

    private ModelFigures StandardErrors()
    {
        ModelFigures layout = fit.Outputs;
        double[] errors = new double[layout.Count];
        var method = new DeltaMethod((point, values) => Model.Outputs(point).Flatten(values), Slots.Length, errors.Length);
        method.StandardErrors(fit.Estimates, fit.Covariance, errors);
        return layout.With(index => errors[index]);
    }

    private ParameterEstimate EstimateOf(int index)
    {
        Transform transform = Slots[index].Transform;
        double searched = fit.Estimates[index];
        double? error = fit.IsHeld[index] ? null : fit.Covariance.StandardError(index) * transform.Slope(searched);
        return new ParameterEstimate(transform.ToValue(searched), error, fit.IsHeld[index]);
    }

    private IEnumerable<string> Warnings(Dictionary<string, ParameterEstimate> parameters, PopulationState state)
    {
        if (!fit.IsConverged)
        {
            yield return FitDoubts.Unconverged;
        }

        PopulationModel stated = Context.Specification;
        if (stated.Weight is null && stated.Species?.Weight is null && stated.Gears.Any(each => each.Gear.Units == CatchUnits.Weight))
        {
            yield return "No 'weight' is given, so every fish weighs 1. Give one, or give 'units: numbers' to the gears that count fish.";
        }

        foreach (string doubt in FitDoubts.Of(parameters))
        {
            yield return doubt;
        }

        if (fit.RivalGap is { } gap)
        {
            yield return Invariant($"There are rival optima: another start ended only {gap:F2} higher, and may tell another story.");
        }
        else if (fit.StartsAtBest == 1 && starts > 1)
        {
            yield return FitDoubts.ReachedOnce(starts);
        }

        if (!double.IsFinite(state.Advice.CatchLimit))
        {
            yield return "There is no catch limit: no F meets the target, or 'recruit_years' holds none of the model's years.";
        }
    }
}
