namespace AgeDsl.Language;

internal static class ClosedLoopKind
{
    private static readonly Shape Procedure = new(
        "management_procedure",
        "a procedure",
        GearSchema.AgeingError with { Name = "assumed_error", Help = "It is the ageing error that the estimator assumes. By default it knows the true one." },
        GearSchema.AgeingError with { Name = "true_error", Help = "It is how fish are misread from now on." },
        new("advice", PopulationSchema.Advice, "It replaces the assessment's target and rule."),
        new("interval", NumberType.Whole(1, 100), "It is the years from one assessment to the next."),
        new("perfect_information", FlagType.Any, "It has the advice taken from the true stock, with no fit."))
    {
        Refine = (procedure, scope) =>
        {
            procedure.Exclude(scope, "perfect_information", procedure["perfect_information"] is FlagValue { IsSet: true } ? ["assumed_error", "true_error"] : []);
            return procedure;
        },
    };

    public static AnalysisKind Definition { get; } = new(
        "closed_loop",
        Check,
        new("assessment", new ReferenceType(Section.Analyses), "It names the 'catch_at_age' analysis whose fit is the true stock.", IsRequired: true),
        new("truth", TextType.Any, "It names one of that analysis's cases. By default it is the first."),
        new("procedures", new MapType(Procedure, Names.DeclarationFault), "It holds the ways to set the catch, the baseline first.", IsRequired: true),
        new("years", NumberType.Whole(2, 200), "It is how many years the stock is managed."),
        AnalysisKind.Replicates,
        new("limit", NumberType.Proportion, "It is the share of unfished spawning biomass below which the stock is at risk."),
        new("process_error", FlagType.Any, "It says whether the true stock draws its recruits and its other deviations."));

    private static void Check(AnalysisCheck analysis)
    {
        Block body = analysis.Body;
        if (body["procedures"] is MapValue { Entries.Count: 0 } none)
        {
            analysis.Problems.Add(Catalogue.MissingKey, none.Position, "'procedures' needs at least one procedure.");
        }

        if (DependencyCheck.Unvaried(body["assessment"], CatchAtAgeKind.Definition, analysis.Scenario, analysis.Problems) is not { } assessment)
        {
            return;
        }

        var model = (Block)assessment.Body["model"]!;
        var gears = new GearCheck(model, isSimulated: false, analysis.Problems);
        gears.RequireKnown(body["truth"], [.. assessment.Body.EntriesOf("cases").Select(each => each.Name).DefaultIfEmpty("base")], "cases");
        foreach (Block procedure in body.EntriesOf("procedures").Select(each => each.Value).OfType<Block>())
        {
            CheckErrors(analysis, procedure, model, gears);
        }
    }

    private static void CheckErrors(AnalysisCheck analysis, Block procedure, Block model, GearCheck gears)
    {
        foreach (ReferenceValue used in procedure.References().Where(used => used.Section == Section.ErrorModels))
        {
            analysis.ErrorModels(used, model["ages"] as RangeValue, (model["years"] as RangeValue)?.Numbers ?? [0]);
        }

        foreach (Entry gear in procedure.Entries.SelectMany(entry => (entry.Value as Block)?.EntriesOf("by_gear") ?? []))
        {
            gears.RequireKnown(new TextValue(gear.Position, gear.Name), gears.Names, "fleets' or 'surveys");
        }
    }
}
