namespace AgeDsl.Reports;

/// <summary>States a fleet or a survey in words.</summary>
internal static class GearAssumptions
{
    public static void Describe(Page page, string name, Gear gear, PopulationModel model)
    {
        string title = gear is Fleet ? $"Fleet '{name}'" : $"Survey '{name}'";
        Statement row = page.State(title).Add("stock", gear.Stock).Add("area", gear.Area).Add("years", gear.Years);
        row.Add("catch", (gear as Fleet)?.Catch).Add("index", (gear as Survey)?.Index);
        row.Add("in", gear.AtAge is not null && gear is not Fleet { Catch: not null } ? CatchUnits.Numbers : gear.Units).Add("by sex", gear.BySex ? "yes" : null);
        if (gear is Fleet fleet)
        {
            Fishing(row, fleet);
        }
        else if (gear is Survey survey)
        {
            row.Add("timing", model.TimeOf(survey)).Add("SD of the log", survey.Sd).Add("CV", survey.Cv).Add("extra SD", survey.ExtraSd);
            Indexing(row, survey);
        }

        row.Add("catchability", gear.Catchability).Add("availability", gear.Availability);
        row.Add("emphasis", gear.Emphasis).Add("floor", gear.Floor > 0 ? gear.Floor : null);

        row.Add("retention", gear.Retention).Add("discard mortality", gear.DiscardMortality).Add("weight", gear.Weight);
        if (gear is Fleet { FishingAtAge: { } walk })
        {
            Statement own = page.State($"{title}: F at age").Add("ages that share one", walk.Ages.Count > 0 ? string.Join(", ", walk.Ages) : "the last two");
            own.Add("SD of a step", walk.Sd ?? new Quantity()).Add("correlation", walk.Correlation).Add("its form", walk.CorrelationForm);
        }
        else
        {
            Selection(page.State($"{title}: selectivity"), gear.Selectivity);
        }

        if (gear.AtAge is { } numbers)
        {
            Statement own = page.State($"{title}: numbers at age").Add("data", numbers.Data).Add("ages", numbers.Ages).Add("SD of the log", numbers.Sd ?? new Quantity());
            own.Add("correlation", numbers.Correlation).Add("scale", numbers.Scale.IsDefault ? null : numbers.Scale).Add("ageing error", numbers.AgeingError);
        }

        if (gear.AgeSelectivity is { } byAge)
        {
            Selection(page.State($"{title}: selectivity by age"), byAge);
        }

        foreach ((string key, SampleSet set) in gear.Samples)
        {
            Sampling(page.State($"{title}: samples '{key}'"), set);
        }

        Sampling(page.State($"{title}: ages"), gear.Ages);
        Sampling(page.State($"{title}: lengths"), gear.Lengths);
        Sampling(page.State($"{title}: keys"), gear.AgeLengthKeys);
    }

    private static void Fishing(Statement row, Fleet fleet)
    {
        Quantity? usualSd = fleet.IsCatchExact || fleet is { Catch: null, AtAge: not null } ? null : (Quantity)Fleet.UsualSd;
        string usualRate = fleet.IsCatchExact ? "from the catch, exactly" : "free by year";
        row.Add("timing", fleet.Timing).Add("SD of the log", fleet.Sd ?? usualSd);
        row.Add("effort", fleet.Effort).Add("its SD", fleet.EffortSd).AddUnless("integrated out", fleet.RandomEffort, false);
        row.Add("earlier F", fleet.Earlier?.FishingMortality).Add("earlier catch", fleet.Earlier?.Catch);
        if (fleet is { Effort: null, FishingAtAge: null })
        {
            row.Add("F", fleet.FishingMortality ?? (object)usualRate);
        }
    }

    private static void Indexing(Statement row, Survey survey)
    {
        row.AddUnless("of", survey.Of, IndexSubject.SelectedFish).Add("fleet", survey.Fleet).Add("times", survey.Times);
        row.Add("catchability in closed form, for the", survey.AnalyticCatchability).Add("power", survey.Power).Add("offset", survey.Offset);
        row.AddUnless("distribution", survey.Distribution, SeriesDistribution.Lognormal).Add("degrees of freedom", survey.DegreesOfFreedom);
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
        row.Add("logit of the top", curve.TopLogit).Add("log ascent", curve.LogAscent).Add("log descent", curve.LogDescent);
        row.Add("first logit", curve.FirstLogit).Add("last logit", curve.LastLogit).Add("first size", curve.Anchor).Add("flat from", curve.FlatFrom);
        row.AddAll(curve.Steps, "step at ").AddAll(curve.Knots, "knot at ").Add("first slope", curve.FirstSlope).Add("last slope", curve.LastSlope);
        row.Add("scaled from", curve.ScaleFrom).Add("scaled to", curve.ScaleTo);
        row.Add("from", curve.From).Add("to", curve.To).AddUnless("elsewhere", curve.Outside, 0);
        row.AddAll(curve.Male, "for males, ").AddAll(curve.Female, "for females, ");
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

    private static void Sampling(Statement row, SampleSet set)
    {
        row.Add("of", set.Of).Add("data", set.Data.Name).AddUnless("part", set.Part, CatchPart.All).Add("sexes", set.Sexes).Add("time", set.Time);
        row.Add("ageing error", set.AgeingError).AddUnless("emphasis", set.Emphasis, 1);
        row.AddUnless("size factor", set.SizeFactor, 1).AddUnless("least size", set.LeastSize, 0);
        if (set.Of is SampleKind.Lengths or SampleKind.Ages)
        {
            row.Add("floor", set.Floor).Add("tail", set.Tail).AddUnless("pooled bins", set.PooledBins, 0).AddUnless("unsexed bins", set.UnsexedBins, 0);
            row.Add("Dirichlet theta", set.Theta).Add("Dirichlet beta", set.Beta);
        }
        else
        {
            row.Add("distribution", set.Distribution).Add("degrees of freedom", set.DegreesOfFreedom);
        }
    }
}
