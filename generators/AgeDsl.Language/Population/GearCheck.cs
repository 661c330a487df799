namespace AgeDsl.Language;

/// <summary>Checks that each fleet and survey has what it needs, and names what there is.</summary>
/// <param name="isSimulated">Whether the data are generated, so that none need be given.</param>
internal sealed class GearCheck(Block model, bool isSimulated, ProblemList problems)
{
    private static readonly string[] Compositions = ["ages", "lengths", "age_length_keys"];

    private List<Entry> Gears => field ??= [.. model.EntriesOf("fleets"), .. model.EntriesOf("surveys")];

    public IReadOnlyList<string> Names => [.. Gears.Select(gear => gear.Name)];

    public bool HasAgedFish => Gears.Any(gear =>
        gear.Value is not Block keys || keys.Has("ages") || keys.Has("at_age") || keys.Has("age_length_keys") || HasAgedSamples(keys));

    public void Run()
    {
        List<string> fleets = [.. model.EntriesOf("fleets").Select(fleet => fleet.Name)];
        foreach (Entry twice in model.EntriesOf("surveys").Where(survey => fleets.Contains(survey.Name)))
        {
            problems.Add(Catalogue.RepeatedKey, twice.Position, $"{Quote(twice.Name)} names both a fleet and a survey.");
        }

        foreach (Block part in Gears.Concat(model.EntriesOf("areas")).Select(entry => entry.Value).OfType<Block>())
        {
            CheckPlace(part);
        }

        foreach (Entry gear in Gears.Where(gear => gear.Value is Block))
        {
            CheckSelectivity(gear.Name, (Block)gear.Value, "selectivity");
            CheckSelectivity(gear.Name, (Block)gear.Value, "age_selectivity");
            CheckFishing((Block)gear.Value, fleets);
            CheckData(gear.Name, (Block)gear.Value);
        }

        foreach (Value named in ((model["first_year"] as Block)?["fleet"] as ListValue)?.Items ?? [])
        {
            RequireKnown(named, fleets, "fleets");
        }
    }

    public void RequireKnown(Value? name, IReadOnlyList<string> declared, string key)
    {
        if (name is TextValue given && !declared.Contains(given.Text))
        {
            problems.Add(Catalogue.UnknownName, given.Position, $"{Quote(given.Text)} is not under '{key}'. {Suggest(given.Text, declared)}");
        }
    }

    private static bool HasAgedSamples(Block gear) =>
        gear.EntriesOf("samples").Any(set => SampleSchema.Aged.Contains((set.Value as Block)?.Word("of")));

    private void CheckPlace(Block part)
    {
        RequireKnown(part["stock"], model.Texts("stocks"), "stocks");
        RequireKnown(part["area"], [.. model.EntriesOf("areas").Select(area => area.Name)], "areas");
        part.Exclude(problems, "area", "stock");
        if (model.Texts("stocks").Count > 0 && !part.Has("stock") && !part.Has("area"))
        {
            const string Message = "With 'stocks', each area names its 'stock', and each fleet and survey its 'stock' or 'area'.";
            problems.Add(Catalogue.MissingKey, part.Position, Message);
        }

        if (part["by_sex"] is FlagValue { IsSet: true } flag && !model.Has("sexes"))
        {
            problems.Add(Catalogue.MissingKey, flag.Position, "'by_sex' needs the model's 'sexes'.");
        }

        if (part["years"] is RangeValue own && model["years"] is RangeValue all && (own.First < all.First || own.Last > all.Last))
        {
            problems.Add(Catalogue.OutOfRange, own.Position, $"The years {own} are not within the model's years {all}.");
        }
    }

    private TextValue? SameAs(string gear, string key)
    {
        var keys = Gears.FirstOrDefault(each => each.Name == gear)?.Value as Block;
        return (keys?[key] as Block)?["same_as"] as TextValue;
    }

