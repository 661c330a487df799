namespace AgeDsl.Data.Sam;

/// <summary>Writes the catch and the surveys of a SAM assessment.</summary>
internal sealed class SamFleets(SamData data, ConfigFile config, SharedParameters shared, ScenarioTables tables, List<string> notes)
{
    private readonly SamDefaults usual = new(data);

    private int[] Ages => data.Ages.ToArray();

    private KeyMatrix States => field ??= Matrix("keyLogFsta", usual.FishingStates);

    private KeyMatrix Catchabilities => field ??= Matrix("keyLogFpar", usual.Catchabilities);

    private KeyMatrix Sds => field ??= Matrix("keyVarObs", usual.ObservationSds);

    private int[] FishedAges => [.. Ages.Where(age => States[0, age] >= 0)];

    public YamlBlock Fishery()
    {
        SamFleet fleet = data.Fleets[0];
        int[] fitted = [.. fleet.ObservedAges.Intersect(FishedAges)];
        YamlBlock walk = Walk();
        if (fleet.ObservedAges.Except(fitted).ToArray() is [_, ..] dropped)
        {
            notes.Add($"The catches at {Phrases.Numbered("age", dropped)} are left out, as in SAM, since those have no F.");
        }

        YamlBlock atAge = AtAge(fleet, "catches", fitted);
        atAge.Add("scale", Scale(fitted));
        return new YamlBlock { { "fishing_at_age", walk }, { "at_age", atAge } };
    }

    public YamlBlock Survey(SamFleet fleet, string name)
    {
        int? treatment = config["keyBiomassTreat"]?.Wholes(data.Fleets.Length)[fleet.Row];
        if (fleet.IsBiomass)
        {
            return Biomass(fleet, name, treatment ?? 0);
        }

        YamlBlock atAge = AtAge(fleet, name, fleet.ObservedAges);
        atAge.Add("ages", new AgeRange(fleet.Data.Ages[0], fleet.Data.Ages[^1]), unless: new AgeRange(fleet.ObservedAges[0], fleet.ObservedAges[^1]));
        return new YamlBlock { { "time", YamlBlock.Rounded(fleet.Data.Time, 12) }, { "catchability", Catchability(fleet) }, { "at_age", atAge } };
    }

    private KeyMatrix Matrix(string key, int[][] rows) => KeyMatrix.Of(config[key], rows, data.Ages.First);

    private YamlBlock Walk()
    {
        List<KeyRun> states = [.. States.Runs(0, Ages).Where(run => run.Key >= 0)];
        bool hasOtherFleets = data.Fleets.Skip(1).Any(fleet => Ages.Any(age => States[fleet.Row, age] >= 0));
        if (states.Count == 0)
        {
            throw States.Stated!.Fault("leaves no age with an F.");
        }

        if (hasOtherFleets || states.Where((run, index) => run.Key != index).Any())
        {
            States.Stated?.Unsupported(hasOtherFleets ? "several fleets of catches" : "states of F that are not numbered from 0 by rising age");
        }

        KeyMatrix sds = Matrix("keyVarF", usual.StepSds);
        int flag = config["corFlag"]?.Wholes(1)[0] ?? 2;
        if (flag is < 0 or > 2)
        {
            config["corFlag"]!.Unsupported("this correlation of the steps of F");
        }

        // A state takes its SD at its first age.
        KeyRun Widened(KeyRun run) => run with { Ages = run.Ages with { Last = states.Last(state => state.Ages.First <= run.Ages.Last).Ages.Last } };
        KeyRun[] ofSds = [.. sds.Runs(0, states.Select(state => state.Ages.First)).Select(Widened)];
        return new YamlBlock
        {
            { "ages", states.Select(state => state.Label).ToArray() },
            { "sd", shared.Of(sds, ofSds, "step_sd", SharedParameters.Sd(0.5)) },
            { "correlation", flag > 0 && states.Count > 1 ? "estimate" : null },
            { "correlation_form", flag == 1 && states.Count > 1 ? "equal" : null },
        };
    }

    private YamlBlock AtAge(SamFleet fleet, string table, int[] ages)
    {
        foreach (IGrouping<int, (int Year, int Age, double Value)> year in fleet.Data.Observed.Where(each => ages.Contains(each.Age)).GroupBy(each => each.Year))
        {
            Dictionary<int, double> values = year.ToDictionary(each => each.Age, each => YamlBlock.Rounded(each.Value, 15));
            tables[table].Add([("year", year.Key), .. ages.Select(age => (Invariant($"{age}"), values.TryGetValue(age, out double value) ? value : (object)""))]);
        }

        return new YamlBlock { { "data", table }, { "sd", Sd(fleet, ages) }, { "correlation", Correlation(fleet, ages) } };
    }

