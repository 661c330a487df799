namespace AgeDsl.Language;

/// <summary>Checks that a model has states if it needs them, and no key that they would leave without effect.</summary>
internal sealed class StateSpaceCheck(Block model, bool isSimulated, ProblemList problems)
{
    private Block? Recruitment => model["recruitment"] as Block;

    private IEnumerable<Block> Gears => model.EntriesOf("fleets").Concat(model.EntriesOf("surveys")).Select(gear => gear.Value).OfType<Block>();

    public static bool AreApart(ListValue groups, ProblemList problems)
    {
        RangeValue[] rising = [.. groups.Items.OfType<RangeValue>().OrderBy(group => group.First)];
        RangeValue? overlapping = rising.Skip(1).Where((group, index) => group.First <= rising[index].Last).FirstOrDefault();
        if (overlapping is not null)
        {
            problems.Add(Catalogue.OutOfRange, overlapping.Position, $"The ages {overlapping} overlap those of another group.");
        }

        return overlapping is null;
    }

    public void Run(RangeValue? ages)
    {
        RequireWithin(model["fbar"], ages);
        model.Exclude(problems, "forecast", "before_spawning");
        foreach (Block gear in Gears)
        {
            RequireWithin((gear["at_age"] as Block)?["ages"], ages);
            if ((gear["fishing_at_age"] as Block)?["ages"] is ListValue groups && AreApart(groups, problems))
            {
                groups.Items.ToList().ForEach(group => RequireWithin(group, ages));
            }
        }

        if (model.Has("survival_sd"))
        {
            CheckStates();
        }
        else
        {
            NeedsStates(model.Find("before_spawning"), "'before_spawning'");
            NeedsStates(Recruitment?.Word("form") == "random_walk" ? Recruitment.Find("form") : null, "A random walk of recruits");
        }

        IEnumerable<Entry?> states = Gears.Select(gear => gear.Find("fishing_at_age")).Prepend(model.Find("survival_sd"));
        if (isSimulated && states.FirstOrDefault(entry => entry is not null) is { } state)
        {
            problems.Add(Catalogue.Unsuitable, state.Position, $"A simulation cannot have '{state.Name}'. Fit the model, and make it the truth of a 'closed_loop'.");
        }
    }

    private void CheckStates()
    {
        model.Exclude(problems, "survival_sd", "first_year", "sexes", "forecast", "convention", "plus_group");
        model.Exclude(problems, "before_spawning", "spawning_time");
        if (model.Has("before_spawning") && (model["advice"] as Block)?.Find("spawning_time") is { } time)
        {
            problems.Add(Catalogue.ConflictingKeys, time.Position, "'before_spawning' already says when fish spawn, so 'spawning_time' cannot be used.");
        }

        string[] ofDeviations = ["recruits", "years", "eras", "random", "time"];
        foreach (Entry entry in Recruitment?.Entries.Where(entry => ofDeviations.Contains(entry.Name)) ?? [])
        {
            problems.Add(Catalogue.ConflictingKeys, entry.Position, $"With 'survival_sd' every year's recruits are random states, so '{entry.Name}' cannot be used.");
        }
    }

    private void NeedsStates(Entry? entry, string what)
    {
        if (entry is not null)
        {
            problems.Add(Catalogue.MissingKey, entry.Position, $"{what} needs a state-space model, which has 'survival_sd'.");
        }
    }

    private void RequireWithin(Value? stated, RangeValue? ages)
    {
        if (stated is RangeValue own && ages is not null && (own.First < ages.First || own.Last > ages.Last))
        {
            problems.Add(Catalogue.OutOfRange, own.Position, $"The ages {own} are not within the model's ages {ages}.");
        }
    }
}
