namespace AgeDsl.Core;

/// <summary>Turns a model's outputs into results.</summary>
internal static class FitDescription
{
    public static PopulationState State(BuiltModel model, double[][][] outputs, double[][][]? errors = null)
    {
        StockState Stock(int index) => State(model.Context, outputs[index], errors?[index]);
        StockState whole = Stock(0);
        return new PopulationState
        {
            Series = whole.Series,
            Ages = whole.Ages,
            NaturalMortality = whole.NaturalMortality,
            Advice = whole.Advice,
            Stocks = model.Stocks.Index().Where(_ => model.Stocks.Length > 1).ToDictionary(stock => stock.Item.Name!, stock => Stock(stock.Index + 1)),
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
                State(model, Reshaped(fit.Outputs, _ => double.NaN)) with { Selectivity = new Dictionary<string, IReadOnlyList<double>>() })
            {
                Objective = double.NaN,
                Warnings = [$"The fit failed: at every start the objective is undefined{Undefined(model)}. The catch may exceed the stock, or a formula may be impossible there."],
            };
        }

        double[] flat = fit.StandardErrors(outputs => Flattened(outputs));
        double[][][] errors = Reshaped(fit.Outputs, index => flat[index]);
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

    private static double[] Flattened(double[][][] outputs)
    {
        List<double> flat = new(outputs.Sum(stock => stock.Sum(output => output.Length)));
        foreach (double[] output in outputs.SelectMany(stock => stock))
        {
            flat.AddRange(output);
        }

        return [.. flat];
    }

    private static double[][][] Reshaped(double[][][] like, Func<int, double> value)
    {
        int next = 0;
        return [.. like.Select(stock => stock.Select(output => output.Select(_ => value(next++)).ToArray()).ToArray())];
    }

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

        if (!double.IsFinite(fit.Outputs[0][(int)Output.CatchLimit][0]))
        {
            yield return "There is no catch limit: no F meets the target, or 'recruit_years' holds none of the model's years.";
        }
    }

    private static StockState State(ModelContext model, double[][] outputs, double[][]? errors)
    {
        double[] Of(Output output) => outputs[(int)output];
        double[]? ErrorOf(Output output) => errors?[(int)output];
        return new StockState
        {
            Series = new StockSeries
            {
                Year = [.. model.Years.Values.Select(year => (int)year)],
                Ssb = Of(Output.Ssb),
                SsbSe = ErrorOf(Output.Ssb),
                Recruits = Of(Output.Recruits),
                RecruitsSe = ErrorOf(Output.Recruits),
                Biomass = Of(Output.Biomass),
                Abundance = Of(Output.Abundance),
                AbundanceSe = ErrorOf(Output.Abundance),
                CarryingCapacity = model.Specification.Recruitment.Form == RecruitmentForm.DensityDependent ? Of(Output.CarryingCapacity) : null,
                FishingMortality = Of(Output.FishingMortality),
                MeanFishingMortality = Of(Output.MeanFishingMortality),
                AnnualMortality = Of(Output.AnnualMortality),
            },
            Ages = model.AgeRange.ToArray(),
            NaturalMortality = Of(Output.NaturalMortality),
            Advice = new CatchAdvice
            {
                Year = (int)model.Years.Values[^1] + model.Specification.Advice.YearsAhead,
                CatchLimit = Of(Output.CatchLimit)[0],
                CatchLimitSe = ErrorOf(Output.CatchLimit)?[0],
                FishingMortality = Of(Output.TargetF)[0],
                F40 = Of(Output.F40)[0],
                B40 = Of(Output.B40)[0],
            },
        };
    }
}
