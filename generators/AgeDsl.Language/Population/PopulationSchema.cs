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

    private static readonly Shape Growth = new(
        "length_growth",
        "growth in length",
        Key("linf", "It is the asymptotic length.", isRequired: true),
        Key("k", "It is the growth coefficient.", isRequired: true),
        Key("t0", "It is the age at length zero."),
        Key("sd", "It is the SD of length at age.", isRequired: true),
        new("lengths", new SequenceType(NumberType.Positive), "It lists the midpoints of the length classes.", IsRequired: true));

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

    private static readonly Shape Advice = new(
        "advice",
        "the advice",
        new("annual_mortality", new NumberType("a share above 0 and below 1", share => share is > 0 and < 1),
            "It is the target share of the most vulnerable age that dies in a year."),
        new("fishing_mortality", NumberType.NotNegative, "It is the target F."),
        new("spawning_ratio", new NumberType("a share above 0, up to 1", share => share is > 0 and <= 1),
            "It is the target share of unfished spawning per recruit."),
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
        new("growth", Growth, "It gives the lengths of each age."),
        Key("availability", "It is the share of each age that any gear can reach."),
        new("female_share", NumberType.Proportion, "It is the share of mature biomass that counts as spawning biomass."),
        RecruitmentSchema.SpawningTime,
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
