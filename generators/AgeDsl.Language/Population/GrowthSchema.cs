using static AgeDsl.Language.QuantityType;

namespace AgeDsl.Language;

/// <summary>The lengths of each age in a population model.</summary>
internal static class GrowthSchema
{
    private static readonly string[] FromYoungLength = ["young_age", "old_age", "old_length", "shape", "spread", "steps", "older_fish", "decay", "fixed_plus_group"];

    private static readonly Shape Spread = new(
        "length_spread",
        "the spread of length",
        Key("young", "It is the spread at the young age.", isRequired: true),
        Key("old", "It is the spread at the old age.", isRequired: true),
        new("measure", new ChoiceType("spread_measure", "cv", "sd", "log_sd"), "It says what those two are."),
        new("by", new ChoiceType("selectivity_basis", "age", "length"), "It says whether the line between them runs over age or mean length."),
        new("added", NumberType.NotNegative, "It is added to each SD."));

    public static Shape Growth { get; } = new(
        "length_growth",
        "growth in length",
        Key("linf", "It is the asymptotic length."),
        Key("k", "It is the growth coefficient.", isRequired: true),
        Key("t0", "It is the age at length zero."),
        Key("sd", "It is the SD of length at age."),
        new("lengths", new SequenceType(NumberType.Positive), "It lists the midpoints of the length classes."),
        new("edges", new SequenceType(NumberType.NotNegative), "It lists their lower edges instead."),
        new("form", new ChoiceType("growth_form", "von_bertalanffy", "richards", "cessation"), "It names the curve."),
        new("young_age", NumberType.Any, "It is the age at which a fish has its young length."),
        Key("young_length", "It is that length, in place of t0."),
        new("old_age", NumberType.Age, "It is the age at which a fish has its old length."),
        Key("old_length", "It is that length, in place of linf."),
        Key("shape", "It is the power of Richards's curve, or the steepness of cessation."),
        new("spread", Spread, "It gives the spread of length at the two ages, in place of sd."),
        new("steps", NumberType.Whole(1, 365), "It is how many times in a year the lengths change."),
        new("older_fish", new ChoiceType("older_fish", "none", "linear", "on_curve"), "It says how they add to the length of the plus group."),
        new("decay", NumberType.Positive, "It is the rate at which their numbers fall with age."),
        new("fixed_plus_group", FlagType.Any, "It keeps the plus group at its first length when growth changes."))
    {
        Refine = Check,
    };

    private static Block Check(Block growth, Scope scope)
    {
        void OneOf(string key, string other, string what)
        {
            growth.Exclude(scope, key, other);
            growth.Require(scope, $"or '{other}' for {what}", growth.Has(other) ? [] : [key]);
        }

        OneOf("linf", "old_length", "the size of old fish");
        OneOf("sd", "spread", "the spread of length");
        OneOf("lengths", "edges", "the length classes");
        growth.Exclude(scope, "t0", "young_length");

        string form = growth.Word("form") ?? "von_bertalanffy";
        bool needsYoungLength = form != "von_bertalanffy" || FromYoungLength.Any(growth.Has);
        growth.Require(scope, "for this curve", needsYoungLength ? ["young_length"] : []);
        growth.Require(scope, $"for the form '{form}'", form == "von_bertalanffy" ? [] : ["shape"]);
        growth.Require(scope, "for the old fish", growth.Has("old_age") || growth.Has("old_length") ? ["old_age", "old_length"] : []);
        growth.RefuseForForm(scope, form, form switch { "von_bertalanffy" => ["shape"], "cessation" => ["old_age", "old_length"], _ => [] });
        if (growth.Number("old_age") <= (growth.Number("young_age") ?? 0))
        {
            scope.Problems.Add(Catalogue.OutOfRange, growth["old_age"]!.Position, "'old_age' must be above 'young_age'.");
        }

        return growth;
    }
}
