namespace AgeDsl.Core;

/// <summary>Refuses names that no part of a model took up, which would otherwise be ignored in silence.</summary>
internal static class ModelCheck
{
    public static void Names(IReadOnlyList<ModelContext> models)
    {
        foreach (ModelContext model in models)
        {
            Require(model.Case.Parameters, model.Parameters.Labels, "a parameter that the model uses");
            Require(model.Case.ErrorParameters, model.Errors.ParameterNames, "a parameter of an error model that this case uses");
            RequireSize(model);
        }

        PopulationModel stated = models[0].Specification;
        IEnumerable<Slot> slots = models.SelectMany(model => model.Parameters.Estimated).SelectMany(parameter => parameter.Slots);
        Require(stated.Parameters, models.SelectMany(model => model.Parameters.Labels), "used by the model");
        Require(stated.StartAt.SelectMany(start => start), slots.SelectMany(slot => new[] { slot.Parameter.Family, slot.Name }), "an estimated parameter");
    }

    private static void Require<T>(IEnumerable<KeyValuePair<string, T>> named, IEnumerable<string> known, string what)
    {
        if (named.Select(each => each.Key).Except(known).FirstOrDefault() is { } name)
        {
            throw new UnusableInputException($"'{name}' is not {what}.") { Subject = name, Choices = [.. known.Distinct()] };
        }
    }

    private static void RequireSize(ModelContext model)
    {
        int count = model.Parameters.Estimated.Sum(parameter => parameter.Searched.Count);
        if (count > NewtonOptimiser.MostParameters)
        {
            throw new UnusableInputException(Invariant($"The model has {count} parameters, but a fit is limited to {NewtonOptimiser.MostParameters}."));
        }
    }
}
