namespace AgeDsl.Language;

internal static class DataSchema
{
    public static readonly Shape AgeLengthKey = Table("age_length_key_file", "an age-length key");

    public static readonly Shape Fish = Table(
        "fish_file",
        "a table of fish",
        new("length", TextType.Any, "It names the column of lengths."),
        new("age", TextType.Any, "It names the column of ages."),
        new("bin", NumberType.Positive, "It is the width of a length class."),
        new("groups", new ListType(TextType.Any, isDistinct: true), "It lists columns by which growth is fitted."));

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
        new("fish", new ListType(TextType.Any, isDistinct: true), "It names the column that names the fish, or several that do so together."),
        new("reader", new ListType(TextType.Any), "It names the column of readers' names, or two for a row that holds a pair."),
        new("age", new ListType(TextType.Any), "It names the column of ages that goes with each column of names."),
        new("groups", new ListType(TextType.Any, isDistinct: true), "It lists columns by which precision and growth are broken down."),
        new("continuous", new ListType(TextType.Any, isDistinct: true), "It lists the readers whose ages are not whole."),
        new("known_sd", new MapType(TextType.Any), "It gives the SD of a reader's known ages: a number, or a column."),
        new("length", TextType.Any, "It names the column of lengths, for a fit of growth."),
        new("repeats", new ChoiceType("repeated_readings", "separate", "modal"), "It says whether a reader's readings of one fish count as one."));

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
        const string Reason = "for a table that has a row for each reading";
        bool isPairs = data["reader"] is ListValue { Items.Count: > 1 };
        data.Require(scope, Reason, data.Has("reader") ? ["age"] : []);
        data.Require(scope, Reason, !isPairs && (data.Has("reader") || data.Has("age")) ? ["fish"] : []);
        data.Exclude(scope, "age", data.Has("fish") ? ["count"] : []);
        if (isPairs && data["reader"] is ListValue names && data["age"] is ListValue ages && names.Items.Count != ages.Items.Count)
        {
            scope.Problems.Add(Catalogue.SizeMismatch, ages.Position, "'age' needs one column for each column under 'reader'.");
        }

        foreach (Entry known in data.EntriesOf("known_sd").Where(each => each.Value is TextValue sd && NumberType.Parse(sd.Text) <= 0))
        {
            scope.Problems.Add(Catalogue.OutOfRange, known.Value.Position, "The SD of a known age must be above 0. Leave it out for an exact one.");
        }

        data = FirstAndMore(data, "fish", "more_fish_columns");
        if (data["readers"] is not ListValue list)
        {
            return data;
        }

        // A plain list gives each reader the one column of the same name.
        IEnumerable<Entry> readers = list.Items.Cast<TextValue>().Select(name => new Entry(name.Text, name.Position, list with { Items = [name] }));
        return data.With("readers", new MapValue(list.Position, [.. readers]));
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
            new("header", FlagType.Any, "It is false for a file with no header, whose columns are then 'column 1', 'column 2' and so on."),
            new("first_line", NumberType.Whole(1, Limits.Rows), "It is the first line of the file to read."),
            new("last_line", NumberType.Whole(1, Limits.Rows), "It is the last line of the file to read."),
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
        data = FirstAndMore(data, "file", "more_files");
        return data["decimal"] is { } mark ? data.Without("decimal").With("decimal_mark", mark) : data;
    }

    // These keys took one value before they took a list, and their properties still do.
    private static Block FirstAndMore(Block data, string key, string moreKey)
    {
        if (data[key] is not ListValue list)
        {
            return data;
        }

        Block first = data.With(key, list.Items[0]);
        return list.Items.Count == 1 ? first : first.With(moreKey, list with { Items = [.. list.Items.Skip(1)] });
    }
}
