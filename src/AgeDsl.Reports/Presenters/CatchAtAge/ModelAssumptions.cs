namespace AgeDsl.Reports;

/// <summary>States a population model in words. They keep the scenario's names, so that each can be found there.</summary>
internal static class ModelAssumptions
{
    private const double UsualSpawningRatio = 0.4;

    public static void Describe(
        this Page page, PopulationModel model, IEnumerable<KeyValuePair<string, ModelCase>> cases, IEnumerable<AssessmentCase> fits, int starts)
    {
        Notes(page, model);
        if (model.Species is { } species)
        {
            page.Describe(species);
        }

        Population(page, model);
        Recruits(page, model.Recruitment);
        if (model.HasStates)
        {
            page.State("Numbers at age").Add("random states, with the SD", model.SurvivalSd).Add("first year", "free");
        }
        else
        {
            FirstYear(page, model);
        }

        page.Assume("Plus group", PlusGroup(model.PlusGroup));
        foreach ((string name, Area area) in model.Areas)
        {
            page.State($"Area '{name}'").Add("stock", area.Stock).Add("share", area.Share);
        }

        foreach ((string name, Gear gear) in model.Gears)
        {
            GearAssumptions.Describe(page, name, gear, model);
        }

        page.State("Parameters").AddAll(model.Parameters);
        Fitting(page, fits, starts);
        page.State("Ageing error").Add("unless a case or composition says otherwise", model.AgeingError ?? new AgeingError());
        foreach ((string name, ModelCase each) in cases)
        {
            Statement row = page.State($"Case '{name}'").Add("ageing error", each.AgeingError ?? (object)"as in the model");
            row.Add("ages", each.Ages).Add("weight and maturity", each.CorrectBiology ? "corrected to true ages" : null);
            row.AddAll(each.ErrorParameters).AddAll(each.Parameters);
        }

        page.Describe(fits.SelectMany(fit => fit.ErrorModels).DistinctBy(used => used.Name), year: null);
        Convention(page, model.Convention);
        if (model.Forecast is { } forecast)
        {
            ForecastAssumptions.Describe(page, forecast);
        }
        else
        {
            Target(page, model);
        }
    }

    public static Statement State(this Page page, string subject) => new(page, subject);

    public static Statement AddTarget(this Statement row, Advice advice)
    {
        double? usualRatio = advice is { AnnualMortality: null, FishingMortality: null } ? UsualSpawningRatio : null;
        row.Add("total annual mortality", advice.AnnualMortality).Add("F", advice.FishingMortality);
        row.Add("spawning ratio", advice.SpawningRatio ?? usualRatio).Add("that of overfishing", advice.OverfishingRatio);
        row.Add("rule", advice.Rule?.Formula ?? (object?)advice.Rule?.Form).Add("its trigger", advice.Rule?.Trigger);
        return row.Add("years ahead", advice.YearsAhead);
    }

    private static void Notes(Page page, PopulationModel model)
    {
        static Composition?[] CompositionsOf(Gear gear) => [gear.Ages, gear.Lengths, gear.AgeLengthKeys];

        page.Note("model", model.Note);
        IEnumerable<ModelTable?> compositions = model.Gears.SelectMany(each => CompositionsOf(each.Gear)).Select(each => each?.Data);
        IEnumerable<ModelTable> samples = model.Gears.SelectMany(each => each.Gear.Samples).Select(set => set.Value.Data);
        foreach (ModelTable table in model.Tables.Concat(compositions.OfType<ModelTable>()).Concat(samples))
        {
            page.Note(table.Name, table.Note);
        }
    }

    private static void Population(Page page, PopulationModel model)
    {
        static string? Listed(IReadOnlyList<string> words) => words.Count == 0 ? null : Join(words);

        Statement population = page.State("Population").Add("years", model.Years).Add("ages", model.Ages);
        population.Add("sexes", Listed(model.Sexes)).Add("stocks", Listed(model.Stocks));
        population.Add("abundance from age", model.AbundanceFromAge ?? 1);

        int? usualWeight = model.Species?.Weight is null ? 1 : null;
        Statement biology = page.State("Biology").Add("natural mortality", model.NaturalMortality);
        biology.Add("weight", model.Weight ?? (object?)usualWeight).Add("in the catch", model.CatchWeight).Add("at spawning", model.SpawningWeight);
        biology.Add("maturity", model.Maturity).Add("length", model.Length).Add("availability", model.Availability);
        biology.Add("share counted as spawners", model.FemaleShare).Add("spawning time", model.BeforeSpawning is null ? model.SpawningTime : null);
        biology.Add("F before spawning", model.BeforeSpawning?.Fishing).Add("M before spawning", model.BeforeSpawning?.Natural);

        if (model.Growth is { } growth)
        {
            Growth(page.State("Growth"), growth);
        }
    }

