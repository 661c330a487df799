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
            new EitherType("a list of readers", (node => node is YamlMap, new MapType(new ListType(TextType.Any))),
                (_ => true, new ListType(TextType.Any, isDistinct: true))),
            "It lists the readers, or gives each one's columns."),
        new("count", TextType.Any, "It names the column that says how many fish a row stands for."),
        new("fish", TextType.Any, "It names the column that names the fish."),
        new("reader", new ListType(TextType.Any), "It names the column of readers' names, or two for a row that holds a pair."),
        new("age", new ListType(TextType.Any), "It names the column of ages that goes with each column of names."),
        new("groups", new ListType(TextType.Any, isDistinct: true), "It lists columns by which precision is broken down."));

    public static readonly Shape ModelTable = Table(
        "model_table_file",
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
        bool isPairs = data["reader"] is ListValue { Items.Count: > 1 };
        data.Require(scope, "for a table that names its readers in a column",
            data.Has("reader") || data.Has("age") ? isPairs ? ["age"] : ["fish", "reader", "age"] : []);
        data.Exclude(scope, "reader", data.Has("fish") ? ["count"] : []);
        if (data["reader"] is ListValue names && data["age"] is ListValue ages && names.Items.Count != ages.Items.Count)
        {
            scope.Problems.Add(Catalogue.SizeMismatch, ages.Position, "'age' needs one column for each column under 'reader'.");
        }

        return data["readers"] is ListValue list
            ? data.With("readers", new MapValue(
                list.Position, [.. list.Items.Cast<TextValue>().Select(name => new Entry(name.Text, name.Position, list with { Items = [name] }))]))
            : data;
    }

    private static Shape Table(string name, string noun, params Key[] keys) => RefinedTable(name, noun, refine: null, keys);

    private static Shape RefinedTable(string name, string noun, Func<Block, Scope, Block>? refine, params Key[] keys) => new(
        name,
        noun,
        [
            KindedType.Kind,
            CommonKeys.File with { Type = new ListType(PathType.Any, isDistinct: true), Help = "It is the file, or several to join, relative to the scenario." },
            .. keys,
            CommonKeys.Sheet,
            new("missing", new ListType(TextType.Mark), "It lists what stands for a missing value, beyond blank, NA, '.', '-' and -999."),
            new("decimal", new ChoiceType("text_decimal_mark", "point", "comma"), "It says which mark is for decimals, where the file leaves that in doubt."),
            new("encoding", new ChoiceType("text_encoding", "utf8", "windows_1252"), "It says how the file is encoded, where it leaves that in doubt."),
            new("where", new MapType(new ListType(TextType.Any)), "It keeps the rows whose columns hold these values."),
            CommonKeys.Note,
        ])
    {
        Refine = (data, scope) => Plain(refine?.Invoke(data, scope) ?? data),
    };

    // Gives the keys the shape and the names of the properties that they become.
    private static Block Plain(Block data)
    {
        if (data["file"] is ListValue files)
        {
            data = data.With("file", files.Items[0]);
            data = files.Items.Count == 1 ? data : data.With("more_files", files with { Items = [.. files.Items.Skip(1)] });
        }

        return data["decimal"] is { } mark ? data.Without("decimal").With("decimal_mark", mark) : data;
    }
}
