namespace AgeDsl.Reports;

/// <summary>States a population model in words.</summary>
internal static class ModelAssumptions
{
    public static void Describe(this Page page, PopulationModel model, IEnumerable<KeyValuePair<string, ModelCase>> cases,
        IEnumerable<AssessmentCase> fits, int starts)
    {
        page.Note("model", model.Note);
        foreach (ModelTable table in model.Tables.Concat(model.Gears.SelectMany(each => new[] { each.Gear.Ages, each.Gear.Lengths, each.Gear.AgeLengthKeys })
            .Select(each => each?.Data).OfType<ModelTable>()))
        {
            page.Note(table.Name, table.Note);
        }

        if (model.Species is { } species)
        {
            page.Describe(species);
        }

        page.List("Population", ("years", model.Years), ("ages", model.Ages), ("sexes", Listed(model.Sexes)),
            ("stocks", Listed(model.Stocks)), ("abundance from age", model.AbundanceFromAge ?? 1));
        page.List(
            "Biology", ("natural mortality", model.NaturalMortality), ("weight", model.Weight ?? (model.Species?.Weight is null ? 1 : (Quantity?)null)),
            ("in the catch", model.CatchWeight), ("at spawning", model.SpawningWeight),
            ("maturity", model.Maturity), ("length", model.Length), ("availability", model.Availability),
            ("share counted as spawners", model.FemaleShare), ("spawning time", model.SpawningTime));
        page.List("Growth", ("Linf", model.Growth?.Linf), ("K", model.Growth?.K), ("t0", model.Growth?.T0), ("SD", model.Growth?.Sd));
        Recruitment births = model.Recruitment;
        page.List(
            "Recruitment", ("curve", births.Formula ?? (object)births.Form), ("SD", births.Sd), ("mean", births.Mean),
            ("alpha", births.Alpha), ("beta", births.Beta),
            ("steepness", births.Steepness ?? (births is { Form: RecruitmentForm.Ricker or RecruitmentForm.BevertonHolt, Alpha: null, Beta: null }
                ? Recruitment.UsualSteepness
                : (Quantity?)null)),
            ("capacity", births.Capacity), ("resilience", births.Resilience), ("recruits", births.Recruits),
            ("years", births.Years), ("lag", births.Lag), ("fecundity", births.Fecundity.Value == 1 ? null : births.Fecundity),
            ("spawning time", births.SpawningTime), ("bias correction", births.BiasCorrection ? "yes" : "no"));
        page.List("First year", ("form", model.FirstYear.Form), ("ages", model.FirstYear.Ages),
            ("numbers", model.FirstYear.Numbers), ("earlier F", model.FirstYear.FishingMortality), ("its selectivity", EarlierSelectivity(model)));
        page.Assume("Plus group", PlusGroup(model.PlusGroup));
        foreach ((string name, Area area) in model.Areas)
        {
            page.List($"Area '{name}'", ("stock", area.Stock), ("share", area.Share));
        }

        foreach ((string name, Gear gear) in model.Gears)
        {
            Describe(page, name, gear, model);
        }

        page.List("Parameters", [.. model.Parameters.Select(parameter => (parameter.Key, (object?)parameter.Value))]);
        page.List("Starts and bounds", [.. fits.SelectMany(fit => fit.MainParameters).DistinctBy(slot => slot.Name)
            .Select(slot => (slot.Name, (object?)$"{Number(slot.Range.Start)} ({Number(slot.Range.Min)} to {Number(slot.Range.Max)})"))]);
        page.Assume("Fitting", $"{starts} start(s); deviations are penalised, not integrated out; standard errors by the delta method");
        page.List("Ageing error", ("unless a case or composition says otherwise", model.AgeingError ?? new AgeingError()));
        foreach ((string name, ModelCase each) in cases)
        {
            page.List(
                $"Case '{name}'",
                [
                    ("ageing error", each.AgeingError ?? (object)"as in the model"),
                    ("ages", each.Ages),
                    ("weight and maturity", each.CorrectBiology ? "corrected to true ages" : null),
                    .. each.ErrorParameters.Concat(each.Parameters).Select(parameter => (parameter.Key, (object?)parameter.Value)),
                ]);
        }

        page.Describe(fits.SelectMany(fit => fit.ErrorModels).DistinctBy(used => used.Name), year: null);
        Advice advice = model.Advice;
        page.List(
            "Advice", ("total annual mortality", advice.AnnualMortality), ("F", advice.FishingMortality),
            ("spawning ratio", advice.SpawningRatio ?? ((advice.AnnualMortality ?? advice.FishingMortality) is null ? 0.4 : null)),
            ("years ahead", advice.YearsAhead), ("future recruits", $"the mean of {advice.RecruitYears ?? model.Years}"),
            ("spawning time", advice.SpawningTime), ("biology and the pattern of F", "as in the last year"));
    }

