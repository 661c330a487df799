namespace AgeDsl.Data.Synthesis;

/// <summary>Writes one fleet's or survey's index.</summary>
internal sealed class IndexTranslator(Translation translation, FleetInput fleet)
{
    private const string Table = "indices";
    private const double LeastSd = 0.001;
    private const int Normal = -1;

    // Beyond this SD, a prior on a floating catchability hardly changes with it.
    private const double VaguePrior = 10;

    /// <summary>The observations that are fitted.</summary>
    public DataRow[] Rows => field ??= translation.Fitted(fleet, DataType.Index);

    /// <summary>Whether it measures the fish that the gear selects.</summary>
    public bool IsOfSelected => Rows.Length > 0 && fleet.IndexUnits.Whole is 0 or 1;

    private ParameterWriter Parameters => translation.Parameters;

    private CatchabilityInput Input => translation.Model.Fishing.Catchability[fleet];

    private bool IsNormal => fleet.IndexError.Whole == Normal;

    /// <param name="name">That of the survey in the scenario.</param>
    /// <param name="time">Its usual time. Null for a fleet's whole year.</param>
    public YamlBlock Write(string name, double? time)
    {
        double added = translation.Model.Weights.Adjustment(DataType.Index, fleet);
        bool isFloored = Rows.Any(row => row.Values[1] + added <= 0);
        bool hasTimes = IsOfSelected && Rows.Any(row => translation.Times.Of(row) != time);
        foreach (DataRow row in Rows)
        {
            Check(row, hasTimes);
            double sd = isFloored && row.Values[1] + added <= 0 ? LeastSd - added : row.Values[1];
            translation.Tables[Table].Add(
                ("fleet", name), ("year", row.Year), ("value", row.Values[0].Value), ("sd", sd), ("time", hasTimes ? translation.Times.Of(row) : null));
        }

        YamlBlock keys = new()
        {
            { "index", $"{Table}.value" },
            { "of", Subject() },
            { "units", fleet.IndexUnits.Whole == 0 ? "numbers" : null },
            { "times", hasTimes ? $"{Table}.time" : null },
            { "sd", added == 0 ? $"{Table}.sd" : $"{Table}.sd + {YamlBlock.Number(added)}" },
            { "extra_sd", Input.ExtraSd is { } extra && !extra.Is(0) ? Parameters.Key(extra, $"{name}_added_sd", isLogByDefault: true) : null },
            { "distribution", fleet.IndexError.Within(Normal, int.MaxValue, "the error type of an index") switch { Normal => "normal", 1 => "mean_lognormal", _ => null } },
            { "degrees_of_freedom", fleet.IndexError > 1 ? fleet.IndexError.Value : null },
            { "emphasis", translation.Model.Weights.Lambda(DataType.Index, fleet), 1 },
        };
        keys.AddAll(Input.Floats && fleet.IndexUnits.Whole != 34 ? Floating() : Catchability(name));
        return keys;
    }

    private void Check(DataRow row, bool hasTimes)
    {
        if (!IsNormal && row.Values[0] <= 0)
        {
            throw row.Values[0].Fault("A lognormal index must be above 0.");
        }

        if (Rows.Count(other => other.Year == row.Year) > 1)
        {
            row.Month.Unsupported("several observations of one index in a year");
        }

        if (hasTimes && Rows.Any(other => translation.Times.Of(other) is null))
        {
            row.Month.Unsupported("an index of which only some observations span the whole year");
        }
    }

    private string? Subject()
    {
        Entry units = fleet.IndexUnits;
        string? subject = units.Whole switch
        {
            2 when fleet.Type == FleetType.Fishery => "fishing_mortality",
            30 => "spawners",
            31 => "recruitment_factor",
            32 => "spawners_times_factor",
            33 => "recruits",
            34 when Input.LinkInfo.Whole != 1 => "depletion",
            36 => "recruitment_deviation",
            _ => null,
        };
        if (subject is null && !IsOfSelected)
        {
            units.Unsupported(Invariant($"an index with the units {units.Value}{(units.Whole == 34 ? " that ends the fit after one phase" : "")}"));
        }

        return subject;
    }

    // A floating catchability takes no notice of its link.
    private YamlBlock Floating()
    {
        ControlParameter level = Input.Parameters[0];
        if (IsNormal)
        {
            Input.Setup[5].Unsupported("a floating catchability for an index with normal errors");
        }

        if (translation.Model.Starter.CountsFixedPriors && Parameters.Priors.Of(level) is { } prior)
        {
            translation.Model.Notes.Add($"The prior on the floating catchability of {Quote(fleet.Name)} counts at its initial value.");
            if (prior is not { Form: PriorForm.Normal, Sd: >= VaguePrior })
            {
                level.Place.Unsupported("a prior on a floating catchability");
            }
        }

        return new YamlBlock { { "analytic_catchability", Input.IsBiasAdjusted ? "mean" : "median" } };
    }

    private YamlBlock Catchability(string name)
    {
        ControlParameter[] own = Input.Parameters;
        int link = Input.Link.Whole;
        bool isMirrored = translation.Model.Fishing.Catchability.Values.Any(other => other.Link.Whole is 2 or 4 && other.LinkInfo.Whole == fleet.Number);
        string? level = link is 2 or 4 ? Mirror(name) : isMirrored ? Parameters.Term(own[0], $"{translation.Names[fleet]}_log_q") : null;
        object catchability = (level, IsNormal) switch
        {
            (null, true) => Parameters.Key(own[0], $"{name}_q", isLogByDefault: true),
            (null, false) => Parameters.Exponential(own[0], $"{name}_log_q"),
            _ => IsNormal ? level : $"exp({level})",
        };
        own.Skip(1).FirstOrDefault(parameter => parameter.ChangesOverTime)?.Place.Unsupported("a catchability's power or offset that changes over time");
        return new YamlBlock
        {
            { "catchability", catchability },
            { "offset", link is 5 or 6 ? Parameters.Key(own[1], $"{name}_q_offset") : null },
            { "power", link is 3 or 6 && !own[^1].Is(0) ? $"1 + {Parameters.Term(own[^1], $"{name}_q_power")}" : null },
        };
    }

    private string Mirror(string name)
    {
        FleetInput other = translation.Data.FleetAt(Input.LinkInfo);
        CatchabilityInput source = translation.Model.Fishing.Catchability.GetValueOrDefault(other) ?? throw Input.LinkInfo.Fault("The fleet to mirror has no index.");
        if (source.Floats || source.Parameters[0].ChangesOverTime || source.Link.Whole is 2 or 4)
        {
            Input.Link.Unsupported("a mirror of a catchability that floats, changes over time or is a mirror itself");
        }

        string level = Parameters.Term(source.Parameters[0], $"{translation.Names[other]}_log_q");
        return Input.Link.Whole == 4 ? $"{level} + {Parameters.Term(Input.Parameters[1], $"{name}_q_scale")}" : level;
    }
}
