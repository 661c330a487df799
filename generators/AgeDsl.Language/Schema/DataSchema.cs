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

    public static readonly Shape Readings = RefinedTable(
        "readings_file",
        "a table of readings",
        RefineReadings,
        new(
            "readers",
            new EitherType("a list of readers", node => node is YamlMap ? new MapType(new ListType(TextType.Any)) : new ListType(TextType.Any, isDistinct: true)),
            "It lists the readers, or gives each one's columns."),
        new("count", TextType.Any, "It names the column that says how many fish a row stands for."),
        new("fish", TextType.Any, "It names the column that names the fish."),
        new("reader", TextType.Any, "It names the column of readers, in a table with a row for each reading."),
        new("age", TextType.Any, "It names the column of ages, in a table with a row for each reading."),
        new("groups", new ListType(TextType.Any, isDistinct: true), "It lists columns by which precision is broken down."));

    public static readonly Shape ModelTable = Table(
        "data_table_file",
        "a table for a population model",
        new Key("columns", new MapType(TextType.Any), "It gives columns the names by which formulas know them."));

    public static readonly KindedType Type = new("a data set", new Dictionary<string, Shape>
    {
        ["age_length_key"] = AgeLengthKey,
        ["fish"] = Fish,
        ["readings"] = Readings,
        ["table"] = ModelTable,
    });

    private static Block RefineReadings(Block data, Scope scope)
    {
        data.Require(scope, "for a table with a row for each reading", data.Has("reader") || data.Has("age") ? ["fish", "reader", "age"] : []);
        data.Exclude(scope, "reader", "count");
        return data["readers"] is ListValue list
            ? data.With("readers", new MapValue(list.Position, [.. list.Items.Cast<TextValue>().Select(name => new Entry(name.Text, name.Position, list with { Items = [name] }))]))
            : data;
    }

    private static Shape Table(string name, string noun, params Key[] keys) => RefinedTable(name, noun, refine: null, keys);

    private static Shape RefinedTable(string name, string noun, Func<Block, Scope, Block>? refine, params Key[] keys) => new(
        name,
        noun,
        [
            KindedType.Kind,
            CommonKeys.File,
            .. keys,
            new("sheet", TextType.Any, "It names the sheet of a workbook."),
            new("where", new MapType(new ListType(TextType.Any)), "It keeps the rows whose columns hold these values."),
            CommonKeys.Note,
        ])
    {
        Refine = refine,
    };
}
