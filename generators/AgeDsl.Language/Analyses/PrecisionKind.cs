namespace AgeDsl.Language;

internal static class PrecisionKind
{
    public static readonly AnalysisKind Definition = new(
        "precision",
        analysis => analysis.Data(analysis.Body["data"], "'readings'", DataSchema.Readings),
        new("data", ReferenceType.Data, "It names the readings.", IsRequired: true),
        new("about", new ChoiceType("precision_centre", "mean", "median"), "It is what APE and CV are relative to."),
        new("reference", TextType.DataName, "It names the reader with whom the others are compared."),
        new("weights", new MapType(NumberType.Positive, areDataNames: true), "It says how much each reader counts towards a modal age."));
}
