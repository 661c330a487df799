namespace AgeDsl.Core;

/// <summary>One fit of a likelihood profile.</summary>
public sealed record ProfilePoint(double Value, bool Converged, double Objective, IReadOnlyDictionary<string, double> Components, double LastSsb, double CatchLimit);

/// <summary>Refits a case with one parameter held. It is held in the search if the case estimates it, and replaced if not.</summary>
internal sealed class Profiler(ModelFit fit)
{
    private const string OfErrors = "error_";

    private readonly FittedPoint start = fit.Point;

    private ModelContext Context => fit.Model.Context;

    public static IEnumerable<string> NamesIn(ModelContext model) =>
        [.. SlotsOf(model).Select(slot => slot.Name), .. model.Parameters.Labels, .. model.Errors.ParameterNames.Select(name => OfErrors + name)];

    /// <summary>Refuses a name that no case has, and a value that a case cannot take.</summary>
    public static void Check(string name, IReadOnlyList<double> values, IReadOnlyList<ModelContext> cases)
    {
        ModelContext[] having = [.. cases.Where(each => NamesIn(each).Contains(name))];
        if (having.Length == 0)
        {
            throw new UnusableInputException($"'{name}' is not a parameter of any case.") { Subject = name, Choices = [.. cases.SelectMany(NamesIn).Distinct()] };
        }

        foreach (Slot slot in having.SelectMany(SlotsOf).Where(slot => slot.Name == name))
        {
            if (values.Any(value => value < slot.Range.Min || value > slot.Range.Max || !double.IsFinite(slot.Transform.ToSearch(value))))
            {
                throw new UnusableInputException(Invariant($"The profile of '{name}' must stay within its bounds, {slot.Range.Min} to {slot.Range.Max}.")) { Subject = name };
            }
        }
    }

    public bool Has(string name) => NamesIn(Context).Contains(name);

    /// <summary>As numbers that a shard can hold.</summary>
    public double[] Fit(string name, double value)
    {
        BuiltModel model = fit.Model.Like(SettingAt(name, value));
        Descent descent = Refit.Of(model, start, (name, value));
        StockFigures figures = model.Outputs(descent.Parameters).Whole;
        OrderedDictionary<string, Term> own = model.Context.Likelihood.Components;
        double Cost(string component) => own.TryGetValue(component, out Term? cost) ? model.Context.Evaluator.Number(cost) : 0;
        IEnumerable<double> costs = Context.Likelihood.Components.Keys.Select(Cost);
        return [descent.IsConverged ? 1 : 0, descent.Value, figures[Output.Ssb][^1], figures[Output.CatchLimit][0], .. costs];
    }

    public ProfilePoint PointOf(double value, double[] numbers) =>
        new(value, numbers[0] > 0, numbers[1], Context.Likelihood.Components.Keys.Zip(numbers[4..]).ToDictionary(), numbers[2], numbers[3]);

    private static IEnumerable<Slot> SlotsOf(ModelContext model) => model.Parameters.Estimated.SelectMany(parameter => parameter.Slots);

    private static KeyValuePair<string, Quantity>[] With(IEnumerable<KeyValuePair<string, Quantity>> stated, string name, Quantity value) =>
        [new(name, value), .. stated.Where(each => each.Key != name)];

    private ModelSetting SettingAt(string name, double value)
    {
        ModelCase own = Context.Case;
        if (SlotsOf(Context).Any(slot => slot.Name == name))
        {
            return Context.Setting;
        }

        if (Context.Errors.ParameterNames.Any(parameter => OfErrors + parameter == name))
        {
            return Context.Setting with { Case = own with { ErrorParameters = With(own.ErrorParameters, name[OfErrors.Length..], value) } };
        }

        // An input and not a constant, so that the log of an SD that rests on it stays in the objective.
        Term held = Term.Data([], [value]);
        var quantity = new Quantity(Invariant($"{value}"), _ => held);
        return Context.Setting with { Case = own with { Parameters = With(own.Parameters, name, quantity) }, Profiled = held };
    }
}
