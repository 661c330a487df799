namespace AgeDsl.Language;

/// <summary>Checks that a model is one that can be forecast, and that its forecast names what there is.</summary>
internal sealed class ForecastCheck(Block model, Block forecast, GearCheck gears, ProblemList problems)
{
    private static readonly string[] OtherCurves = ["formula", "alpha", "beta", "capacity", "resilience", "fecundity", "spawning_time"];

    public void Run()
    {
        model.Exclude(problems, "forecast", "advice", "stocks");
        IReadOnlyList<Entry> fleets = model.EntriesOf("fleets");
        foreach (Entry fleet in forecast.EntriesOf("fleets"))
        {
            gears.RequireKnown(new TextValue(fleet.Position, fleet.Name), [.. fleets.Select(each => each.Name)], "fleets");
        }

        IEnumerable<Entry?> bySex = fleets.Select(fleet => (fleet.Value as Block)?.Find("by_sex")).Where(flag => flag?.Value is FlagValue { IsSet: true });
        IEnumerable<Entry?> curves = OtherCurves.Select(key => (model["recruitment"] as Block)?.Find(key));
        foreach (Entry key in bySex.Concat(curves).OfType<Entry>())
        {
            problems.Add(Catalogue.ConflictingKeys, key.Position, $"A model with '{key.Name}' here cannot have a 'forecast'. Use 'advice' instead.");
        }

        if (model["years"] is RangeValue years)
        {
            foreach (RangeValue range in forecast.Values().OfType<RangeValue>().Where(range => range.First < years.First || range.Last > years.Last))
            {
                problems.Add(Catalogue.OutOfRange, range.Position, $"The years {range} are not within the model's years {years}.");
            }
        }
    }
}