    private object Sd(SamFleet fleet, int[] ages) => shared.Of(Sds, Sds.Runs(fleet.Row, ages), "observation_sd", SharedParameters.Sd(0.7));

    private object Catchability(SamFleet fleet)
    {
        // The stock is first taken for five times its typical catch.
        double logNumbers = data.Fleets[0].Data.Observed.Average(each => Math.Log(each.Value)) + Math.Log(5);
        double start = Math.Exp(fleet.Data.Observed.Average(each => Math.Log(each.Value)) - logNumbers);
        YamlBlock declaration = new() { { "start", YamlBlock.Rounded(start, 2) }, { "scale", "log" } };
        return shared.Of(Catchabilities, Catchabilities.Runs(fleet.Row, usual.AgesOf(fleet)), "catchability", declaration, none: 1);
    }

    private object? Correlation(SamFleet fleet, int[] ages)
    {
        Setting? forms = config["obsCorStruct"];
        KeyMatrix keys = Matrix("keyCorObs", [.. data.Fleets.Select(_ => Enumerable.Repeat(-1, Ages.Length - 1).ToArray())]);
        if (forms is not null && forms.Values.Count != data.Fleets.Length)
        {
            throw forms.Fault("needs a word for each fleet.");
        }

        string form = forms?.Values[fleet.Row].Text ?? "ID";
        if (form is not ("ID" or "AR"))
        {
            forms!.Unsupported($"the covariance {Quote(form)} of {Quote(fleet.Name)}");
        }

        List<KeyRun> steps = keys.Runs(fleet.Row, Ages.Where(age => age >= ages.FirstOrDefault() && age < ages.LastOrDefault()));
        YamlBlock declaration = new() { { "start", 0.5 }, { "min", 1e-4 }, { "max", 0.9999 } };
        return form == "AR" && steps.Any(run => run.Key >= 0) ? shared.Of(keys, steps, "correlation", declaration) : null;
    }

    private YamlBlock? Scale(int[] ages)
    {
        int[] years = config["keyScaledYears"]?.Wholes() ?? [];
        int count = config["noScaledYears"]?.Wholes(1)[0] ?? 0;
        Setting? stated = config["keyParScaledYA"];
        if (count == 0)
        {
            return null;
        }

        if (years.Distinct().Count() != count || years.Length != count || !years.All(year => data.Years.Contains(year)) || stated is null)
        {
            throw config["noScaledYears"]!.Fault("must count the different years of the model under 'keyScaledYears', which need 'keyParScaledYA'.");
        }

        KeyMatrix keys = KeyMatrix.Of(stated, [.. years.Select(_ => Ages)], data.Ages.First);
        YamlBlock periods = [];
        foreach ((int row, int year) in years.Index())
        {
            periods.Add(Invariant($"{year}"), shared.Of(keys, keys.Runs(row, ages), "scale", new() { { "start", 1 }, { "scale", "log" } }, none: 1));
        }

        return new YamlBlock { { "value", 1 }, { "periods", periods } };
    }

    private YamlBlock Biomass(SamFleet fleet, string name, int treatment)
    {
        const int TotalCatch = 3;
        foreach ((int year, _, double value) in fleet.Data.Observed)
        {
            tables[name].Add(("year", year), ("index", YamlBlock.Rounded(value, 15)));
        }

        YamlBlock? subject = treatment switch
        {
            0 => new() { { "of", "spawners" } },
            1 or TotalCatch => new() { { "of", "catch" } },
            5 => new() { { "time", fleet.Data.Time }, { "selectivity", 1 } },
            6 => new() { { "time", fleet.Data.Time }, { "selectivity", 1 }, { "units", "numbers" } },
            10 => new() { { "of", "fbar" } },
            _ => null,
        };
        if (subject is null)
        {
            config["keyBiomassTreat"]!.Unsupported(Invariant($"an index of the kind {treatment}"));
        }

        YamlBlock survey = new() { { "index", $"{name}.index" } };
        survey.AddAll(subject ?? []);
        survey.Add("catchability", treatment == TotalCatch ? 1 : Catchability(fleet));
        survey.Add("sd", Sd(fleet, usual.AgesOf(fleet)));
        return survey;
    }
}
