using static AgeDsl.Language.QuantityType;

namespace AgeDsl.Language;

/// <summary>Fleets and surveys.</summary>
internal static class GearSchema
{
    public static readonly Key AgeingError = new("ageing_error", new AgeingErrorType(), "It names an error model, or one for each fleet or survey.");

    private static readonly string[] Forms = ["logistic", "double_logistic", "dome", "free"];

    private static readonly Shape Selectivity = new(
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
        Key("peak", "It is where a dome is 1."),
        Key("left", "It is a dome's SD below its peak."),
        Key("right", "It is a dome's SD above its peak."),
        new("reference", NumberType.NotNegative, "It is the age or length at which the curve is 1."))
    {
        Refine = CheckSelectivity,
    };

    private static readonly Key FirstAge = Key("first_age", "It is the read age that takes all younger ones.");
    private static readonly Key LastAge = Key("last_age", "It is the read age that takes all older ones.");
    private static readonly Key FirstLength = Key("first_length", "It is the length class that takes all shorter ones.");
    private static readonly Key LastLength = Key("last_length", "It is the length class that takes all longer ones.");

    private static readonly Key[] Common =
    [
        new("selectivity", new ShorthandType(Selectivity, (node, scope) => node is YamlScalar word && IsForm(word.Text, scope) ? "form" : "formula"),
            "It is how the gear selects ages or lengths."),
        Key("availability", "It replaces the model's availability for this gear."),
        Key("catchability", "It scales effort to F, or the stock to an index."),
        Key("sd", "It is the SD of the log of the catch or index."),
        new("units", new ChoiceType("catch_units", "weight", "numbers"), "It says what the catch or index counts."),
        new("ages", Composition(FirstAge, LastAge, AgeingError), "It is the age compositions."),
        new("lengths", Composition(FirstLength, LastLength,
            new("length_at_age", ReferenceType.Data, "It names a table of the share of each age in each length class.")), "It is the length compositions."),
        new("age_length_keys", Composition(FirstAge, LastAge, FirstLength, LastLength, AgeingError), "It is the ages within each length class."),
        new("years", RangeType.Years, "It is the years in which the gear works."),
        new("stock", TextType.Any, "It names the stock."),
        new("area", TextType.Any, "It names the area."),
        new("by_sex", FlagType.Any, "It says whether the data are given for each sex."),
        Key("emphasis", "It multiplies the term of the catch or index."),
        new("floor", NumberType.NotNegative, "It is added to observed and predicted before their logs are taken."),
        new("with_constant", FlagType.Any, "It counts the log of a fixed SD in the objective."),
    ];

    public static Shape Fleet { get; } = new(
        "fleet",
        "a fleet",
        [
            Key("catch", "It is the catch in each year."),
            Key("effort", "It is the effort in each year."),
            Key("effort_sd", "It is the SD of the log of effort."),
            Key("fishing_mortality", "It is F, where there is no effort."),
            new("timing", new ChoiceType("catch_timing", "continuous", "start_of_year"), "It says when the catch is taken."),
            new("exact_catch", FlagType.Any, "It has F solved from the catch in each year, in place of being estimated."),
            .. Common,
        ])
    {
        Refine = (fleet, scope) =>
        {
            if (fleet["exact_catch"] is FlagValue { IsSet: true })
            {
                fleet.Exclude(scope, "exact_catch", "effort", "fishing_mortality", "sd");
            }

            fleet.Exclude(scope, "effort", "fishing_mortality");
            fleet.Require(scope, "beside 'catchability' or 'effort_sd'", fleet.Has("catchability") || fleet.Has("effort_sd") ? ["effort"] : []);
            return fleet;
        },
    };

    public static Shape Survey { get; } = new(
        "survey",
        "a survey",
        [
            Key("index", "It is the index in each year that has one."),
            Key("cv", "It is the index's coefficient of variation."),
            Key("extra_sd", "Its square is added to the variance of the log index."),
            new("time", NumberType.Proportion, "It is when the survey takes place, as a part of the year."),
            .. Common,
        ])
    {
        Refine = (survey, scope) =>
        {
            survey.Exclude(scope, "cv", "sd");
            survey.Require(scope, "or 'sd' for its index", survey.Has("index") && !survey.Has("sd") ? ["cv"] : []);
            return survey;
        },
    };

    /// <summary>The keys that a named form of selectivity estimates.</summary>
    public static string[] ParametersOf(string form) => form switch
    {
        "logistic" => ["midpoint", "width"],
        "double_logistic" => ["midpoint", "width", "decline_midpoint", "decline_width"],
        "dome" => ["peak", "left", "right"],
        _ => [],
    };

    private static Block CheckSelectivity(Block curve, Scope scope)
    {
        string[] all = [.. Forms.SelectMany(ParametersOf).Distinct(), "of"];
        curve.Exclude(scope, "same_as", ["form", "formula", "reference", .. all]);
        curve.Exclude(scope, "formula", ["form", "reference", .. all]);
        if (!curve.Has("same_as") && !curve.Has("formula") && curve["form"] is not InvalidValue)
        {
            string form = curve.Word("form") ?? "logistic";
            string[] own = form == "free" ? [] : [.. ParametersOf(form), "of"];
            curve.RefuseForForm(scope, form, all.Except(own));
        }

        return curve;
    }

    private static bool IsForm(string word, Scope scope) => !scope.Parameters.Contains(word) && Nearest(word, Forms) is not null;

    private static ShorthandType Composition(params Key[] own) => new(
        new Shape(
            "composition",
            "a composition",
            [
                new("data", ReferenceType.Data, "It names the table."),
                Key("sample_size", "It is the effective number of fish in each year."),
                .. own,
                Key("emphasis", "It multiplies the composition's term."),
                new("floor", NumberType.Positive, "It is added to each share before its log is taken."),
                new("likelihood", new ChoiceType("composition_likelihood", "offset_multinomial", "multinomial"), "It is the form of the term."),
                new("normalise", FlagType.Any, "It says whether the observed shares are scaled to sum to 1."),
            ]),
        "data");

    private sealed class AgeingErrorType : KeyType
    {
        private static readonly Shape Shape = new("ageing_error", "an ageing error");

        public override string Expected => "an error model, 'none', or one of these for each fleet or survey";

        public override JsonSchema Describe(SchemaDefinitions definitions) => JsonSchema.OfType("string", "number", "object");

        public override Value Read(YamlNode node, Scope scope) => node switch
        {
            YamlMap => new Block(node.Position, Shape, []).With("by_gear", new MapType(this).Read(node, scope)),
            YamlScalar { Text: "none" } when (scope.Root[Section.ErrorModels.Key] as YamlMap)?["none"] is null => new Block(node.Position, Shape, []),
            _ => new Block(node.Position, Shape, []).With("model", ReferenceType.ErrorModel.Read(node, scope)),
        };
    }
}