    private static void Describe(Page page, string name, Gear gear, PopulationModel model)
    {
        (Fleet? fleet, Survey? survey, Selectivity curve) = (gear as Fleet, gear as Survey, gear.Selectivity);
        string title = $"{(fleet is null ? "Survey" : "Fleet")} '{name}'";
        bool isExact = fleet is { IsCatchExact: true };
        page.List(
            title, ("stock", gear.Stock), ("area", gear.Area), ("years", gear.Years), ("catch", fleet?.Catch),
            ("index", survey?.Index), ("in", gear.Units), ("by sex", gear.BySex ? "yes" : null),
            ("timing", (object?)fleet?.Timing ?? model.TimeOf(survey!)), ("SD of the log", gear.Sd ?? (fleet is null || isExact ? null : (Quantity)Fleet.UsualSd)),
            ("CV", survey?.Cv), ("extra SD", survey?.ExtraSd),
            ("effort", fleet?.Effort), ("its SD", fleet?.EffortSd),
            ("F", fleet is { Effort: null } ? fleet.FishingMortality ?? (object)(isExact ? "from the catch, exactly" : "free by year") : null),
            ("catchability", gear.Catchability), ("availability", gear.Availability), ("emphasis", gear.Emphasis),
            ("floor", gear.Floor > 0 ? gear.Floor : null));
        page.List(
            $"{title}: selectivity", ("curve", curve.SameAs is { } other ? $"as '{other}'" : curve.Formula
                ?? (object)$"{Words.Of(curve.Form)} of {Words.Of(curve.Of)}"), ("midpoint", curve.Midpoint),
            ("width", curve.Width), ("decline midpoint", curve.DeclineMidpoint), ("decline width", curve.DeclineWidth),
            ("peak", curve.Peak), ("left", curve.Left), ("right", curve.Right), ("1 at", curve.Reference));
        foreach ((string kind, Composition? each) in new[] { ("ages", gear.Ages), ("lengths", gear.Lengths), ("keys", gear.AgeLengthKeys) })
        {
            page.List(
                $"{title}: {kind}", ("data", each?.Data?.Name), ("sample size", each?.SampleSize),
                ("first age", each?.FirstAge), ("last age", each?.LastAge), ("first length", each?.FirstLength), ("last length", each?.LastLength),
                ("ageing error", each?.AgeingError), ("likelihood", each?.Likelihood), ("floor", each?.Floor),
                ("emphasis", each?.Emphasis), ("shares", each?.Normalise == false ? "as they stand" : null));
        }
    }

    private static string? EarlierSelectivity(PopulationModel model) => model switch
    {
        { FirstYear.FishingMortality.Value: 0 } or { Fleets.Count: 1 } => null,
        { FirstYear.Fleet: [_, ..] named } => $"that of {Join(named)}",
        _ => "the mean of the fleets that fish first",
    };

    private static string PlusGroup(PlusGroupRule? rule) => rule switch
    {
        null => "its fish are misread as if all had its age (default)",
        { Form: PlusGroupForm.LastAge } => "its fish are misread as if all had its age",
        { OldestAge: { } oldest } => $"its fish are misread from their own ages, up to {oldest}",
        _ => "its fish are misread from their own ages, up to 5.4 / M",
    };

    private static string? Listed(IReadOnlyList<string> words) => words.Count == 0 ? null : Join(words);

    private static void List(this Page page, string what, params (string Key, object? Value)[] parts)
    {
        if (parts.Any(part => part.Value is not null))
        {
            page.Assume(what, string.Join("; ", parts.Where(part => part.Value is not null).Select(part => $"{part.Key}: {Stated(part.Value!)}")));
        }
    }

    private static string Stated(object value) => value switch
    {
        Enum choice => Words.Of(choice),
        AgeingError { ByGear.Count: > 0 } error => Join(error.ByGear.Select(gear => $"{Stated(gear.Value)} for {gear.Key}")),
        AgeingError error => error.Model is { } model ? $"'{model.Name}'" : "none",
        Quantity quantity => string.Join(", ", new[]
        {
            quantity.ToString(),
            quantity.By is [_, ..] by ? $"by {Join(by.Select(key => Words.Of(key)))}" : null,
            quantity.Prior is { } prior ? $"prior {Number(prior.Mean, 4)} with SD {Number(prior.Sd, 4)}" : null,
            quantity.Deviations is { } deviations ? $"deviations of SD {Stated(deviations.Sd)}{(deviations.Years is { } some ? $" in {some}" : "")}" : null,
            quantity.RandomWalk is { } walk ? $"a random walk of SD {Stated(walk.Sd)}{(walk.Years is { } steps ? $" in {steps}" : "")}" : null,
            quantity.Blocks is { } blocks ? $"new from {string.Join(", ", blocks)}" : null,
            quantity.Trend is { } degree ? $"a trend of degree {degree}" : null,
        }.OfType<string>()),
        _ => $"{value}",
    };
}
