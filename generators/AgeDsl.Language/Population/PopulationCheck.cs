namespace AgeDsl.Language;

/// <summary>Checks all that can be known of a population model without its data.</summary>
/// <param name="isSimulated">Whether the data are generated, so that none need be given.</param>
internal sealed class PopulationCheck(AnalysisCheck analysis, bool isSimulated)
{
    private static readonly string[] Needed = ["ages", "natural_mortality", "maturity"];

    private Block Model => (Block)analysis.Body["model"]!;

    private GearCheck Gears => field ??= new GearCheck(Model, isSimulated, analysis.Problems);

    /// <param name="cases">Each is checked with its own ages.</param>
    public void Run(IEnumerable<Value?> cases)
    {
        RangeValue? ages = Model["ages"] as RangeValue ?? analysis.Species(Model["species"]);
        CheckKeys();
        if (Model["years"] is RangeValue { Count: > Limits.Years } span)
        {
            Report(Catalogue.LimitExceeded, span.Position, $"A model is limited to {Limits.Years} years.");
            return;
        }

        CheckSizes(ages);
        CheckLengths();
        CheckEras(ages);
        Gears.Run();
        new StateSpaceCheck(Model, isSimulated, analysis.Problems).Run(ages);
        if (Model["forecast"] is Block forecast)
        {
            new ForecastCheck(Model, forecast, Gears, analysis.Problems).Run();
        }

        List<Block> stated = [.. cases.OfType<Block>()];
        new ParameterCheck(analysis, Model, stated).Run(ages);
        foreach (Block part in stated.Prepend(Model))
        {
            CheckUses(part, part["ages"] as RangeValue ?? ages);
        }
    }

    private void CheckKeys()
    {
        foreach (string key in Needed.Where(key => !Model.Has(key) && !Model.Has("species")))
        {
            Report(Catalogue.MissingKey, Model.Position, $"The model needs the key '{key}', or a 'species' that has it.");
        }

        if (Model["sexes"] is ListValue { Items.Count: not 2 } sexes)
        {
            Report(Catalogue.SizeMismatch, sexes.Position, "'sexes' lists the label of the females and then that of the males, such as [F, M].");
        }

        if (Model["fleets"] is MapValue { Entries.Count: 0 } none)
        {
            Report(Catalogue.MissingKey, none.Position, "'fleets' needs at least one fleet.");
        }
    }

    private void CheckSizes(RangeValue? ages)
    {
        double peels = analysis.Body.Numbers("retrospective").DefaultIfEmpty().Max();
        if (Model["years"] is RangeValue years && years.Count - peels < 2)
        {
            Report(Catalogue.OutOfRange, years.Position, "A population model needs at least two years, also in its retrospective analysis.");
        }

        if ((Model["plus_group"] as Block)?["oldest_age"] is NumberValue oldest && oldest.Number <= ages?.Last)
        {
            Report(Catalogue.OutOfRange, oldest.Position, $"'oldest_age' must be above the model's last age, {ages!.Last}.");
        }
    }

    private void CheckEras(RangeValue? ages)
    {
        if (Model["years"] is not RangeValue years)
        {
            return;
        }

        int earliest = years.First - (ages?.Count - 1 ?? Limits.OldestAge);
        int taken = earliest - 1;
        IEnumerable<Value?> eras = (Model["recruitment"] as Block)?.EntriesOf("eras").Select(era => (era.Value as Block)?["years"]) ?? [];
        foreach (RangeValue era in eras.OfType<RangeValue>().OrderBy(era => era.First))
        {
            if (era.First <= taken || era.Last > years.Last)
            {
                Report(Catalogue.OutOfRange, era.Position, $"Eras must not overlap, and must lie from {earliest}, when the oldest fish were recruits, to {years.Last}.");
            }

            taken = era.Last;
        }
    }

    private void CheckLengths()
    {
        Model.Exclude(analysis.Problems, "growth", "length");
        var growth = Model["growth"] as Block;
        if ((growth?["lengths"] ?? growth?["edges"]) is ListValue { Items.Count: < 2 or > Limits.LengthClasses } lengths)
        {
            Report(Catalogue.LimitExceeded, lengths.Position, $"A model needs two length classes, and is limited to {Limits.LengthClasses}.");
        }

        TermValue? user = analysis.Body.Values().OfType<TermValue>().FirstOrDefault(term => term.Formula.Variables().Contains("length"));
        if (user is not null && !Model.Has("growth") && !Model.Has("length"))
        {
            Report(Catalogue.MissingKey, user.Position, "This formula uses 'length', so the model needs 'length' or 'growth'.");
        }
    }

    private void CheckUses(Block part, RangeValue? ages)
    {
        IReadOnlyList<double> years = (Model["years"] as RangeValue)?.Numbers ?? [0];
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
            Gears.RequireKnown(new TextValue(gear.Position, gear.Name), Gears.Names, "fleets' or 'surveys");
        }

        if (part["correct_biology"] is FlagValue { IsSet: true } correction && !Gears.HasAgedFish)
        {
            Report(Catalogue.MissingKey, correction.Position, "'correct_biology' needs a fleet or survey with ages, whose ageing error it uses.");
        }
    }

    private void Report(Rule rule, Position position, string message) => analysis.Problems.Add(rule, position, message);
}
