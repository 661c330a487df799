using static AgeDsl.Language.QuantityType;

namespace AgeDsl.Language;

/// <summary>Where a stock's fish come from: its recruits, and its first year.</summary>
internal static class RecruitmentSchema
{
    public static readonly Key SpawningTime = new("spawning_time", NumberType.Proportion, "It is when spawning takes place, as a part of the year.");

    public static readonly ChoiceType Source = new("forecast_recruits", "curve", "unfished", "mean");

    private static readonly Shape Era = new(
        "recruitment_era",
        "an era of recruitment",
        new("years", RangeType.Years, "It is the years in which its recruits arrive.", IsRequired: true),
        Key("deviations", "It gives their bounds and starts, or their fixed values."),
        new("sum_to_zero", FlagType.Any, "It takes their mean off them."),
        new("bias_correction", FlagType.Any, "It is false for an era that has none."),
        new("emphasis", NumberType.NotNegative, "It is how much their penalty counts."),
        new("extra_emphasis", NumberType.Any, "It is how much a further penalty counts, which takes them as independent."),
        new("recruits", Source, "It says where its expected recruits come from."),
        new("recruit_years", RangeType.Years, "It is the earlier years over which recruits are averaged."),
        new("recruit_factor", NumberType.Positive, "It multiplies its expected recruits."))
    {
        Refine = (era, scope) =>
        {
            bool isMean = era.Word("recruits") == "mean";
            era.Require(scope, "beside 'recruits: mean'", isMean ? ["recruit_years"] : []);
            era.RefuseForForm(scope, era.Word("recruits") ?? "curve", isMean ? [] : ["recruit_years"]);
            return era;
        },
    };

    private static readonly Shape BiasRamp = new(
        "bias_ramp",
        "a bias ramp",
        new("years", new ListType(NumberType.Any), "It lists when it leaves 0, reaches its top, leaves it and reaches 0.", IsRequired: true),
        new("top", NumberType.NotNegative, "It is the greatest share of the full correction."))
    {
        Refine = (ramp, scope) => ramp["years"] is ListValue { Items.Count: not 4 } years
            ? ramp.With("years", scope.Refuse(Catalogue.SizeMismatch, years.Position, "A bias ramp has four years."))
            : ramp,
    };

    public static readonly KeyType Recruitment = new ShorthandType(
        new Shape(
            "recruitment",
            "recruitment",
            new("form", new ChoiceType("recruitment_form", "mean", "ricker", "beverton_holt", "density_dependent", "random_walk"), "It names the curve."),
            new("formula", new QuantityType("spawners", "abundance"), "It gives expected recruits outright."),
            Key("sd", "It is the SD of log recruits about the curve."),
            new("random", FlagType.Any, "It has the deviations integrated out, so that their SD can be estimated."),
            Key("mean", "It is the mean or unfished recruitment."),
            Key("steepness", "It is the share of unfished recruits that a fifth of the spawners give."),
            Key("alpha", "It is the recruits per spawner in a small stock."),
            Key("beta", "It is the density dependence per spawner."),
            Key("capacity", "It is the carrying capacity."),
            Key("resilience", "It is how fast births rise below the capacity."),
            Key("recruits", "It has each year's recruits estimated freely."),
            new("years", RangeType.Years, "It is the years that have deviations."),
            new("bias_correction", FlagType.Any, "It takes half the variance off log recruits."),
            new("lag", NumberType.WholeAge, "It is the years from spawning to recruitment."),
            Key("fecundity", "It turns spawning biomass into spawners."),
            new("eras", new MapType(new ShorthandType(Era, "years"), Names.DeclarationFault), "It holds runs of years that have their own deviations."),
            new("bias_ramp", BiasRamp, "It gives the share of the bias correction in each year of the eras."),
            Key("correlation", "It is the correlation of the eras' deviations in neighbouring years."),
            Key("shift", "It is added to the log of the expected recruits."),
            new("time", NumberType.Proportion, "It is when recruits arrive, as a part of the year."),
            new("females", NumberType.Proportion, "It is the share of the recruits that is female."),
            SpawningTime)
        {
            Refine = CheckForm,
        },
        "form");

    public static readonly KeyType FirstYear = new ShorthandType(
        new Shape(
            "first_year",
            "the first year",
            new("form", new ChoiceType("first_year_form", "deviations", "equilibrium", "free"), "It says how the first year's numbers are found."),
            new("ages", RangeType.Ages, "It is the ages that have a deviation or a free number."),
            Key("numbers", "It gives the start and bounds of free numbers."),
            Key("fishing_mortality", "It is F before the first year."),
            new("fleet", new ListType(TextType.Any, isDistinct: true), "It names the fleet whose selectivity that F has, or one for each stock."),
            new("on_curve", FlagType.Any, "It says whether earlier fishing lowered recruitment along the curve."),
            Key("shift", "It is added to the log of the earlier recruits."),
            new("shift_emphasis", NumberType.NotNegative, "It is how much the penalty on that shift counts."))
        {
            Refine = (first, scope) =>
            {
                string form = first.Word("form") ?? "deviations";
                string[] ofOtherForms = form switch
                {
                    "free" => ["fishing_mortality", "fleet", "on_curve", "shift", "shift_emphasis"],
                    "equilibrium" => ["ages", "numbers"],
                    _ => ["numbers"],
                };
                first.RefuseForForm(scope, form, ofOtherForms);
                return first;
            },
        },
        "form");

    private static Block CheckForm(Block recruitment, Scope scope)
    {
        string[] curve = ["steepness", "alpha", "beta"], density = ["capacity", "resilience"];
        string form = recruitment.Has("formula") ? "formula" : recruitment.Word("form") ?? "mean";
        recruitment.Exclude(scope, "formula", "form");
        recruitment.Exclude(scope, "eras", "years", "recruits");
        recruitment.Exclude(scope, "bias_ramp", "bias_correction");
        recruitment.Require(scope, "beside 'bias_ramp' or 'correlation'", recruitment.Has("bias_ramp") || recruitment.Has("correlation") ? ["eras"] : []);
        recruitment.Exclude(scope, "steepness", "alpha", "beta");
        recruitment.RefuseForForm(scope, form, form switch
        {
            _ when recruitment["form"] is InvalidValue => [],
            "mean" => [.. curve, .. density, "lag", "fecundity", "spawning_time"],
            "random_walk" => [.. curve, .. density, "mean", "lag", "fecundity", "spawning_time"],
            "formula" => [.. curve, .. density],
            "density_dependent" => [.. curve, "mean"],
            _ => density,
        });
        return recruitment;
    }
}