    private static void Growth(Statement row, LengthGrowth growth)
    {
        row.AddUnless("form", growth.Form, GrowthForm.VonBertalanffy).Add("Linf", growth.OldLength is null ? growth.Linf : null);
        row.Add("K", growth.K).Add("shape", growth.Shape);
        if (growth.YoungLength is null)
        {
            row.Add("t0", growth.T0);
        }
        else
        {
            row.Add($"length at age {Exact(growth.YoungAge)}", growth.YoungLength).Add($"length at age {growth.OldAge}", growth.OldLength);
            row.Add("steps in a year", growth.Steps).Add("older fish of the plus group", growth.OlderFish);
        }

        if (growth.Spread is { } spread)
        {
            row.Add("spread as", spread.Measure).Add("when young", spread.Young).Add("when old", spread.Old).Add("joined by", spread.By);
        }
        else
        {
            row.Add("SD", growth.Sd);
        }
    }

    private static void Convention(Page page, NumericalConvention? convention)
    {
        if (convention is not null)
        {
            Statement row = page.State("Convention").Add("the arithmetic of", convention.Of).Add("passes for F", convention.Passes);
            row.Add("highest F", convention.HighestF).Add("soft bounds", convention.SoftBounds).Add("logs of SDs count", convention.LogSd);
            row.AddUnless("constant", convention.Constant, 0);
        }
    }

    private static void Recruits(Page page, Recruitment births)
    {
        bool hasSteepness = births is { Form: RecruitmentForm.Ricker or RecruitmentForm.BevertonHolt, Alpha: null, Beta: null };
        Quantity? usualSteepness = hasSteepness ? Recruitment.UsualSteepness : (Quantity?)null;
        Statement row = page.State("Recruitment").Add("curve", births.Formula ?? (object)births.Form);
        row.Add("SD", births.Sd).AddUnless("integrated out", births.Random, false).Add("mean", births.Mean).Add("alpha", births.Alpha).Add("beta", births.Beta);
        row.Add("steepness", births.Steepness ?? usualSteepness).Add("capacity", births.Capacity).Add("resilience", births.Resilience);
        row.Add("recruits", births.Recruits).Add("years", births.Years).Add("lag", births.Lag);
        row.Add("fecundity", births.Fecundity.Value == 1 ? null : births.Fecundity).Add("spawning time", births.SpawningTime);
        row.Add("bias correction", births.BiasRamp is { } ramp ? RampOf(ramp) : births.BiasCorrection);
        row.Add("correlation", births.Correlation.IsDefault ? null : births.Correlation).Add("shift", births.Shift);
        row.AddUnless("arrival", births.Time, 0).AddUnless("females", births.Females, 0.5);
        foreach ((string name, RecruitmentEra era) in births.Eras)
        {
            Statement own = page.State($"Recruitment: era '{name}'").Add("years", era.Years).Add("deviations", era.Deviations);
            own.AddUnless("they sum to 0", era.SumToZero, false).AddUnless("bias correction", era.BiasCorrection, true);
            own.AddUnless("emphasis", era.Emphasis, 1).AddUnless("extra emphasis", era.ExtraEmphasis, 0);
        }
    }

    private static string RampOf(BiasRamp ramp) =>
        $"a ramp to {Exact(ramp.Top)}, with its corners at {Join(ramp.Years.Select(year => Exact(year).Text))}";

    private static void FirstYear(Page page, PopulationModel model)
    {
        string? selectivity = model switch
        {
            { FirstYear.FishingMortality.Value: 0 } or { Fleets.Count: 1 } => null,
            { FirstYear.Fleet: [_, ..] named } => $"that of {Join(named)}",
            _ => "the mean of the fleets that fish first",
        };
        Statement row = page.State("First year").Add("form", model.FirstYear.Form).Add("ages", model.FirstYear.Ages);
        row.Add("numbers", model.FirstYear.Numbers).Add("earlier F", model.FirstYear.FishingMortality).Add("its selectivity", selectivity);
        row.AddUnless("on the curve", model.FirstYear.OnCurve, true).Add("shift", model.FirstYear.Shift);
    }

    private static string PlusGroup(PlusGroupRule? rule) => rule switch
    {
        null => "its fish are misread as if all had its age (default)",
        { Form: PlusGroupForm.LastAge } => "its fish are misread as if all had its age",
        { OldestAge: { } oldest } => $"its fish are misread from their own ages, up to {oldest}",
        _ => "its fish are misread from their own ages, up to 5.4 / M",
    };

    private static void Fitting(Page page, IEnumerable<AssessmentCase> fits, int starts)
    {
        Statement row = page.State("Starts and bounds");
        foreach (var slot in fits.SelectMany(fit => fit.MainParameters).DistinctBy(slot => slot.Name))
        {
            row.Add(slot.Name, $"{Number(slot.Range.Start)} ({Number(slot.Range.Min)} to {Number(slot.Range.Max)})");
        }

        string deviations = fits.Max(fit => (int?)fit.RandomEffects) is { } count and > 0
            ? $"{count} random effects are integrated out by the Laplace approximation, and any other deviations are penalised"
            : "deviations are penalised, not integrated out";
        page.Assume("Fitting", $"{starts} start(s); {deviations}; standard errors by the delta method");
    }

    private static void Target(Page page, PopulationModel model)
    {
        Advice advice = model.Advice;
        Statement row = page.State("Advice").AddTarget(advice).Add("F is", model.Fbar is { } ages ? $"the mean over the ages {ages}" : null);
        row.Add("future recruits", $"the mean of {advice.RecruitYears ?? model.Years}").Add("spawning time", advice.SpawningTime);
        row.Add("biology and the pattern of F", "as in the last year");
    }
}
