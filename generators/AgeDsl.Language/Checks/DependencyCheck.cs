namespace AgeDsl.Language;

/// <summary>Rules on how error models, species and analyses may build on other declarations.</summary>
internal static class DependencyCheck
{
    public static void Run(Declaration model, ScenarioModel scenario, ProblemList problems)
    {
        if (scenario.UsedBy(model, through: _ => true).Any(used => ReferenceEquals(used, model)))
        {
            problems.Add(Catalogue.Circular, model.Position, $"{Quote(model.Name)} depends on itself.");
            return;
        }

        Unvaried(model.Body["fitted"], ReaderErrorKind.Definition, scenario, problems);
        foreach (Entry period in model.Body.EntriesOf("by_year").Where(period => scenario.Resolve(period.Value)?.Body.Has("by_year") == true))
        {
            problems.Add(Catalogue.Unsuitable, period.Value.Position, "A period cannot name another 'by_year' model. List all the periods in one.");
        }
    }

    public static void OfSpecies(Declaration species, ScenarioModel scenario, ProblemList problems)
    {
        Value? reference = (species.Body[SpeciesSchema.FittedGrowthKey] as Block)?["fitted"];
        Unvaried(reference, GrowthKind.Definition, scenario, problems);
    }

    /// <summary>The analysis that is named, which must be of this kind and run once. Null if it is not.</summary>
    public static Declaration? Unvaried(Value? reference, AnalysisKind kind, ScenarioModel scenario, ProblemList problems)
    {
        Declaration? analysis = scenario.Resolve(reference);
        if (analysis is not null && (analysis.Body.Shape != kind.Shape || analysis.Axes.Count > 0))
        {
            problems.Add(Catalogue.Unsuitable, reference!.Position, $"{Quote(analysis.Name)} must be a '{kind.Name}' analysis without 'vary'.");
            return null;
        }

        return analysis;
    }
}
