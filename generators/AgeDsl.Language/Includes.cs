namespace AgeDsl.Language;

/// <summary>Brings the declarations of shared files into a scenario.</summary>
internal static class Includes
{
    public const string Key = "include";

    private static readonly string[] SharedSections = [Section.Species.Key, Section.Data.Key, Section.ErrorModels.Key];

    /// <summary>The paths that a scenario includes, as written. Its mistakes are left for the checker.</summary>
    public static string[] NamedIn(string text) =>
        text.Contains(Key) && YamlReader.Read(text, new ProblemList("")) is YamlMap root ? [.. Names(root).Select(PathOf)] : [];

    /// <param name="read">The text of a file named relative to the scenario, or null if it cannot be had.</param>
    /// <returns>Null if a file is too broken for the scenario's names to be checked.</returns>
    public static YamlMap? Merge(YamlMap scenario, Func<string, string?> read, ProblemList problems)
    {
        YamlScalar[] names = [.. Names(scenario)];
        if (names.Length > Limits.Includes)
        {
            problems.Add(Catalogue.LimitExceeded, names[0].Position, $"A scenario is limited to {Limits.Includes} included files.");
            return null;
        }

        YamlMap[] shared = [.. names.Select(name => Read(name, read, problems)).OfType<YamlMap>()];
        return shared.Length == names.Length ? SharedSections.Aggregate(scenario, (merged, section) => WithSection(merged, section, shared, problems)) : null;
    }

    private static IEnumerable<YamlScalar> Names(YamlMap scenario) =>
        (scenario[Key] is YamlList list ? list.Items : (IEnumerable<YamlNode?>)[scenario[Key]]).OfType<YamlScalar>().Where(name => !name.IsEmpty);

    private static string PathOf(YamlScalar name) => name.Text.Trim().Replace('\\', '/');

    private static YamlMap? Read(YamlScalar name, Func<string, string?> read, ProblemList problems)
    {
        if (read(PathOf(name)) is not { } text)
        {
            problems.Add(Catalogue.UnreadableFile, name.Position,
                $"There is no file {Quote(name.Text)} to include. It must be another .yaml file, and in a project lie within the project's folder.");
            return null;
        }

        var own = new ProblemList("");
        YamlNode? root = YamlReader.Read(text, own, PathOf(name));
        foreach (Problem problem in own.InFileOrder())
        {
            problems.Add(problem.Rule, problem.Position with { File = PathOf(name) }, problem.Message);
        }

        if (root is null || !ScenarioSchema.IsThisVersion(root, problems))
        {
            return null;
        }

        // Only the keys are checked here. What they hold is checked with the scenario's own declarations.
        var keys = new Shape(
            "included", "an included file", [ScenarioSchema.VersionKey, .. SharedSections.Select(section => new Key(section, new MapType(new Unread()), ""))]);
        return keys.Read(root, new Scope(problems, new YamlMap(root.Position, []), PathOf(name), root.Position with { File = PathOf(name) }, [])) is Block
            ? (YamlMap)root
            : null;
    }

    private static YamlMap WithSection(YamlMap scenario, string section, YamlMap[] shared, ProblemList problems)
    {
        YamlEntry? first = shared.SelectMany(file => file.Entries).FirstOrDefault(entry => entry.Key.Text == section && entry.Value is YamlMap);
        if (first is null || scenario[section] is YamlList or YamlScalar { IsEmpty: false })
        {
            return scenario;
        }

        List<YamlEntry> declared = [];
        IEnumerable<YamlEntry> all = shared.Append(scenario).SelectMany(file => (file[section] as YamlMap)?.Entries ?? []);
        foreach (YamlEntry[] alike in all.GroupBy(entry => entry.Key.Text, (_, entries) => entries.ToArray()))
        {
            declared.Add(alike[0]);
            if (alike is [{ Key.Position: var earlier }, var again, ..])
            {
                problems.Add(Catalogue.RepeatedKey, again.Key.Position,
                    $"{Quote(again.Key.Text)} is already declared on line {earlier.Line} of {earlier.File}. Rename one of them.");
            }
        }

        var joined = new YamlEntry(first.Key, new YamlMap(first.Value.Position, declared));
        return new YamlMap(scenario.Position, [.. scenario.Entries.Where(entry => entry.Key.Text != section), joined]);
    }

    private sealed class Unread : KeyType
    {
        public override string Expected => "a declaration";

        public override Value Read(YamlNode node, Scope scope) => new InvalidValue(node.Position);

        public override JsonSchema Describe(SchemaDefinitions definitions) => [];
    }
}
