using static AgeDsl.Language.QuantityType;

namespace AgeDsl.Language;

/// <summary>How a gear selects ages or lengths.</summary>
internal static class SelectivitySchema
{
    private static readonly string[] FirstForms = ["logistic", "double_logistic", "dome", "free"];
    private static readonly string[] Forms = [.. FirstForms, "double_normal", "random_walk", "spline"];
    private static readonly string[] SexRatio = ["knot", "log_at_first", "log_at_knot", "log_at_last"];
    private static readonly string[] Sexes = ["male", "female"];

    private static readonly Shape Shape = new(
        "selectivity",
        "a selectivity",
        new("form", new ChoiceType("selectivity_form", Forms), "It names the form of the curve."),
        new("of", new ChoiceType("selectivity_basis", "age", "length"), "It says whether the curve is of age or of length."),
        Key("formula", "It gives the curve outright."),
        new("same_as", TextType.DataName, "It names the gear whose curve this is."),
        Key("midpoint", "It is where the curve has risen to a half."),
        Key("width", "It is the distance from a half to 95%."),
        Key("decline_midpoint", "It is where the curve has fallen to a half."),
        Key("decline_width", "It is the distance from a half to 5%."),
        Key("peak", "It is where a dome is 1, or where the plateau of a double normal starts."),
        Key("left", "It is a dome's SD below its peak."),
        Key("right", "It is a dome's SD above its peak."),
        new("reference", NumberType.NotNegative, "It is the age or length at which the curve is 1."),
        Key("top_logit", "It is the logit of how far the plateau reaches towards the last size."),
        Key("log_ascent", "It is the log of twice the variance of the rising side."),
        Key("log_descent", "It is the log of twice the variance of the falling side."),
        Key("first_logit", "It is the logit of the curve at the first size."),
        Key("last_logit", "It is the logit of the curve at the last size."),
        new("last_is_relative", FlagType.Any, "It makes that last value a share of a sex's own height."),
        new("anchor", NumberType.Positive, "It is the size that counts as the first. Below it the curve falls with the square of the size."),
        new("flat_from", NumberType.Positive, "It is the size that counts as the last. Beyond it the curve is flat."),
        new("steps", new MapType(Any, SizeFault), "It gives the step in the log of the curve at each of some sizes."),
        new("knots", new MapType(Any, SizeFault), "It gives the log of a spline at each of some sizes."),
        Key("first_slope", "It is the slope of the log at the first knot."),
        Key("last_slope", "It is the slope of the log at the last knot."),
        new("scale_from", NumberType.NotNegative, "It is the first of the sizes whose geometric mean is 1."),
        new("scale_to", NumberType.NotNegative, "It is the last of those sizes."),
        new("from", NumberType.NotNegative, "It is the least size that the curve covers."),
        new("to", NumberType.NotNegative, "It is the greatest size that the curve covers."),
        new("outside", NumberType.NotNegative, "It is the selectivity of the other sizes."),
        new("male", new MapType(Any), "It says how the males differ from the stated curve."),
        new("female", new MapType(Any), "It says how the females differ from the stated curve."))
    {
        Refine = Check,
    };

    public static KeyType Type { get; } = new ShorthandType(Shape, (node, scope) => node is YamlScalar word && IsForm(word.Text, scope) ? "form" : "formula");

    /// <summary>A curve that selects every fish.</summary>
    public static Block Flat(Position position) => new Block(position, Shape, []).With("formula", new NumberValue(position, 1));

    /// <summary>What follows the curve's own key in the names of its quantities.</summary>
    public static IEnumerable<string> QuantitiesOf(Block? curve)
    {
        string form = curve?.Has("formula") == true ? "free" : curve?.Word("form") ?? "logistic";
        IEnumerable<string> keys =
        [
            .. ParametersOf(form),
            .. curve?.EntriesOf("steps").Select(step => $"step_{step.Name}") ?? [],
            .. curve?.EntriesOf("knots").Select((_, index) => $"knot_{index + 1}") ?? [],
            .. Sexes.SelectMany(sex => curve?.EntriesOf(sex).Select(offset => $"{sex}_{offset.Name}") ?? []),
        ];
        return keys.Select(key => $"_{key}").Concat(form == "free" ? [""] : []);
    }

