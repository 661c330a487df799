namespace AgeDsl.Core;

/// <summary>Asks whether an assessment that says nothing of its plus group would give other advice if that were spread.</summary>
internal static class PlusGroupProbe
{
    // In percent of the catch limit.
    private const double LeastChange = 0.5;

    /// <summary>Null where it does not matter.</summary>
    public static string? Warning(ModelFit fit)
    {
        ModelContext model = fit.Model.Context;
        bool isLeftOpen = model.Specification.PlusGroup is null && model.Parameters.Random.Count == 0;
        if (!isLeftOpen || !fit.IsConverged || !model.Errors.Used.Any(errors => HasOlderRows(errors, model)))
        {
            return null;
        }

        double change = ChangeIfSpread(fit);
        return Math.Abs(change) >= LeastChange
            ? Invariant($"The fish of the plus group are misread as if all were aged {model.AgeRange.Last}. ")
                + Invariant($"Misread from their own ages, they would change the catch limit by about {change:+0.0;-0.0}%. ")
                + "Write 'plus_group: spread' for that, or 'plus_group: last_age' to keep this."
            : null;
    }

    private static bool HasOlderRows(ErrorModel errors, ModelContext model) =>
        model.Years.Values.Any(year => !(errors.InForce((int)year).OwnTrueAges?.Last <= model.AgeRange.Last));

    // One Newton step from the estimates, with their own Hessian, shows whether a refit is worth its time.
    private static double ChangeIfSpread(ModelFit fit)
    {
        if (TryBuildSpread(fit.Model.Context.Setting) is not { } spread || spread.Objective.Size != fit.Estimates.Length)
        {
            return double.NaN;
        }

        double[] point = [.. fit.Estimates];
        double[] gradient = new double[point.Length];
        foreach ((BiologyCorrection own, BiologyCorrection fitted) in spread.Corrections.Zip(fit.Model.Corrections))
        {
            own.CopyFrom(fitted);
        }

        spread.Objective.Evaluate(point);
        spread.Objective.Gradient(gradient);
        fit.Covariance.AddProduct(point, gradient, factor: -1);
        if (Math.Abs(Change(spread.Outputs(point), fit)) < LeastChange / 3)
        {
            return 0;
        }

        fit.Estimates.CopyTo(point, 0);
        new QuasiNewtonOptimiser(spread.Objective).Minimise(point);
        return Change(spread.Outputs(point), fit);
    }

    private static double Change(ModelFigures spread, ModelFit fit) =>
        100 * ((spread.Whole[Output.CatchLimit][0] / fit.Outputs.Whole[Output.CatchLimit][0]) - 1);

    // Null if an error model is impossible at the older ages, so that there is no choice to make.
    private static BuiltModel? TryBuildSpread(ModelSetting setting)
    {
        try
        {
            return BuiltModel.Of(setting with { Model = setting.Model with { PlusGroup = new() { Form = PlusGroupForm.Spread } } });
        }
        catch (UnusableInputException)
        {
            return null;
        }
    }
}
