using static AgeDsl.Language.QuantityType;

namespace AgeDsl.Language;

/// <summary>Reference points, and the years after an assessment.</summary>
internal static class ForecastSchema
{
    private static readonly NumberType Ratio = new("a share above 0 and below 1", share => share is > 0 and < 1);
    private static readonly ChoiceType Unfished = new("reference_biomass", "first_year", "benchmark");
    private static readonly ChoiceType Subject = new("rule_subject", "fishing_mortality", "catch");

    private static readonly Key BiologyYears = new("biology_years", RangeType.Years, "It is the years over which the biology is averaged.");
    private static readonly Key SelectivityYears = new("selectivity_years", RangeType.Years, "It is the years over which selectivity is averaged.");
    private static readonly Key FishingYears = new("fishing_years", RangeType.Years, "It is the years that say how F is divided among the fleets.");

    private static readonly Shape Benchmarks = new(
        "benchmarks",
        "the benchmarks",
        BiologyYears,
        SelectivityYears,
        FishingYears,
        new("curve_of", Unfished, "It names the unfished stock to which steepness refers."),
        new("biomass_of", Unfished, "It names the unfished stock of which the biomass ratio is a share."),
        new("msy_proxy", new ChoiceType("forecast_target", "spawning_ratio", "biomass_ratio"), "It names the target that stands for MSY."));

    private static readonly Shape Rule = new(
        "control_rule",
        "a control rule",
        new("ramp", Subject, "It says what falls in a straight line as the stock does."),
        new("from", NumberType.NotNegative, "It is the share of the reference biomass at which the ramp reaches 0."),
        new("to", NumberType.Positive, "It is the share at which it reaches the full rate."),
        new("closed_below", NumberType.NotNegative, "It is the share below which nothing is caught."),
        new("of", new ChoiceType("reference_biomass", "first_year", "benchmark", "msy"), "It names the reference biomass."),
        Key("buffer", "It multiplies what the ramp allows."),
        new("buffer_on", Subject, "It says whether the buffer is on F or on the catch."))
    {
        Refine = CheckRule,
    };

    private static readonly Shape Fleet = new(
        "fleet_forecast",
        "a fleet's forecast",
        new("share", NumberType.NotNegative, "It is its part of F, relative to the other fleets'."),
        Key("dead_catch", "It is the dead catch that is settled for some years."),
        Key("landings", "It is the landings that are settled for some years."),
        Key("fishing_mortality", "It is the F that is settled for some years."),
        new("cap", NumberType.Positive, "It is the most that the fleet may take in a year."),
        new("group", TextType.Any, "It names the fleets that share one allocation."),
        Key("allocation", "It is its group's part of the catch, relative to the other groups'."));

    public static Shape Forecast { get; } = new(
        "forecast",
        "a forecast",
        new("years", NumberType.Whole(1, 200), "It is how many years are forecast."),
        new("target", new ChoiceType("forecast_target", "spawning_ratio", "biomass_ratio", "msy", "recent"), "It names the F of the overfishing limit."),
        new("fishing_mortality", NumberType.NotNegative, "It states that F instead, as the sum of the fleets' own."),
        new("spawning_ratio", Ratio, "It is the target share of unfished spawning per recruit."),
        new("biomass_ratio", Ratio, "It is the target share of unfished spawning biomass."),
        new("benchmarks", Benchmarks, "It gives the conditions under which reference points are found."),
        new("rule", Rule, "It lowers the catch from the overfishing limit."),
        BiologyYears,
        new("mortality_years", RangeType.Years, "It is the years over which natural mortality is averaged."),
        SelectivityYears,
        FishingYears,
        new(
            "continues",
            new ListType(new ChoiceType("forecast_part", "biology", "mortality", "selectivity"), isDistinct: true),
            "It lists what follows its own formulas and tables into the future."),
        new("recruits", RecruitmentSchema.Source, "It says where future recruits come from."),
        new("recruit_years", RangeType.Years, "It is the years over which recruits are averaged."),
        new("recruit_factor", NumberType.Positive, "It multiplies future recruits."),
        new("fleets", new MapType(Fleet), "It gives each fleet's share, settled catches and limits."),
        new("cap", NumberType.Positive, "It is the most that all fleets may take in a year."),
        new("capped_from", NumberType.Year, "It is the first year of caps and allocations."),
        new("caps_landings", FlagType.Any, "It has those count landings, and not the dead catch."))
    {
        Refine = (forecast, scope) =>
        {
            forecast.Exclude(scope, "target", "fishing_mortality");
            forecast.RefuseForForm(scope, forecast.Word("recruits") ?? "curve", forecast.Word("recruits") == "mean" ? [] : ["recruit_years"]);
            return forecast;
        },
    };

    private static Block CheckRule(Block rule, Scope scope)
    {
        const double UsualFrom = 0.1;
        const double UsualTo = 0.4;
        rule.Require(scope, "beside 'from' or 'to'", rule.Has("from") || rule.Has("to") ? ["ramp"] : []);
        if ((rule.Number("from") ?? UsualFrom) >= (rule.Number("to") ?? UsualTo))
        {
            scope.Problems.Add(Catalogue.OutOfRange, rule.Position, $"The ramp's 'to' must be above its 'from'. By default they are {Number(UsualTo)} and {Number(UsualFrom)}.");
        }

        return rule;
    }
}
