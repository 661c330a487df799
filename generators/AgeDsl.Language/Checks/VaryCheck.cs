namespace AgeDsl.Language;

/// <summary>Ties each name under <c>vary</c> to a numeric key of the analysis or a parameter that it uses.</summary>
internal static class VaryCheck
{
    public static Block BindOwnKeys(Block analysis, Scope scope)
    {
        IReadOnlyList<Axis> axes = new Declaration(Section.Analyses, scope.Key, analysis.Position, analysis).Axes;
        if (axes.Aggregate(1.0, (count, axis) => count * axis.Values.Count) > Limits.VaryCombinations)
        {
            return analysis.With("vary", scope.Refuse(
                Catalogue.LimitExceeded, analysis["vary"]!.Position, $"'vary' is limited to {Limits.VaryCombinations} combinations."));
        }

        foreach (Axis axis in axes)
        {
            KeyType? own = analysis.Shape.Keys.FirstOrDefault(key => key.Name == axis.Name)?.Type;
            if (analysis["truth"] is Block truth && WithParameter(truth, axis) is { } variedTruth)
            {
                analysis = analysis.With("truth", variedTruth);
            }
            else if (WithParameter(analysis, axis) is { } varied)
            {
                analysis = varied;
            }
            else if ((own is QuantityType ? NumberType.Any : own) is NumberType type)
            {
                Value? refused = axis.Values.Select(number => type.Check(number, axis.Position, scope with { Key = axis.Name })).OfType<InvalidValue>()
                    .FirstOrDefault();
                analysis = analysis.With(axis.Name, refused ?? new VariedValue(axis.Position, axis));
            }
        }

        return analysis;
    }

    public static void CheckNames(Declaration analysis, ScenarioModel scenario, ProblemList problems)
    {
        if (analysis.Body.Values().OfType<InvalidValue>().Any())
        {
            // What the analysis uses is not fully known, so a sound name could be blamed.
            return;
        }

        IReadOnlyList<Declaration> inputs = scenario.UsedBy(analysis, through: used => used.Section != Section.Analyses);
        List<string> known = [.. inputs.SelectMany(used => used.Body.Parameters).Select(parameter => parameter.Name)];
        known.AddRange(analysis.Body.Shape.Keys.Where(key => key.Type is NumberType).Select(key => key.Name));
        known.AddRange(analysis.Body.Values().OfType<VariedValue>().Select(varied => varied.Axis.Name));
        foreach (Axis axis in analysis.Axes.Where(axis => !known.Contains(axis.Name)))
        {
            problems.Add(
                Catalogue.CannotVary,
                axis.Position,
                $"{Quote(axis.Name)} is neither a parameter that this analysis uses nor one of its numeric keys. {Suggest(axis.Name, known.Distinct())}");
        }
    }

    // A population model's own parameter is fixed at each varied value.
    private static Block? WithParameter(Block owner, Axis axis)
    {
        if (owner["parameters"] is not MapValue parameters || parameters.Entries.All(entry => entry.Name != axis.Name))
        {
            return null;
        }

        Entry Varied(Entry entry) => entry.Name == axis.Name ? entry with { Value = new VariedValue(axis.Position, axis) } : entry;
        return owner.With("parameters", parameters with { Entries = [.. parameters.Entries.Select(Varied)] });
    }
}
