namespace AgeDsl.Reports;

/// <summary>States a forecast in words.</summary>
internal static class ForecastAssumptions
{
    private const string LastYear = "the last year";

    public static void Describe(Page page, Forecast forecast)
    {
        Statement target = page.State("Forecast").Add("years", forecast.Years);
        target.Add("target", forecast.FishingMortality is null ? forecast.Target : null).Add("F", forecast.FishingMortality);
        target.Add("spawning ratio", forecast.SpawningRatio).Add("biomass ratio", forecast.BiomassRatio);
        target.Add("recruits", forecast.Recruits).Add("their years", forecast.RecruitYears).AddUnless("their factor", forecast.RecruitFactor, 1);
        target.Add("cap", forecast.Cap).AddUnless("caps from", forecast.CappedFrom, 0).AddUnless("caps count landings", forecast.CapsLandings, false);

        object Source(ForecastPart part, YearRange? years) => forecast.Continues.Contains(part) ? "its own formulas" : years ?? (object)LastYear;

        Statement conditions = page.State("Forecast: conditions").Add("biology", Source(ForecastPart.Biology, forecast.BiologyYears));
        conditions.Add("mortality", Source(ForecastPart.Mortality, forecast.MortalityYears ?? forecast.BiologyYears));
        conditions.Add("selectivity", Source(ForecastPart.Selectivity, forecast.SelectivityYears));
        conditions.Add("fishing", forecast.FishingYears ?? (object)LastYear);

        Benchmarks(page.State("Reference points"), forecast.Benchmarks);
        Rule(page.State("Control rule"), forecast.Rule);
        foreach ((string name, FleetForecast fleet) in forecast.Fleets)
        {
            Statement row = page.State($"Forecast: fleet '{name}'").Add("share of F", fleet.Share).Add("F", fleet.FishingMortality);
            row.Add("dead catch", fleet.DeadCatch).Add("landings", fleet.Landings).Add("cap", fleet.Cap);
            row.Add("group", fleet.Group).Add("allocation", fleet.Allocation);
        }
    }

    private static void Benchmarks(Statement row, Benchmarks benchmarks)
    {
        row.Add("biology", benchmarks.BiologyYears ?? (object)LastYear).Add("selectivity", benchmarks.SelectivityYears ?? (object)LastYear);
        row.Add("fishing", benchmarks.FishingYears ?? (object)"as in the forecast");
        row.Add("unfished stock of the curve", benchmarks.CurveOf).Add("that of the biomass ratio", benchmarks.BiomassOf);
    }

    private static void Rule(Statement row, ControlRule? rule)
    {
        if (rule is null)
        {
            row.Add("rule", "none");
            return;
        }

        if (rule.Ramp is { } ramp)
        {
            row.Add("ramp on", ramp).Add("from", rule.From).Add("to", rule.To).Add("of", rule.Of);
        }

        row.AddUnless("closed below", rule.ClosedBelow, 0).Add("buffer", rule.Buffer).Add("on", rule.BufferOn);
    }
}
