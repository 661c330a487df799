namespace AgeDsl.Language;

internal static class DataSchema
{
    public static readonly Shape AgeLengthKey = Table("age_length_key_file", "an age-length key");

    public static readonly Shape Fish = Table(
        "fish_file",
        "a table of fish",
        new("length", TextType.Any, "It names the column of lengths."),
        new("age", TextType.Any, "It names the column of ages."),
        new("bin", NumberType.Positive, "It is the width of a length class."));

    public static readonly KindedType Type = new("a data set", new Dictionary<string, Shape>
    {
        ["age_length_key"] = AgeLengthKey,
        ["fish"] = Fish,
    });

    private static Shape Table(string name, string noun, params Key[] keys) => new(
        name,
        noun,
        [
            KindedType.Kind,
            CommonKeys.File,
            .. keys,
            new("sheet", TextType.Any, "It names the sheet of a workbook."),
            new("where", new MapType(new ListType(TextType.Any)), "It keeps the rows whose columns hold these values."),
            CommonKeys.Note,
        ]);
}
