namespace AgeDsl.Language;

/// <summary>Checks that the parts of a population model name each other rightly.</summary>
internal sealed class PopulationCheck(AnalysisCheck analysis)
{
    private static readonly string[] Needed = ["ages", "natural_mortality", "maturity"];

    private readonly Block model = (Block)analysis.Body["model"]!;

    private List<Entry> Gears => [.. model.EntriesOf("fleets"), .. model.EntriesOf("surveys")];

    private List<string> Stocks => [.. (model["stocks"] as ListValue)?.Items.Cast<TextValue>().Select(stock => stock.Text) ?? []];

    /// <param name="cases">Each is checked with its own ages.</param>
    public void Run(IEnumerable<Value?> cases)
    {
        RangeValue? ages = model["ages"] as RangeValue ?? analysis.Species(model["species"]);
        foreach (string key in Needed.Where(key => !model.Has(key) && !model.Has("species")))
        {
            Report(Catalogue.MissingKey, model.Position, $"The model needs the key '{key}', or a 'species' that has it.");
        }

        if (model["sexes"] is ListValue { Items.Count: not 2 } sexes)
        {
            Report(Catalogue.SizeMismatch, sexes.Position, "'sexes' lists the label of the females and then that of the males, such as [F, M].");
        }

        if (model["years"] is RangeValue { Count: > Limits.Years } span)
        {
            Report(Catalogue.LimitExceeded, span.Position, $"A model is limited to {Limits.Years} years.");
            return;
        }

        if ((model["growth"] as Block)?["lengths"] is ListValue { Items.Count: < 2 or > Limits.LengthClasses } lengths)
        {
            Report(Catalogue.LimitExceeded, lengths.Position, $"A model needs two length classes, and is limited to {Limits.LengthClasses}.");
        }

        if (model["fleets"] is MapValue { Entries.Count: 0 } none)
        {
            Report(Catalogue.MissingKey, none.Position, "'fleets' needs at least one fleet.");
        }

        model.Exclude(analysis.Problems, "growth", "length");
        CheckPlaces();
        foreach (Block part in cases.OfType<Block>().Prepend(model))
        {
            CheckUses(part, part["ages"] as RangeValue ?? ages);
        }
    }

    private void CheckPlaces()
    {
        List<string> areas = [.. model.EntriesOf("areas").Select(area => area.Name)];
        foreach (Entry twice in model.EntriesOf("surveys").Where(survey => model.EntriesOf("fleets").Any(fleet => fleet.Name == survey.Name)))
        {
            Report(Catalogue.RepeatedKey, twice.Position, $"{Quote(twice.Name)} names both a fleet and a survey.");
        }

        foreach (Block part in Gears.Concat(model.EntriesOf("areas")).Select(entry => entry.Value).OfType<Block>())
        {
            Known(part["stock"], Stocks, "stocks");
            Known(part["area"], areas, "areas");
            Known((part["selectivity"] as Block)?["same_as"], [.. Gears.Select(gear => gear.Name)], "fleets' or 'surveys");
            part.Exclude(analysis.Problems, "area", "stock");
            if (Stocks.Count > 0 && !part.Has("stock") && !part.Has("area"))
            {
                Report(Catalogue.MissingKey, part.Position, "With 'stocks', each area names its 'stock', and each fleet and survey its 'stock' or 'area'.");
            }

            if (part["by_sex"] is FlagValue { IsSet: true } flag && !model.Has("sexes"))
            {
                Report(Catalogue.MissingKey, flag.Position, "'by_sex' needs the model's 'sexes'.");
            }

            if (part["years"] is RangeValue own && model["years"] is RangeValue all && (own.First < all.First || own.Last > all.Last))
            {
                Report(Catalogue.OutOfRange, own.Position, $"The years {own} are not within the model's years {all}.");
            }
        }
    }

    private void CheckUses(Block part, RangeValue? ages)
    {
        List<double> years = model["years"] is RangeValue span ? [.. Enumerable.Range(span.First, span.Count).Select(year => (double)year)] : [0];
        foreach (ReferenceValue used in part.References())
        {
            if (used.Section == Section.Data)
            {
                analysis.Data(used, "a 'table'", DataSchema.ModelTable);
            }
            else if (used.Section == Section.ErrorModels)
            {
                analysis.ErrorModels(used, ages, years);
            }
        }

        foreach (Entry gear in (part["ageing_error"] as Block)?.EntriesOf("by_gear") ?? [])
        {
            Known(new TextValue(gear.Position, gear.Name), [.. Gears.Select(each => each.Name)], "fleets' or 'surveys");
        }
    }

    private void Known(Value? name, List<string> declared, string key)
    {
        if (name is TextValue given && !declared.Contains(given.Text))
        {
            Report(Catalogue.UnknownName, given.Position, $"{Quote(given.Text)} is not under '{key}'. {Suggest(given.Text, declared)}");
        }
    }

    private void Report(Rule rule, Position position, string message) => analysis.Problems.Add(rule, position, message);
}
