namespace AgeDsl.Language;

/// <summary>Checks that each fleet and survey has what it needs, and names what there is.</summary>
/// <param name="isSimulated">Whether the data are generated, so that none need be given.</param>
internal sealed class GearCheck(Block model, bool isSimulated, ProblemList problems)
{
    private static readonly string[] Compositions = ["ages", "lengths", "age_length_keys"];

    private List<Entry> Gears => field ??= [.. model.EntriesOf("fleets"), .. model.EntriesOf("surveys")];

    public IReadOnlyList<string> Names => [.. Gears.Select(gear => gear.Name)];

    public bool HasAgedFish => Gears.Any(gear => gear.Value is not Block keys || keys.Has("ages") || keys.Has("age_length_keys"));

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
            CheckSelectivity(gear.Name, (Block)gear.Value);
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

    private TextValue? SameAs(string gear)
    {
        var keys = Gears.FirstOrDefault(each => each.Name == gear)?.Value as Block;
        return (keys?["selectivity"] as Block)?["same_as"] as TextValue;
    }

    private void CheckSelectivity(string name, Block gear)
    {
        RequireKnown(SameAs(name), Names, "fleets' or 'surveys");
        if (Reach.From(name, each => SameAs(each) is { } other ? [other.Text] : []).Contains(name))
        {
            string message = $"The selectivity of {Quote(name)} is 'same_as' no gear that has one of its own.";
            problems.Add(Catalogue.Circular, SameAs(name)!.Position, message);
        }

        if ((gear["selectivity"] as Block)?["of"] is ChoiceValue { Word: "length" } basis && !model.Has("growth") && !model.Has("length"))
        {
            problems.Add(Catalogue.MissingKey, basis.Position, "A selectivity of length needs the model's 'length' or 'growth'.");
        }
    }

    private void CheckData(string name, Block gear)
    {
        bool isDriven = gear.Has("effort") || gear.Has("fishing_mortality");
        if (gear.Shape == GearSchema.Fleet && !gear.Has("catch") && !(isSimulated && isDriven))
        {
            string alternatives = isSimulated ? ", an 'effort' or a 'fishing_mortality'" : "";
            problems.Add(Catalogue.MissingKey, gear.Position, $"The fleet {Quote(name)} needs a 'catch'{alternatives}.");
        }

        foreach (string key in Compositions.Where(key => gear[key] is Block))
        {
            CheckComposition(key, (Block)gear[key]!);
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
