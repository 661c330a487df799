namespace AgeDsl.Core;

/// <summary>Turns a model's outputs into results.</summary>
internal static class FitDescription
{
    public static PopulationState State(BuiltModel model, ModelFigures outputs, ModelFigures? errors = null)
    {
        StockState whole = State(model.Context, outputs.Whole, errors?.Whole);
        return new PopulationState
        {
            Series = whole.Series,
            Ages = whole.Ages,
            NaturalMortality = whole.NaturalMortality,
            Advice = whole.Advice,
            Stocks = outputs.Stocks.Index().ToDictionary(
                stock => model.Stocks[stock.Index].Name!, stock => State(model.Context, stock.Item, errors?.Stocks[stock.Index])),
            Selectivity = model.Stocks.SelectMany(stock => stock.Selectivities)
                .ToDictionary(gear => gear.Key, IReadOnlyList<double> (gear) => gear.Value.Values[^model.Context.Ages.Count..].ToArray()),
        };
    }

    public static AssessmentCase Case(ModelFit fit, int starts)
    {
        (BuiltModel model, Slot[] slots) = (fit.Model, fit.Model.Objective.Slots);
        if (!double.IsFinite(fit.Minimum.Value))
        {
            return new AssessmentCase(
                State(model, fit.Outputs.With(_ => double.NaN)) with { Selectivity = new Dictionary<string, IReadOnlyList<double>>() })
            {
                Objective = double.NaN,
                Warnings = [$"The fit failed: at every start the objective is undefined{Undefined(model)}. The catch may exceed the stock, or a formula may be impossible there."],
            };
        }

        double[] flat = fit.StandardErrors(outputs => outputs.Flattened());
        ModelFigures errors = fit.Outputs.With(index => flat[index]);
        model.Outputs(fit.Estimates);
        model.Objective.Evaluate(fit.Estimates);
        new Tape(model.Context.Likelihood.Observations.Select(data => data.Predicted)).Forward();
        Dictionary<string, ParameterEstimate> parameters = slots.Index().DistinctBy(slot => slot.Item.Name)
            .ToDictionary(slot => slot.Item.Name, slot => Estimate(fit, slot.Item, slot.Index));
        return new AssessmentCase(State(model, fit.Outputs, errors))
        {
            Converged = fit.IsConverged,
            Objective = fit.Minimum.Value,
            ParameterCount = slots.Length,
            StartsAtBest = fit.StartsAtBest,
            Components = model.Context.Likelihood.Components.ToDictionary(component => component.Key, component => component.Value.Values[0]),
            Parameters = parameters,
            Warnings = [.. Warnings(fit, parameters, starts)],
            Observations = [.. model.Context.Likelihood.Observations.Select(
                each => each with { Predicted = Frozen(each.Predicted), Sd = each.Sd is null ? null : Frozen(each.Sd) })],
            ErrorModels = [.. model.Context.Errors.Used],
            MainParameters = [.. slots.Where(slot => !slot.IsYearly).Select(slot => slot with { Storage = 0 })],
        };
    }

    // A copy that does not keep the whole recording alive.
    private static Term Frozen(Term term) => new(term.Axes, term.Values.ToArray());

    private static string Undefined(BuiltModel model) =>
        model.Context.Likelihood.Components.Where(component => !double.IsFinite(component.Value.Values[0]))
            .Select(component => component.Key).ToArray() is [_, ..] names ? $", in {FitDoubts.Some(names)}" : "";

    private static ParameterEstimate Estimate(ModelFit fit, Slot slot, int index)
    {
        double value = slot.ToValue(fit.Estimates[index]);
        return new ParameterEstimate(
            value, fit.IsHeld[index] ? null : fit.Covariance.StandardError(index) * (slot.IsLog ? value : slot.Unit), fit.IsHeld[index]);
    }

    private static IEnumerable<string> Warnings(ModelFit fit, Dictionary<string, ParameterEstimate> parameters, int starts)
    {
        if (!fit.IsConverged)
        {
            yield return FitDoubts.Unconverged;
        }

        PopulationModel stated = fit.Model.Context.Specification;
        if (stated is { Weight: null, Species.Weight: null } or { Weight: null, Species: null }
            && stated.Gears.Any(each => each.Gear.Units == CatchUnits.Weight))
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

        if (!double.IsFinite(fit.Outputs.Whole[Output.CatchLimit][0]))
        {
            yield return "There is no catch limit: no F meets the target, or 'recruit_years' holds none of the model's years.";
        }
    }

    private static StockState State(ModelContext model, StockFigures outputs, StockFigures? errors)
    {
        return new StockState
        {
            Series = new StockSeries
            {
                Year = [.. model.Years.Values.Select(year => (int)year)],
                Ssb = outputs[Output.Ssb],
                SsbSe = errors?[Output.Ssb],
                Recruits = outputs[Output.Recruits],
                RecruitsSe = errors?[Output.Recruits],
                Biomass = outputs[Output.Biomass],
                Abundance = outputs[Output.Abundance],
                AbundanceSe = errors?[Output.Abundance],
                CarryingCapacity = model.Specification.Recruitment.Form == RecruitmentForm.DensityDependent ? outputs[Output.CarryingCapacity] : null,
                FishingMortality = outputs[Output.FishingMortality],
                MeanFishingMortality = outputs[Output.MeanFishingMortality],
                AnnualMortality = outputs[Output.AnnualMortality],
            },
            Ages = model.AgeRange.ToArray(),
            NaturalMortality = outputs[Output.NaturalMortality],
            Advice = new CatchAdvice
            {
                Year = (int)model.Years.Values[^1] + model.Specification.Advice.YearsAhead,
                CatchLimit = outputs[Output.CatchLimit][0],
                CatchLimitSe = errors?[Output.CatchLimit][0],
                FishingMortality = outputs[Output.TargetF][0],
                F40 = outputs[Output.F40][0],
                B40 = outputs[Output.B40][0],
            },
        };
    }
}
