namespace AgeDsl.Language;

/// <summary>Rules on how error models and species may build on other declarations.</summary>
internal static class DependencyCheck
{
    public static void Run(Declaration model, ScenarioModel scenario, ProblemList problems)
    {
        if (scenario.UsedBy(model, through: _ => true).Any(used => ReferenceEquals(used, model)))
        {
            problems.Add(Catalogue.Circular, model.Position, $"{Quote(model.Name)} depends on itself.");
            return;
        }

        if (scenario.Resolve(model.Body["fitted"]) is { } fit && (fit.Body.Shape != ReaderErrorKind.Definition.Shape || fit.Axes.Count > 0))
        {
            problems.Add(Catalogue.Unsuitable, model.Body["fitted"]!.Position, $"{Quote(fit.Name)} must be a 'reader_error' analysis without 'vary'.");
        }

        foreach (Entry period in model.Body.EntriesOf("by_year").Where(period => scenario.Resolve(period.Value)?.Body.Has("by_year") == true))
        {
            problems.Add(Catalogue.Unsuitable, period.Value.Position, "A period cannot name another 'by_year' model. List all the periods in one.");
        }
    }

    public static void OfSpecies(Declaration species, ScenarioModel scenario, ProblemList problems)
    {
        Value? reference = (species.Body[SpeciesSchema.FittedGrowthKey] as Block)?["fitted"];
        if (scenario.Resolve(reference) is { } fit && (fit.Body.Shape != GrowthKind.Definition.Shape || fit.Axes.Count > 0))
        {
            problems.Add(Catalogue.Unsuitable, reference!.Position, $"{Quote(fit.Name)} must be a 'growth' analysis without 'vary'.");
        }
    }
}
