namespace AgeDsl.Data.Synthesis;

/// <summary>Turns the folder of a Stock Synthesis model into a scenario.</summary>
internal sealed class SynthesisImport(Translation translation, string title)
{
    private const int Pope = 1;

    private SynthesisModel Model => translation.Model;

    private GearTranslator[] Gears => field ??= [.. Model.Data.Fleets.Select(fleet => new GearTranslator(translation, fleet))];

    /// <param name="tableFolder">Where the scenario is to find its tables.</param>
    public static ImportedScenario Of(string path, string tableFolder)
    {
        var folder = new ModelFolder(path);
        var translation = new Translation(SynthesisModel.Read(folder), new ScenarioTables(tableFolder));
        YamlBlock scenario = new SynthesisImport(translation, folder.Name).Scenario();
        folder.ThrowIfRefused();
        return new ImportedScenario(scenario.ToString(), translation.Tables.Files.Concat(translation.Ageing.Files).ToDictionary(), translation.Model.Notes);
    }

    // The commonest error model stands once, on the model.
    private static string? LiftAgeingError(params YamlBlock[] kinds)
    {
        IEnumerable<YamlBlock> gears = kinds.SelectMany(kind => kind).Select(gear => (YamlBlock)gear.Value);
        IEnumerable<YamlBlock> sets = gears.SelectMany(gear => gear["samples"] as YamlBlock ?? []).Select(set => (YamlBlock)set.Value);
        IEnumerable<IGrouping<string?, YamlBlock>> byError = sets.GroupBy(set => set["ageing_error"] as string);
        IGrouping<string?, YamlBlock>? commonest = byError.Where(alike => alike.Key is not null).MaxBy(alike => alike.Count());
        commonest?.ToList().ForEach(set => set.Remove("ageing_error"));
        return commonest?.Key;
    }

    private YamlBlock Scenario()
    {
        if (Model.Data.PopulationEdges.Length < 2 || !Model.Data.Fisheries.Any())
        {
            throw Model.Data.SpawningMonth.Fault("The model needs a fishery, and two or more population length bins.");
        }

        var biology = new BiologyTranslator(translation);
        YamlBlock population = Population(biology);
        YamlBlock errorModels = translation.Ageing.Write();
        population.Add("parameters", translation.Parameters.Declared.IfAny);
        return new YamlBlock
        {
            { "agedsl", 1 },
            { "title", $"Ageing error in the assessment {title}" },
            { "description", biology.SpawnsBiomass ? null : "Spawning biomass stands here for the model's spawning output, in its own units." },
            { "units", biology.SpawnsBiomass ? new YamlBlock { { "biomass", "t" }, { "numbers", "thousands" } } : null },
            { "labels", Labels().IfAny },
            { "analyses", new YamlBlock { { "assessment", Analysis(population) } } },
            { "error_models", errorModels.IfAny },
            { "data", translation.Tables.Declarations.IfAny },
        };
    }

    private YamlBlock Analysis(YamlBlock population)
    {
        YamlBlock imported = new() { { "error_parameters", translation.Ageing.CaseParameters.IfAny } };
        YamlBlock analysis = new()
        {
            { "kind", "catch_at_age" },
            { "note", string.Join(' ', Notes()) },
            { "cases", new YamlBlock { { "imported", imported }, { "no_ageing_error", new YamlBlock { { "ageing_error", "none" } } } } },
            { "starts", 1 },
            { "convention", Convention() },
        };
        analysis.AddAll(population);
        return analysis;
    }

