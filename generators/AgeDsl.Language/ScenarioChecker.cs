namespace AgeDsl.Language;

/// <param name="Model">Null unless the scenario is free of mistakes.</param>
internal sealed record CheckedScenario(ScenarioModel? Model, IReadOnlyList<Problem> Problems);

/// <summary>The language's entry point: from text to a checked model, or to every mistake in it.</summary>
internal static class ScenarioChecker
{
    /// <param name="readIncluded">The text of a file named relative to the scenario, or null if it cannot be had.</param>
    public static CheckedScenario Check(string path, string text, Func<string, string?>? readIncluded = null)
    {
        var problems = new ProblemList(path);
        YamlNode? root = YamlReader.Read(text, problems) is { } own && ScenarioSchema.IsThisVersion(own, problems) ? own : null;
        root = root is YamlMap map ? Includes.Merge(map, readIncluded ?? (_ => null), problems) : root;
        ScenarioModel? scenario = root is null ? null : ReadKeys(root, problems);
        if (scenario is not null)
        {
            CheckAcrossDeclarations(scenario, problems);
        }

        return new CheckedScenario(problems.IsEmpty ? scenario : null, problems.InFileOrder());
    }

    private static ScenarioModel? ReadKeys(YamlNode root, ProblemList problems)
    {
        YamlMap map = root as YamlMap ?? new YamlMap(root.Position, []);
        if (ScenarioSchema.Shape.Read(root, new Scope(problems, map, "scenario", root.Position, [])) is not Block keys)
        {
            return null;
        }

        if (keys[Section.Analyses.Key] is MapValue { Entries.Count: 0 } none)
        {
            problems.Add(Catalogue.MissingKey, none.Position, "'analyses' needs at least one analysis.");
        }

        List<Declaration> declarations = [];
        foreach (Section section in Section.All)
        {
            IEnumerable<Entry> sound = keys.EntriesOf(section.Key).Where(entry => entry.Value is Block);
            declarations.AddRange(sound.Select(entry => new Declaration(section, entry.Name, entry.Position, (Block)entry.Value)));
        }

        return new ScenarioModel(keys.Without([Includes.Key, .. Section.All.Select(section => section.Key)]), declarations);
    }

    private static void CheckAcrossDeclarations(ScenarioModel scenario, ProblemList problems)
    {
        foreach (Declaration species in scenario.In(Section.Species))
        {
            SpeciesSchema.CheckValues(species, [], problems);
            DependencyCheck.OfSpecies(species, scenario, problems);
        }

        foreach (Declaration model in scenario.In(Section.ErrorModels))
        {
            DependencyCheck.Run(model, scenario, problems);
        }

        RefuseCaseTwins(scenario, problems);
        foreach (Declaration analysis in scenario.In(Section.Analyses))
        {
            VaryCheck.CheckNames(analysis, scenario, problems);
            AnalysisKinds.Of(analysis).Check(new AnalysisCheck(analysis, scenario, problems));
        }
    }

    // An analysis names its files, and Windows and macOS would take those of two such analyses for the same.
    private static void RefuseCaseTwins(ScenarioModel scenario, ProblemList problems)
    {
        Dictionary<string, string> seen = new(StringComparer.OrdinalIgnoreCase);
        foreach (Declaration analysis in scenario.In(Section.Analyses))
        {
            if (seen.TryGetValue(analysis.Name, out string? twin))
            {
                string message = $"{Quote(twin)} and {Quote(analysis.Name)} differ only by case, so their files would overwrite each other. Rename one.";
                problems.Add(Catalogue.RepeatedKey, analysis.Position, message);
            }

            seen[analysis.Name] = analysis.Name;
        }
    }
}