    private static string[] ParametersOf(string form) => form switch
    {
        "logistic" => ["midpoint", "width"],
        "double_logistic" => ["midpoint", "width", "decline_midpoint", "decline_width"],
        "dome" => ["peak", "left", "right"],
        "double_normal" => ["peak", "top_logit", "log_ascent", "log_descent", "first_logit", "last_logit"],
        "spline" => ["first_slope", "last_slope"],
        _ => [],
    };

    private static string[] KeysOf(string form) => form switch
    {
        "free" => ["reference"],
        "double_normal" => [.. ParametersOf(form), "of", "reference", "last_is_relative", "anchor", "flat_from"],
        "random_walk" => ["of", "steps", "scale_from", "scale_to"],
        "spline" => [.. ParametersOf(form), "of", "knots", "scale_from", "scale_to"],
        _ => [.. ParametersOf(form), "of", "reference"],
    };

    private static string[] OffsetsOf(string form) => form switch
    {
        "logistic" => ["midpoint", "width", "height"],
        "double_normal" => ["peak", "log_ascent", "log_descent", "last_logit", "height"],
        _ => [],
    };

    private static Block Check(Block curve, Scope scope)
    {
        string[] all = [.. Forms.SelectMany(KeysOf).Distinct()];
        curve.Exclude(scope, "same_as", ["form", "formula", .. Sexes, .. all]);
        curve.Exclude(scope, "formula", ["form", .. all]);
        curve.Exclude(scope, "male", "female");
        curve.Require(scope, "beside 'scale_to'", curve.Has("scale_to") ? ["scale_from"] : []);
        if (curve.Has("same_as") || curve["form"] is InvalidValue)
        {
            return curve;
        }

        string form = curve.Has("formula") ? "formula" : curve.Word("form") ?? "logistic";
        curve.RefuseForForm(scope, form, form == "formula" ? [] : all.Except(KeysOf(form)));
        curve.Require(scope, "for a random walk", form == "random_walk" ? ["steps"] : []);
        curve.Require(scope, "for a spline", form == "spline" ? ["knots"] : []);
        CheckKnots(curve, scope);
        CheckOffsets([.. Sexes.SelectMany(curve.EntriesOf)], form, scope);
        return curve;
    }

    private static void CheckKnots(Block curve, Scope scope)
    {
        const int Fewest = 3;
        if (curve["knots"] is MapValue knots && knots.Entries.Select(knot => NumberType.Parse(knot.Name)).Distinct().Count() < Math.Max(Fewest, knots.Entries.Count))
        {
            scope.Problems.Add(Catalogue.SizeMismatch, knots.Position, $"A spline needs {Fewest} or more knots, each at another size.");
        }
    }

    private static void CheckOffsets(Entry[] offsets, string form, Scope scope)
    {
        string[] known = offsets.Any(offset => offset.Name == "knot") ? SexRatio : OffsetsOf(form);
        foreach (Entry unknown in offsets.Where(offset => !known.Contains(offset.Name)))
        {
            string hint = Suggest(unknown.Name, known.Union(["knot"]));
            scope.Problems.Add(Catalogue.UnknownKey, unknown.Position, $"{Quote(unknown.Name)} is not a way in which a sex can differ here. {hint}");
        }
    }

    // A near miss counts only for the first forms, so that the name of a table stays a formula.
    private static bool IsForm(string word, Scope scope) =>
        !scope.Parameters.Contains(word) && (word == "double_normal" || Nearest(word, FirstForms) is not null);

    private static string? SizeFault(string name) => NumberType.Parse(name) >= 0 ? null : "it must be an age or a length";
}