    private YamlBlock Population(BiologyTranslator biology)
    {
        var recruitment = new RecruitmentTranslator(translation);
        YamlBlock keys = new()
        {
            { "years", Model.Data.Years },
            { "ages", new AgeRange(0, Model.Data.OldestAge) },
            { "plus_group", "last_age" },
            { "sexes", Model.Data.Sexes == 2 ? translation.Sexes : null },
        };
        keys.AddAll(biology.Write(needsLengths: Gears.Any(gear => gear.UsesLength)));
        keys.AddAll(recruitment.Write());

        YamlBlock fleets = [];
        YamlBlock surveys = [];
        HashSet<FleetInput> mirrored = Mirrored();
        Array.ForEach(Gears, gear => gear.AddTo(fleets, surveys, mirrored.Contains(gear.Fleet)));
        keys.Add("ageing_error", LiftAgeingError(fleets, surveys));
        keys.Add("fleets", fleets);
        keys.Add("surveys", surveys.IfAny);
        keys.Add("forecast", new ForecastTranslator(translation, recruitment.ForecastFactor).Write());
        return keys;
    }

    // A gear mirrors only earlier ones.
    private HashSet<FleetInput> Mirrored()
    {
        HashSet<FleetInput> mirrored = [];
        foreach (GearTranslator gear in Enumerable.Reverse(Gears).Where(gear => gear.Selects || mirrored.Contains(gear.Fleet)))
        {
            mirrored.UnionWith(gear.Selection.Sources);
        }

        return mirrored;
    }

    private YamlBlock Convention()
    {
        FishingInput fishing = Model.Fishing;
        if (fishing.BallparkYear >= Model.Data.Years.First && Model.Weights.Lambda(Component.Ballpark) > 0)
        {
            fishing.Ballpark.Unsupported("the F ballpark in the last phase (give it a negative year, or a lambda of 0)");
        }

        double constant = translation.Parameters.Priors.Constant() + translation.Parameters.Constant;
        return new YamlBlock
        {
            { "of", "stock_synthesis" },
            { "passes", fishing.Method == Pope ? null : fishing.Passes },
            { "highest_f", fishing.HighestF },
            { "soft_bounds", Model.Starter.HasSoftBounds, false },
            { "log_sd", Model.Weights.CountsLogSd, true },
            { "constant", Math.Round(constant, 6), 0 },
        };
    }

    private YamlBlock Labels()
    {
        YamlBlock labels = [];
        foreach (GearTranslator gear in Gears.Where(gear => gear.Selects))
        {
            labels.Add(translation.Names[gear.Fleet], gear.Fleet.Name, unless: translation.Names[gear.Fleet]);
        }

        return labels;
    }

    private IEnumerable<string> Notes()
    {
        int unfitted = Model.Data.Rows.Count(row => !row.IsFitted || Model.Weights.Lambda(row.Type, row.Fleet) == 0);
        int[] idleLines = [.. translation.Parameters.Idle.Select(parameter => parameter.Place.Position.Line)];
        int[] oddLines = [.. Model.AllParameters.Where(parameter => parameter.HasOddPriorType).Select(parameter => parameter.Place.Position.Line)];
        List<string> notes = Model.Notes;
        notes.AddRange(oddLines.Length > 0 ? [$"Odd prior types count by their whole part, or else as no prior: control file, {Phrases.Numbered("line", oddLines)}."] : []);
        notes.AddRange(unfitted > 0 ? [Invariant($"{unfitted} observation(s) that the model does not fit are left out.")] : []);
        notes.AddRange(idleLines.Length > 0 ? [$"Estimated parameters that bear on no data are left out: control file, {Phrases.Numbered("line", idleLines)}."] : []);
        notes.AddRange(Model.Starter.Jitter > 0 ? ["The starts are not jittered. For scattered starts, raise 'starts'."] : []);
        notes.AddRange(Model.Forecast.HasImplementationError ? ["The forecast is the expected one, without its implementation error."] : []);
        notes.AddRange(Model.Forecast.MissingTarget is null ? [] : ["The model has no benchmarks. Where it states no target, the scenario's is 0.4."]);
        notes.AddRange(Model.Forecast.MsyMethod == 4 ? ["MSY is the greatest yield, although the model sets it to the last year's F."] : []);
        notes.AddRange(Model.Forecast.IsOn ? [] : ["The model has no forecast. The scenario forecasts one year at the last year's F."]);
        return notes.Prepend($"Imported from Stock Synthesis, with the starts of {Model.StartsFrom ?? "the control file"}.");
    }
}
