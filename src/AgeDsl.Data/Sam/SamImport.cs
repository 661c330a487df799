namespace AgeDsl.Data.Sam;

/// <summary>Turns the folder of a SAM assessment into a scenario.</summary>
internal sealed class SamImport(SamData data, ConfigFile config, ScenarioTables tables)
{
    private const int RecruitYears = 10;

    // The names that the scenario's own tables and its formulas have.
    private static readonly string[] Reserved =
    [
        "fishery", "catches", "mortality", "stock_weights", "catch_weights", "mature", "f_before_spawning", "m_before_spawning",
        "age", "year", "length", "female", "spawners", "abundance", "estimate", "exp", "log", "sqrt", "abs", "min", "max", "if",
    ];

    private readonly SharedParameters shared = new();
    private readonly List<string> notes = [];
    private readonly YamlBlock labels = [];

    /// <param name="tableFolder">Where the scenario is to find its tables.</param>
    /// <param name="errorMatrix">The path of a matrix of ageing error, from the scenario. Null for none.</param>
    public static ImportedScenario Of(ModelFolder folder, string tableFolder, string? errorMatrix)
    {
        SourceFile? settings = folder.Find("model.cfg") ?? folder.Find("conf/model.cfg");
        var tables = new ScenarioTables(tableFolder);
        var import = new SamImport(new SamData(folder), ConfigFile.Read(settings), tables);
        if (settings is null)
        {
            import.notes.Add("The folder has no model.cfg, so the model has SAM's default settings.");
            import.notes.AddRange(folder.NamesLike("*.cfg").Select(name => $"To use {name}, rename it to model.cfg."));
        }

        YamlBlock scenario = import.Scenario(folder.Name, errorMatrix);
        folder.ThrowIfRefused();
        return new ImportedScenario(scenario.ToString(), tables.Files.ToDictionary(), [.. import.notes, .. folder.Log.Warnings.Distinct()]);
    }

    private YamlBlock Scenario(string title, string? errorMatrix)
    {
        CheckAges();
        YamlBlock cases = new() { { "imported", new YamlBlock() }, { "with_error", errorMatrix is null ? null : "readers" } };
        YamlBlock model = Model();
        config.RefuseTheRest();
        notes.Add("SAM's files hold no target, so the import chose F40, with the mean recruits of the last ten years. "
            + "If you change 'advice', change this note too.");

        YamlBlock analysis = new() { { "kind", "catch_at_age" }, { "note", string.Join(' ', notes) }, { "cases", cases }, { "starts", 1 } };
        analysis.AddAll(model);
        YamlBlock readers = new() { { "matrix", new YamlBlock { { "file", errorMatrix } } } };
        return new YamlBlock
        {
            { "agedsl", 1 },
            { "title", $"Ageing error in the assessment {title}" },
            { "labels", labels.IfAny },
            { "analyses", new YamlBlock { { "assessment", analysis } } },
            { "error_models", errorMatrix is null ? null : new YamlBlock { { "readers", readers } } },
            { "data", tables.Declarations },
        };
    }

    private void CheckAges()
    {
        foreach ((string key, int age) in new[] { ("minAge", data.Ages.First), ("maxAge", data.Ages.Last) })
        {
            if (config[key] is { } setting && setting.Wholes(1)[0] != age)
            {
                throw setting.Fault(Invariant($"is {setting.Values[0].Text}, but the data have the ages {data.Ages}."));
            }
        }

        if (data.Fleets[0].Data.Ages[^1] < data.Ages.Last)
        {
            throw data.Fleets[0].Data.Start.Refuse(Catalogue.UnsupportedOption, "Not supported: a survey of older fish than the catches have.");
        }

        Setting? plusGroups = config["maxAgePlusGroup"];
        if (plusGroups?.Wholes().Zip(data.Fleets).Any(each => each.First != (each.Second.Data.Ages.Contains(data.Ages.Last) ? 1 : 0)) == true)
        {
            plusGroups.Unsupported("a last age that is no plus group, or a survey with a plus group of its own");
        }
    }

    private YamlBlock Model()
    {
        var fleets = new SamFleets(data, config, shared, tables, notes);
        YamlBlock model = new() { { "years", data.Years }, { "ages", data.Ages }, { "fbar", Fbar() } };
        model.AddAll(new SamBiology(data, tables, notes).Keys());
        AddProcesses(model);
        model.Add("fleets", new YamlBlock { { "fishery", fleets.Fishery() } });

        YamlBlock surveys = [];
        foreach (SamFleet fleet in data.Fleets.Skip(1))
        {
            string name = PlainNames.Of(fleet.Name, Reserved.Concat(surveys.Select(each => each.Key)));
            surveys.Add(name, fleets.Survey(fleet, name));
            labels.Add(name, fleet.Name == name ? null : fleet.Name);
        }

        model.Add("surveys", surveys);
        model.Add("advice", new YamlBlock { { "recruit_years", data.Years with { First = Math.Max(data.Years.First, data.Years.Last - RecruitYears + 1) } } });
        model.Add("parameters", shared.Declared.IfAny);
        return model;
    }

    private AgeRange Fbar()
    {
        if (config["fbarRange"] is not { } setting)
        {
            return new SamDefaults(data).Fbar;
        }

        int[] ends = setting.Wholes(2);
        var ages = new AgeRange(ends[0], ends[1]);
        return ages.Count > 0 && data.Ages.Contains(ages) ? ages : throw setting.Fault($"must rise, and lie within the ages {data.Ages}.");
    }

    // The recruits' key becomes a row of its own, so that a key which they share with older fish gets a name.
    private void AddProcesses(YamlBlock model)
    {
        Setting? stated = config["keyVarLogN"];
        int[] keys = stated?.Wholes(data.Ages.Count) ?? new SamDefaults(data).ProcessSds[0];
        var matrix = new KeyMatrix([[keys[0]], [-1, .. keys[1..]]], data.Ages.First, stated);
        object SdOf(int row, IEnumerable<int> ages) => shared.Of(matrix, matrix.Runs(row, ages), "process_sd", SharedParameters.Sd(0.7));

        YamlBlock recruitment = Curve();
        recruitment.Add("sd", SdOf(0, [data.Ages.First]));
        model.Add("recruitment", recruitment);
        model.Add("survival_sd", SdOf(1, data.Ages.ToArray().Skip(1)));
    }

    private YamlBlock Curve()
    {
        Setting? setting = config["stockRecruitmentModelCode"];
        int code = setting?.Wholes(1)[0] ?? 0;
        int[] breaks = config["constRecBreaks"]?.Wholes() ?? [];

        // It shapes only a curve that is refused anyway.
        _ = config["hockeyStickCurve"];
        if (code is < 0 or > 3)
        {
            setting!.Unsupported(Invariant($"the stock-recruit curve {code}"));
        }

        // A break is the last year of its level.
        YamlBlock blocks = new() { { "blocks", breaks.Distinct().Select(year => year + 1).ToArray() } };
        return code switch
        {
            1 or 2 => new() { { "form", code == 1 ? "ricker" : "beverton_holt" }, { "alpha", "estimate" }, { "beta", "estimate" } },
            3 => new() { { "form", "mean" }, { "mean", breaks.Length > 0 ? blocks : null } },
            _ => new() { { "form", "random_walk" } },
        };
    }
}
