namespace AgeDsl.Core;

/// <summary>Refuses names that no part of a model took up, which would otherwise be ignored in silence.</summary>
internal static class ModelCheck
{
    public static void Names(IReadOnlyList<BuiltModel> models)
    {
        static void Require(IEnumerable<string> names, IReadOnlyCollection<string> known, string what)
        {
            foreach (string name in names.Except(known))
            {
                throw new UnusableInputException($"'{name}' is not {what}.") { Subject = name, Choices = [.. known] };
            }
        }

        foreach (ModelContext model in models.Select(built => built.Context))
        {
            Require(model.Case.Parameters.Select(parameter => parameter.Key), model.Parameters.Names, "a parameter that the model uses");
            Require(model.Case.ErrorParameters.Select(parameter => parameter.Key), model.Errors.ParameterNames,
                "a parameter of an error model that this case uses");
            if (model.Parameters.Slots.Count > NewtonOptimiser.MostParameters)
            {
                throw new UnusableInputException(
                    Invariant($"The model has {model.Parameters.Slots.Count} parameters, but a fit is limited to {NewtonOptimiser.MostParameters}."));
            }
        }

        PopulationModel stated = models[0].Context.Specification;
        Require(stated.Parameters.Select(parameter => parameter.Key), [.. models.SelectMany(model => model.Context.Parameters.Names).Distinct()],
            "used by the model");
        Require(
            stated.StartAt.SelectMany(start => start).Select(start => start.Key),
            [.. models.SelectMany(model => model.Context.Parameters.Slots).SelectMany(slot => new[] { slot.Family, slot.Name }).Distinct()],
            "an estimated parameter");
    }
}
