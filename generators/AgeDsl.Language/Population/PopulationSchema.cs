using static AgeDsl.Language.QuantityType;

namespace AgeDsl.Language;

/// <summary>The keys of a population model, which an assessment and a simulation share.</summary>
internal static class PopulationSchema
{
    public static readonly Shape Case = new(
        "model_case",
        "a case",
        GearSchema.AgeingError,
        new("error_parameters", new MapType(Any, areDataNames: true), "It has parameters of the error model estimated with the rest."),
        new("parameters", new MapType(Any, areDataNames: true), "It replaces parameters of the model."),
        new("ages", RangeType.Ages, "It replaces the model's ages."),
        new("correct_biology", FlagType.Any, "It corrects weight and maturity at age for the ageing error."));

    public static readonly KeyType Cases = new MapType(new ShorthandType(Case, "ageing_error"), Names.DeclarationFault);

    private static readonly Shape Convention = new(
        "numerical_convention",
        "a convention",
        new("of", new ChoiceType("assessment_program", "stock_synthesis"), "It names the program whose habits these are.", IsRequired: true),
        new("passes", NumberType.Whole(1, 30), "It is the passes of the recipe that finds F from an exact catch."),
        new("highest_f", NumberType.Positive, "It is the highest F, or the highest harvest rate in the middle of the year."),
        new("soft_bounds", FlagType.Any, "It keeps the parameters of selectivity off their bounds by a faint penalty."),
        new("log_sd", FlagType.Any, "It says whether the log of each SD counts in the objective."),
        new("constant", NumberType.Any, "It is added to the objective."));

    private static readonly Shape PlusGroup = new(
        "plus_group_rule",
        "the plus group",
        new("form", new ChoiceType("plus_group_form", "last_age", "spread"), "It says whether its fish have one age or their own.", IsRequired: true),
        new("oldest_age", NumberType.WholeAge, "It is the true age that takes all older fish of a spread plus group."))
    {
        Refine = (rule, scope) =>
        {
            rule.RefuseForForm(scope, "last_age", rule.Word("form") == "last_age" ? ["oldest_age"] : []);
            return rule;
        },
    };

    private static readonly Shape Rule = new(
        "advice_rule",
        "a control rule",
        new("form", new ChoiceType("advice_rule_form", "forty_ten", "tier_3", "ices"), "It names the rule."),
        new("trigger", NumberType.Positive, "It is the spawning biomass below which the ICES rule lowers F."),
        new("formula", new QuantityType("spawners", "status"), "It gives the share of the target F that is allowed."))
    {
        Refine = (rule, scope) =>
        {
            rule.Exclude(scope, "formula", "form", "trigger");
            rule.Require(scope, "or a 'formula'", rule.Has("formula") ? [] : ["form"]);
            rule.Require(scope, "for the ICES rule", rule.Word("form") == "ices" ? ["trigger"] : []);
            rule.RefuseForForm(scope, rule.Word("form") ?? "", rule.Word("form") is "forty_ten" or "tier_3" ? ["trigger"] : []);
            return rule;
        },
    };

    public static readonly Shape Advice = new(
        "advice",
        "the advice",
        new("annual_mortality", new NumberType("a share above 0 and below 1", share => share is > 0 and < 1),
            "It is the target share of the most vulnerable age that dies in a year."),
        new("fishing_mortality", NumberType.NotNegative, "It is the target F."),
        new("spawning_ratio", new NumberType("a share above 0, up to 1", share => share is > 0 and <= 1),
            "It is the target share of unfished spawning per recruit."),
        new("overfishing_ratio", new NumberType("a share above 0, up to 1", share => share is > 0 and <= 1), "It is the spawning ratio at which overfishing begins."),
        new("rule", new ShorthandType(Rule, "form"), "It lowers F for a small stock."),
        new("projected_years", NumberType.Whole(1, 100), "It is how many years are projected."),
        new("years_ahead", NumberType.Whole(1, 100), "It is how long after the last year the limit applies."),
        new("recruit_years", RangeType.Years, "It is the years over which recruits are averaged."),
        RecruitmentSchema.SpawningTime)
    {
        Refine = (advice, scope) =>
        {
            advice.Exclude(scope, "annual_mortality", "fishing_mortality", "spawning_ratio");
            advice.Exclude(scope, "fishing_mortality", "spawning_ratio");
            return advice;
        },
    };

