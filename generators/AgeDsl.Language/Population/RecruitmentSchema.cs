using static AgeDsl.Language.QuantityType;

namespace AgeDsl.Language;

/// <summary>Where a stock's fish come from: its recruits, and its first year.</summary>
internal static class RecruitmentSchema
{
    public static readonly Key SpawningTime = new("spawning_time", NumberType.Proportion, "It is when spawning takes place, as a part of the year.");

    public static readonly KeyType Recruitment = new ShorthandType(
        new Shape(
            "recruitment",
            "recruitment",
            new("form", new ChoiceType("recruitment_form", "mean", "ricker", "beverton_holt", "density_dependent"), "It names the curve."),
            new("formula", new QuantityType("spawners", "abundance"), "It gives expected recruits outright."),
            Key("sd", "It is the SD of log recruits about the curve."),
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
            new("fleet", new ListType(TextType.Any, isDistinct: true), "It names the fleet whose selectivity that F has, or one for each stock."))
        {
            Refine = (first, scope) =>
            {
                string form = first.Word("form") ?? "deviations";
                first.RefuseForForm(scope, form, form switch { "free" => ["fishing_mortality", "fleet"], "equilibrium" => ["ages", "numbers"], _ => ["numbers"] });
                return first;
            },
        },
        "form");

    private static Block CheckForm(Block recruitment, Scope scope)
    {
        string[] curve = ["steepness", "alpha", "beta"], density = ["capacity", "resilience"];
        string form = recruitment.Has("formula") ? "formula" : recruitment.Word("form") ?? "mean";
        recruitment.Exclude(scope, "formula", "form");
        recruitment.Exclude(scope, "steepness", "alpha", "beta");
        recruitment.RefuseForForm(scope, form, form switch
        {
            _ when recruitment["form"] is InvalidValue => [],
            "mean" => [.. curve, .. density, "lag", "fecundity", "spawning_time"],
            "formula" => [.. curve, .. density],
            "density_dependent" => [.. curve, "mean"],
            _ => density,
        });
        return recruitment;
    }
}
