namespace AgeDsl.Language;

internal static class ScenarioSchema
{
    public const int Version = 1;

    public static readonly Shape Shape = new(
        "scenario",
        "a scenario",
        new("agedsl", NumberType.Any, $"It is the language version: start the file with 'agedsl: {Version}'.", IsRequired: true),
        new("title", TextType.Any, "The report's heading."),
        new("description", TextType.Any, "A paragraph for the top of the report."),
        new("seed", NumberType.Whole(0, 1L << 53), "Fixes the random numbers."),
        Declarations(Section.Species, SpeciesSchema.Shape, "The life histories."),
        Declarations(Section.Data, DataSchema.Type, "The tables to read."),
        Declarations(Section.ErrorModels, ErrorModelSchema.Type, "The ways in which ages are misread."),
        Declarations(Section.Analyses, AnalysisKinds.Type, "It holds the questions to answer.") with { IsRequired = true });

    private static Key Declarations(Section section, KeyType item, string help) => new(section.Key, new MapType(item, Names.DeclarationFault), help);
}