    private void CheckSelectivity(string name, Block gear, string key)
    {
        RequireKnown(SameAs(name, key), Names, "fleets' or 'surveys");
        if (Reach.From(name, each => SameAs(each, key) is { } other ? [other.Text] : []).Contains(name))
        {
            string message = $"The {key} of {Quote(name)} is 'same_as' no gear that has one of its own.";
            problems.Add(Catalogue.Circular, SameAs(name, key)!.Position, message);
        }

        var curve = gear[key] as Block;
        if (curve?["of"] is ChoiceValue { Word: "length" } basis && !model.Has("growth") && !model.Has("length"))
        {
            problems.Add(Catalogue.MissingKey, basis.Position, "A selectivity of length needs the model's 'length' or 'growth'.");
        }

        if ((curve?.Find("male") ?? curve?.Find("female")) is { } sex && !model.Has("sexes"))
        {
            problems.Add(Catalogue.MissingKey, sex.Position, $"'{sex.Name}' needs the model's 'sexes'.");
        }
    }

    private void CheckFishing(Block gear, List<string> fleets)
    {
        RequireKnown(gear["fleet"], fleets, "fleets");

        // Only a recipe for F can miss an exact catch.
        if (gear["exact_catch"] is FlagValue { IsSet: true } && !model.Has("convention"))
        {
            gear.Exclude(problems, "exact_catch", "sd");
        }

        var first = model["first_year"] as Block;
        if (gear.Find("earlier") is { } earlier && (first?.Has("fishing_mortality") == true || first?.Word("form") == "free"))
        {
            problems.Add(Catalogue.ConflictingKeys, earlier.Position, "'earlier' cannot be used with free numbers, or with the first year's own 'fishing_mortality'.");
        }
    }

    private void CheckSamples(Block gear, Block set)
    {
        void Needs(bool isMet, string key, string what)
        {
            if (!isMet && set[key] is ChoiceValue choice)
            {
                problems.Add(Catalogue.MissingKey, choice.Position, $"'{key}: {choice.Word}' needs {what}.");
            }
        }

        bool areDiscards = SampleSchema.Discards.Contains(set.Word("of"));
        Needs(!areDiscards || (gear.Shape == GearSchema.Fleet && gear.Has("retention")), "of", "a fleet with a 'retention'");
        Needs(set.Word("part") != "discarded" || gear.Has("retention"), "part", "the gear's 'retention'");
        Needs(set.Word("of") is not ("lengths" or "length_at_age" or "mean_length") || model.Has("growth"), "of", "the model's 'growth'");
        Needs(set.Word("sexes") == "together" || model.Has("sexes"), "sexes", "the model's 'sexes'");
    }

    private void CheckData(string name, Block gear)
    {
        bool isDriven = gear.Has("effort") || gear.Has("fishing_mortality") || gear.Has("fishing_at_age");
        if (gear.Shape == GearSchema.Fleet && !gear.Has("catch") && !gear.Has("at_age") && !(isSimulated && isDriven))
        {
            string alternatives = isSimulated ? ", an 'effort' or a 'fishing_mortality'" : "";
            problems.Add(Catalogue.MissingKey, gear.Position, $"The fleet {Quote(name)} needs a 'catch'{alternatives}.");
        }

        foreach (string key in Compositions.Where(key => gear[key] is Block))
        {
            CheckComposition(key, (Block)gear[key]!);
        }

        foreach (Block set in gear.EntriesOf("samples").Select(set => set.Value).OfType<Block>())
        {
            CheckSamples(gear, set);
        }
    }

    private void CheckComposition(string key, Block composition)
    {
        if (!composition.Has("data") && !(isSimulated && composition.Has("sample_size")))
        {
            string alternative = isSimulated ? " or a 'sample_size'" : "";
            problems.Add(Catalogue.MissingKey, composition.Position, $"'{key}' needs 'data'{alternative}.");
        }

        if (key != "ages" && !model.Has("growth") && !composition.Has("length_at_age"))
        {
            string alternative = key == "lengths" ? ", or its own 'length_at_age'" : "";
            problems.Add(Catalogue.MissingKey, composition.Position, $"'{key}' needs the model's 'growth'{alternative}.");
        }
    }
}
