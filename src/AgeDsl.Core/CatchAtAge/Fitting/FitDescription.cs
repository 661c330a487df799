namespace AgeDsl.Core;

/// <summary>Turns a fit into a result, with its warnings.</summary>
/// <param name="isAssessment">Whether it is fitted to real data, and so needs residuals and an outlook.</param>
internal sealed class FitDescription(ModelFit fit, int starts, bool isAssessment)
{
    // Above this CV, a limit that follows a rule has an interval that reaches well past the rule's corners.
    private const double SteepCv = 0.5;

    public StandardErrors Errors => field ??= new FitErrors(fit, Projecting).Find();

    private BuiltModel Model => fit.Model;

    private ModelContext Context => fit.Model.Context;

    private Slot[] Slots => Model.Objective.Slots;

    private IAdviser? Projecting => isAssessment && Model.Advisers is [var only] ? only : null;

    public static AssessmentCase Of(ModelFit fit, int starts) => new FitDescription(fit, starts, isAssessment: false).Describe();

    public AssessmentCase Describe() => double.IsFinite(fit.Minimum.Value) ? Fitted() : Failed();

    private static bool IsDepleted(StockState stock) => stock.Advice.FishingMortality > 0 && stock.Series.Ssb[^1] < stock.Advice.TargetSsb / 2;

    private AssessmentCase Fitted()
    {
        ModelFigures errors = Errors.Figures;
        PopulationState state = StateDescription.Of(Model, fit.Outputs, errors);
        state = Projecting is { } adviser ? state with { Outlook = WithErrors(state.Outlook ?? adviser.Look()) } : state;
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
            Parameters = parameters.Concat(RandomDeviations()).DistinctBy(each => each.Key).ToDictionary(),
            RandomEffects = Model.Objective.Effects.Length,
            FrancisWeights = Context.Setting.SizeFactors.Count > 0 ? Context.Setting.SizeFactors : null,
            Starts = [.. fit.Descents.Select(descent => new StartOutcome(descent.Value, descent.IsConverged))],
            AtAge = [.. Model.Stocks.SelectMany(AtAge)],
            Fits = isAssessment && fit.IsConverged ? OneStepAhead.Of(Model) : [],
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
        string warning = Context.Parameters.Random.Count > 0
            ? "The fit failed: at every start the search for the random effects found no mode. Try other starts, or fewer random effects."
            : $"The fit failed: at every start the objective is undefined{place}. The catch may exceed the stock, or a formula may be impossible there.";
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

        IEnumerable<double> StatedSizes(Observation each) =>
            each.Observed.Sizes.Select(size => (double)(float)(size / Context.Setting.SizeFactors.GetValueOrDefault(each.Name, 1)));

        IEnumerable<double> data = observations.SelectMany(each => each.Observed.Values.Concat(StatedSizes(each)));
        return [.. data, .. Context.Likelihood.Weights.SelectMany(Stated)];
    }

    private Dictionary<string, double> Components() =>
        Context.Likelihood.Components.ToDictionary(component => component.Key, component => Context.Evaluator.Number(component.Value));

    private Outlook WithErrors(Outlook outlook)
    {
        ForecastStep Of(ForecastStep step, int year) => step with { SsbSe = Errors.Projection[2 * year], DeadCatchSe = Errors.Projection[(2 * year) + 1] };
        return outlook with { Years = [.. outlook.Years.Select(Of)] };
    }

    private IEnumerable<AtAgeHistory> AtAge(Stock stock) =>
        stock.Sexes.Select(sex => new AtAgeHistory(stock.Name, sex.Biology.Sex, Context.ValuesOf(sex.Numbers), Context.ValuesOf(sex.FishingMortality)));

    // States are given as numbers and F at age.
    private IEnumerable<KeyValuePair<string, ParameterEstimate>> RandomDeviations()
    {
        double[] effects = [.. Model.Objective.Effects];
        foreach ((int index, Slot slot) in Model.Objective.AllSlots[Slots.Length..].Index().Where(each => !each.Item.Parameter.IsState))
        {
            double error = Errors.Effects[index] * slot.Transform.Slope(effects[index]);
            yield return new(slot.Name, new ParameterEstimate(slot.Transform.ToValue(effects[index]), error, OnBound: false));
        }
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

        if (state.Outlook?.Years.Where(year => !year.IsTaken).Select(year => year.Year).ToArray() is [_, ..] untaken)
        {
            yield return $"The stock cannot give the catches that the forecast asks of it in {Phrases.Numbered("year", untaken)}.";
        }

        bool hasRule = stated.Advice.Rule is not null || stated.Forecast?.Rule?.Ramp is not null;
        if (isAssessment && !hasRule)
        {
            foreach ((string name, StockState stock) in state.Stocks.DefaultIfEmpty(new("", state)).Where(each => IsDepleted(each.Value)))
            {
                double percent = 100 * stock.Series.Ssb[^1] / stock.Advice.TargetSsb;
                string whose = name == "" ? "" : $" of '{name}'";
                yield return Invariant($"Spawning biomass{whose} is only {percent:F0}% of its target, but the advice takes the full target F. ")
                    + "Give it a 'rule'.";
            }
        }

        if (isAssessment && hasRule && state.Advice.CatchLimitSe > SteepCv * state.Advice.CatchLimit)
        {
            yield return "The catch limit's interval is no guide here: it is lognormal, and ignores the corners of the rule. "
                + "The limit may be near 0, and the top of the interval may be more than the rule can allow. Judge it by the intervals of biomass.";
        }

        if (!double.IsFinite(state.Advice.CatchLimit))
        {
            yield return "There is no catch limit: no F meets the target, or 'recruit_years' holds none of the model's years.";
        }
    }
}
