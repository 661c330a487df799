using static AgeDsl.Language.QuantityType;

namespace AgeDsl.Language;

/// <summary>Fleets and surveys.</summary>
internal static class GearSchema
{
    public static readonly Key AgeingError = new("ageing_error", new AgeingErrorType(), "It names an error model, or one for each fleet or survey.");

    private static readonly string[] OfOwnSampling =
        ["selectivity", "age_selectivity", "availability", "retention", "discard_mortality", "weight", "ages", "lengths", "age_length_keys", "samples", "at_age"];

    private static readonly Shape Earlier = new(
        "earlier_fishing",
        "the fishing before the first year",
        Key("fishing_mortality", "It is the fleet's steady F in those years.", isRequired: true),
        new("catch", NumberType.Positive, "It is the catch that was observed in each of them."),
        new("sd", NumberType.Positive, "It is the SD of the log of that catch."),
        new("emphasis", NumberType.NotNegative, "It is how much that catch counts in the fit."));

    private static readonly ChoiceType Subjects = new(
        "index_subject",
        ["selected_fish", "fishing_mortality", "spawners", "depletion", "recruits", "recruitment_deviation", "recruitment_factor", "spawners_times_factor", "catch", "fbar"]);

    private static readonly Key FirstAge = Key("first_age", "It is the read age that takes all younger ones.");
    private static readonly Key LastAge = Key("last_age", "It is the read age that takes all older ones.");
    private static readonly Key FirstLength = Key("first_length", "It is the length class that takes all shorter ones.");
    private static readonly Key LastLength = Key("last_length", "It is the length class that takes all longer ones.");

    private static readonly Key[] Common =
    [
        new("selectivity", SelectivitySchema.Type, "It is how the gear selects ages or lengths."),
        new("age_selectivity", SelectivitySchema.Type, "It is a second curve, which multiplies the first."),
        Key("retention", "It is the share of the caught fish that is kept."),
        Key("discard_mortality", "It is the share of the discarded fish that dies."),
        Key("weight", "It replaces the model's weight of a fish for this gear."),
        new("samples", new MapType(SampleSchema.Set, Names.DeclarationFault), "It holds tables of samples, each under a name."),
        Key("availability", "It replaces the model's availability for this gear."),
        Key("catchability", "It scales effort to F, or the stock to an index."),
        Key("sd", "It is the SD of the log of the catch or index."),
        new("units", new ChoiceType("catch_units", "weight", "numbers"), "It says what the catch or index counts."),
        new("ages", Composition(FirstAge, LastAge, AgeingError), "It is the age compositions."),
        new("lengths", Composition(FirstLength, LastLength,
            new("length_at_age", ReferenceType.Data, "It names a table of the share of each age in each length class.")), "It is the length compositions."),
        new("age_length_keys", Composition(FirstAge, LastAge, FirstLength, LastLength, AgeingError), "It is the ages within each length class."),
        new("at_age", StateSpaceSchema.AtAge, "It is the catch or index in numbers at each age."),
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
            new("random_effort", FlagType.Any, "It has the deviations from effort integrated out."),
            new("fishing_at_age", StateSpaceSchema.FishingWalk, "It makes F at each age a random walk, in place of a selectivity and a rate."),
            Key("fishing_mortality", "It is F, where there is no effort."),
            new("timing", new ChoiceType("catch_timing", "continuous", "start_of_year", "mid_year"), "It says when the catch is taken."),
            new("exact_catch", FlagType.Any, "It has F solved from the catch in each year, in place of being estimated."),
            new("earlier", new ShorthandType(Earlier, "fishing_mortality"), "It is the fleet's fishing before the first year."),
            .. Common,
        ])
    {
        Refine = CheckFleet,
    };

    public static Shape Survey { get; } = new(
        "survey",
        "a survey",
        [
            Key("index", "It is the index in each year that has one."),
            Key("cv", "It is the index's coefficient of variation."),
            Key("extra_sd", "Its square is added to the variance of the log index."),
            new("time", NumberType.Proportion, "It is when the survey takes place, as a part of the year."),
            Key("times", "It is the time of the index in each year, where that changes."),
            new("fleet", TextType.Any, "It names the fleet whose catch rate this is."),
            new("of", Subjects, "It says what the index measures."),
            new("analytic_catchability", new ChoiceType("catchability_centre", "median", "mean"), "It has catchability found in closed form."),
            Key("power", "It is the power to which the stock is raised."),
            Key("offset", "It is added to the stock before that."),
            SampleSchema.Distribution,
            SampleSchema.DegreesOfFreedom,
            .. Common,
        ])
    {
        Refine = CheckSurvey,
    };

    private static Block CheckFleet(Block fleet, Scope scope)
    {
        if (fleet["exact_catch"] is FlagValue { IsSet: true })
        {
            fleet.Exclude(scope, "exact_catch", "effort", "fishing_mortality");
        }

        fleet.RefuseForForm(scope, "mid_year", fleet.Word("timing") == "mid_year" ? ["effort", "fishing_mortality", "sd"] : []);
        fleet.Exclude(scope, "effort", "fishing_mortality");
        fleet.Exclude(scope, "fishing_at_age", "effort", "fishing_mortality", "selectivity", "age_selectivity", "exact_catch", "timing", "earlier", "by_sex");
        fleet.Require(scope, "beside 'random_effort'", fleet.Has("random_effort") ? ["effort_sd"] : []);
        fleet.Require(scope, "beside 'sd' or 'exact_catch'", fleet.Has("at_age") && (fleet.Has("sd") || fleet.Has("exact_catch")) ? ["catch"] : []);
        fleet.Require(scope, "beside 'catchability' or 'effort_sd'", fleet.Has("catchability") || fleet.Has("effort_sd") ? ["effort"] : []);
        return CheckGear(fleet, scope);
    }

    private static Block CheckSurvey(Block survey, Scope scope)
    {
        survey.Exclude(scope, "cv", "sd");
        survey.Require(scope, "or 'sd' for its index", survey.Has("index") && !survey.Has("sd") ? ["cv"] : []);
        survey.Exclude(scope, "fleet", OfOwnSampling);
        survey.Require(scope, "for an index of F", survey.Word("of") == "fishing_mortality" ? ["fleet"] : []);
        survey.Exclude(scope, "analytic_catchability", "catchability");
        if (survey.Word("distribution") is { } word and ("normal" or "truncated_normal"))
        {
            survey.RefuseForForm(scope, word, ["cv", "floor", "analytic_catchability"]);
        }

        survey.Exclude(scope, "at_age", "index", "cv", "sd", "extra_sd", "of", "power", "offset", "analytic_catchability", "distribution", "times", "area");

        // Its catchability by age takes the place of a curve.
        bool isFlat = survey.Has("at_age") && !survey.Has("selectivity");
        return CheckGear(isFlat ? survey.With("selectivity", SelectivitySchema.Flat(survey.Position)) : survey, scope);
    }

    // A gear with only a curve of age selects every length.
    private static Block CheckGear(Block gear, Scope scope)
    {
        gear.Require(scope, "beside 'discard_mortality'", gear.Has("discard_mortality") ? ["retention"] : []);
        return gear["age_selectivity"] is { } curve && !gear.Has("selectivity") ? gear.With("selectivity", SelectivitySchema.Flat(curve.Position)) : gear;
    }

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
