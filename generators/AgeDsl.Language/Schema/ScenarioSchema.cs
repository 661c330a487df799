namespace AgeDsl.Language;

internal static class ScenarioSchema
{
    public const int Version = 1;

    public static readonly Key VersionKey = new(
        "agedsl", NumberType.Any, $"It is the language version: start the file with 'agedsl: {Version}'.", IsRequired: true);

    private static readonly Shape Units = new(
        "report_units",
        "the units",
        new("length", TextType.Any, "It is the unit of a fish's length, such as cm."),
        new("weight", TextType.Any, "It is the unit of a fish's weight, and of yield per recruit."),
        new("biomass", TextType.Any, "It is the unit of catches and of spawning biomass."),
        new("numbers", TextType.Any, "It is the unit of abundance and of recruits, such as thousands."));

    public static readonly Shape Shape = new(
        "scenario",
        "a scenario",
        VersionKey,
        new("title", TextType.Any, "It is the report's heading."),
        new("description", TextType.Any, "It is a paragraph for the top of the report."),
        new("seed", NumberType.Whole(0, 1L << 53), "It fixes the random numbers."),
        new(Includes.Key, new ListType(TextType.Any, isDistinct: true), "It lists files of shared species, data and error models."),
        new("template", PathType.Any, "It names a Scriban template that replaces the report's own."),
        new("units", Units, "It names the units that the report prints. Nothing is converted."),
        new("labels", new MapType(TextType.Any), "It gives the words that the report uses for a case, a gear, a model or any other name."),
        Declarations(Section.Species, SpeciesSchema.Shape, "It holds the life histories."),
        Declarations(Section.Data, DataSchema.Type, "It holds the tables to read."),
        Declarations(Section.ErrorModels, ErrorModelSchema.Type, "It holds the ways in which ages are misread."),
        Declarations(Section.Analyses, AnalysisKinds.Type, "It holds the questions to answer.") with { IsRequired = true });

    /// <summary>Reports a file of another version, whose keys would only give misleading messages.</summary>
    public static bool IsThisVersion(YamlNode root, ProblemList problems)
    {
        if ((root as YamlMap)?[VersionKey.Name] is not YamlScalar version || NumberType.Parse(version.Text) is null or Version)
        {
            return true;
        }

        problems.Add(Catalogue.UnknownVersion, version.Position,
            $"This file is in version {version.Text} of the language, but this AgeDsl reads version {Version}.");
        return false;
    }

    /// <summary>The schema for editors. It serves included files too, and so does not insist on analyses.</summary>
    public static JsonSchema ToJsonSchema()
    {
        var definitions = new SchemaDefinitions();
        return Shape.DescribeKeys(definitions)
            .With("required", new[] { VersionKey.Name })
            .With("title", "AgeDsl scenario")
            .With("$schema", "http://json-schema.org/draft-07/schema#")
            .With("definitions", definitions.All);
    }

    private static Key Declarations(Section section, KeyType item, string help) => new(section.Key, new MapType(item, Names.DeclarationFault), help);
}