    public static Shape Model { get; } = new(
        "population_model",
        "a population model",
        new("years", RangeType.Years, "It is the range of years, such as 1990..2024.", IsRequired: true),
        new("ages", RangeType.Ages, "It is the range of true ages, the last a plus group."),
        new("plus_group", new ShorthandType(PlusGroup, "form"), "It says how the fish of the plus group are misread."),
        AnalysisKind.Species with { IsRequired = false },
        new("fleets", new MapType(GearSchema.Fleet, Names.DeclarationFault), "It describes each fleet.", IsRequired: true),
        new("surveys", new MapType(GearSchema.Survey, Names.DeclarationFault), "It describes each survey."),
        new("parameters", new MapType(Any, NameFault, areDataNames: true), "It declares what the formulas use."),
        Key("natural_mortality", "It is M, per year."),
        Key("weight", "It is the weight of a fish."),
        Key("catch_weight", "It is the weight of a fish in the catch."),
        Key("spawning_weight", "It is the weight of a fish at spawning."),
        Key("maturity", "It is the share that is mature."),
        Key("length", "It is the mean length at age."),
        new("growth", GrowthSchema.Growth, "It gives the lengths of each age."),
        Key("availability", "It is the share of each age that any gear can reach."),
        new("female_share", NumberType.Proportion, "It is the share of mature biomass that counts as spawning biomass."),
        RecruitmentSchema.SpawningTime,
        new("before_spawning", StateSpaceSchema.BeforeSpawning, "It gives the shares of F and M that come before spawning."),
        Key("survival_sd", "It makes the numbers at age random, with this SD of the log about last year's survivors."),
        new("fbar", RangeType.Ages, "It is the ages over which F is averaged."),
        new("abundance_from_age", NumberType.WholeAge, "It is the first age that counts in abundance."),
        new("recruitment", RecruitmentSchema.Recruitment, "It says where recruits come from."),
        new("first_year", RecruitmentSchema.FirstYear, "It says how the first year's numbers are found."),
        new("sexes", new ListType(TextType.Any, isDistinct: true), "It gives the label of the females and that of the males."),
        new("stocks", new ListType(TextType.Any, isDistinct: true), "It names the stocks."),
        new(
            "areas",
            new MapType(new Shape("area", "an area", new("stock", TextType.Any, "It names the stock."),
                Key("share", "It is the area's share of the stock, relative to the others.")), Names.DeclarationFault),
            "It describes each area."),
        GearSchema.AgeingError,
        new("advice", Advice, "It is the target for the catch limit."),
        new("forecast", ForecastSchema.Forecast, "It gives reference points, an overfishing limit and later years, in place of advice."),
        new("convention", new ShorthandType(Convention, "of"), "It takes on another program's numerical habits."),
        new("start_at", new ListType(new MapType(NumberType.Any, areDataNames: true)), "It lists other starts."),
        CommonKeys.Note);

    /// <summary>Moves the model's keys into a block of their own, with the tables that any formula of the analysis names.</summary>
    public static Block Nest(Block analysis, Scope _)
    {
        string[] keys = [.. Model.Keys.Select(key => key.Name)];
        var model = new Block(analysis.Position, Model, [.. analysis.Entries.Where(entry => keys.Contains(entry.Name))]);
        List<Value> tables = [];
        HashSet<string> named = [];
        foreach (TermValue term in analysis.Values().OfType<TermValue>())
        {
            tables.AddRange(term.Tables.Where(named.Add).Select(table => new ReferenceValue(term.Position, Section.Data, table)));
        }

        model = tables.Count == 0 ? model : model.With("tables", new ListValue(analysis.Position, tables));
        Block rest = analysis.Without(keys);
        return rest with { Entries = [new Entry("model", analysis.Position, model), .. rest.Entries] };
    }
}
