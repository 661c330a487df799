namespace AgeDsl.Reports;

/// <summary>States a fleet or a survey in words.</summary>
internal static class GearAssumptions
{
    public static void Describe(Page page, string name, Gear gear, PopulationModel model)
    {
        string title = gear is Fleet ? $"Fleet '{name}'" : $"Survey '{name}'";
        Statement row = page.State(title).Add("stock", gear.Stock).Add("area", gear.Area).Add("years", gear.Years);
        row.Add("catch", (gear as Fleet)?.Catch).Add("index", (gear as Survey)?.Index);
        row.Add("in", gear.Units).Add("by sex", gear.BySex ? "yes" : null);
        if (gear is Fleet fleet)
        {
            Fishing(row, fleet);
        }
        else if (gear is Survey survey)
        {
            row.Add("timing", model.TimeOf(survey)).Add("SD of the log", survey.Sd).Add("CV", survey.Cv).Add("extra SD", survey.ExtraSd);
        }

        row.Add("catchability", gear.Catchability).Add("availability", gear.Availability);
        row.Add("emphasis", gear.Emphasis).Add("floor", gear.Floor > 0 ? gear.Floor : null);

        Selection(page.State($"{title}: selectivity"), gear.Selectivity);
        Sampling(page.State($"{title}: ages"), gear.Ages);
        Sampling(page.State($"{title}: lengths"), gear.Lengths);
        Sampling(page.State($"{title}: keys"), gear.AgeLengthKeys);
    }

    private static void Fishing(Statement row, Fleet fleet)
    {
        Quantity? usualSd = fleet.IsCatchExact ? null : (Quantity)Fleet.UsualSd;
        string usualRate = fleet.IsCatchExact ? "from the catch, exactly" : "free by year";
        row.Add("timing", fleet.Timing).Add("SD of the log", fleet.Sd ?? usualSd);
        row.Add("effort", fleet.Effort).Add("its SD", fleet.EffortSd);
        if (fleet.Effort is null)
        {
            row.Add("F", fleet.FishingMortality ?? (object)usualRate);
        }
    }

    private static void Selection(Statement row, Selectivity curve)
    {
        object form = curve switch
        {
            { SameAs: { } other } => $"as '{other}'",
            { Formula: { } formula } => formula,
            _ => $"{Words.Of(curve.Form)} of {Words.Of(curve.Of)}",
        };
        row.Add("curve", form).Add("midpoint", curve.Midpoint).Add("width", curve.Width);
        row.Add("decline midpoint", curve.DeclineMidpoint).Add("decline width", curve.DeclineWidth);
        row.Add("peak", curve.Peak).Add("left", curve.Left).Add("right", curve.Right).Add("1 at", curve.Reference);
    }

    private static void Sampling(Statement row, Composition? composition)
    {
        if (composition is null)
        {
            return;
        }

        row.Add("data", composition.Data?.Name).Add("sample size", composition.SampleSize);
        row.Add("first age", composition.FirstAge).Add("last age", composition.LastAge);
        row.Add("first length", composition.FirstLength).Add("last length", composition.LastLength);
        row.Add("ageing error", composition.AgeingError).Add("likelihood", composition.Likelihood).Add("floor", composition.Floor);
        row.Add("emphasis", composition.Emphasis).Add("shares", composition.Normalise ? null : "as they stand");
    }
}
