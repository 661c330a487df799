namespace AgeDsl.Data.Synthesis;

/// <summary>Writes a model's <c>forecast</c>.</summary>
/// <param name="recruitFactor">The bias correction that goes on into it.</param>
internal sealed class ForecastTranslator(Translation translation, double recruitFactor)
{
    private const string Table = "planned";
    private const int MsyAtLastF = 4;

    private SynthesisModel Model => translation.Model;

    private ForecastInput Input => Model.Forecast;

    private YearRange LastYear => new(Input.Assessed.Last, Input.Assessed.Last);

    private IEnumerable<int> Years => Enumerable.Range(Input.Assessed.Last + 1, Input.Years);

    private bool DoesBiologyChange => Model.Biology.HasEmpiricalWeights || Model.Parameters.Of(BiologyReader.Section).Exists(parameter => parameter.ChangesOverTime);

    private bool DoesSelectivityChange => Model.Parameters.Of(SelectivityReader.Section).Exists(parameter => parameter.ChangesOverTime);

    private bool HasSeveralFleets => Model.Data.Fisheries.Count() > 1;

    public YamlBlock Write()
    {
        RefuseOtherKinds();
        YamlBlock fleets = Fleets();
        return new YamlBlock
        {
            { "years", Input.Years },
            { "target", Input.Basis == ForecastBasis.Stated ? null : Target() },
            { "fishing_mortality", Input.Basis == ForecastBasis.Stated ? Math.Max(0, Input.StatedF) : null },
            { "spawning_ratio", Input.SpawningRatio },
            { "biomass_ratio", Input.BiomassRatio },
            { "benchmarks", Benchmarks().IfAny },
            { "rule", Input.Rule > 0 ? Rule() : null },
            { "continues", Continuing() is [_, ..] parts ? parts : null },
            { "mortality_years", DoesBiologyChange ? Input.Mortality : null },
            { "selectivity_years", DoesSelectivityChange ? Input.Selectivity : null },
            { "fishing_years", HasSeveralFleets || Input.Basis == ForecastBasis.Recent ? Input.Fishing : LastYear, LastYear },
            { "recruits", Input.RecruitSource },
            { "recruit_years", Input.AveragesRecruits ? Input.Recruits : null },
            { "recruit_factor", Multiplier() * (Input.AveragesRecruits ? 1 : recruitFactor), 1 },
            { "fleets", fleets.IfAny },
            { "cap", Input.TotalCap },
            { "capped_from", Input.IsCapped ? Math.Clamp(Input.FirstCappedYear, 0, 9999) : null },
            { "caps_landings", Input.CapsLandings && (Input.IsCapped || Input.Rule > 2), false },
        };
    }

    private double Multiplier() =>
        Input.RecruitMultiplier > 0 ? Input.RecruitMultiplier : throw Input.RecruitBasis!.Value.Fault("The multiplier of forecast recruits must be above 0.");

    private string Target() => Input.Basis switch
    {
        ForecastBasis.SpawningRatio => "spawning_ratio",
        ForecastBasis.Msy => "msy",
        ForecastBasis.BiomassRatio => "biomass_ratio",
        _ => "recent",
    };

    private void RefuseOtherKinds()
    {
        bool restsOnMsy = Input.Basis == ForecastBasis.Msy || Input is { Rule: > 0, Anchor: 3 };
        if (restsOnMsy && Input.MsyMethod == MsyAtLastF)
        {
            Input.MsyMethod.Unsupported("a forecast that rests on an MSY which is set to the last year's F");
        }

        if (DoesBiologyChange)
        {
            Input.AveragedBiology?.Unsupported("averaging growth or weight for the forecast, where biology changes over time");
        }
    }

    private List<string> Continuing()
    {
        List<string> parts = DoesBiologyChange ? ["biology"] : [];
        parts.AddRange(DoesBiologyChange && Input.Mortality is null ? ["mortality"] : []);
        parts.AddRange(DoesSelectivityChange && Input.Selectivity is null ? ["selectivity"] : []);
        return parts;
    }

    private YamlBlock Benchmarks()
    {
        bool keepsFirstCurve = DoesBiologyChange && Model.Starter.KeepsFirstCurve;
        return new YamlBlock
        {
            { "biology_years", DoesBiologyChange ? Input.BenchmarkBiology : null },
            { "selectivity_years", DoesSelectivityChange ? Input.BenchmarkSelectivity : null },
            { "fishing_years", HasSeveralFleets ? Input.BenchmarkFishing : null },
            { "curve_of", keepsFirstCurve ? "first_year" : null },
            { "biomass_of", keepsFirstCurve && Model.Starter.DepletionBasis == 1 ? "first_year" : null },
            { "msy_proxy", Input.MsyMethod.Whole switch { 0 or 1 => "spawning_ratio", 3 => "biomass_ratio", _ => null } },
        };
    }

    private YamlBlock Rule()
    {
        bool isSteady = Input.Buffers.Distinct().Count() == 1;
        foreach ((int year, double buffer) in Years.Zip(isSteady ? [] : Input.Buffers))
        {
            translation.Tables["buffers"].Set(fleet: null, year, "share", buffer);
        }

        return new YamlBlock
        {
            { "ramp", Input.Rule is 1 or 3 ? "catch" : "fishing_mortality" },
            { "from", Input.RampBottom },
            { "to", Input.RampTop },
            { "closed_below", Input.Closure > 0 ? Input.Closure : null },
            { "of", Input.Anchor switch { 1 => "first_year", 3 => "msy", _ => null } },
            { "buffer", isSteady ? Input.Buffers[0] : "buffers.share", (object)1.0 },
            { "buffer_on", Input.Rule > 2 ? "catch" : null },
        };
    }

    private YamlBlock Fleets()
    {
        YamlBlock fleets = [];
        foreach (FleetInput fleet in Model.Data.Fisheries)
        {
            YamlBlock keys = new() { { "share", HasSeveralFleets && Input.Shares is { } shares ? Math.Max(0, shares.GetValueOrDefault(fleet)) : null } };
            foreach (FixedCatch settled in Input.Catches.Where(each => each.Fleet == fleet))
            {
                string key = settled.Basis switch { 2 => "dead_catch", 3 => "landings", _ => "fishing_mortality" };
                translation.Tables[Table].Set(translation.Names[fleet], settled.Year, key, settled.Amount);
                keys.Add(key, $"{Table}.{key}");
            }

            keys.Add("cap", Input.Caps.TryGetValue(fleet, out double cap) ? cap : null);
            keys.AddAll(Input.Groups.TryGetValue(fleet, out int group) ? Allocation(fleet, group) : []);
            fleets.Add(translation.Names[fleet], keys.IfAny);
        }

        return fleets;
    }

    private YamlBlock Allocation(FleetInput fleet, int group)
    {
        YamlBlock keys = [];
        foreach (int year in Years)
        {
            if (Input.Allocations.FindLast(row => row[0] <= year) is { } shares)
            {
                translation.Tables[Table].Set(translation.Names[fleet], year, "allocation", Math.Max(0, shares[group]));
                keys = new() { { "group", Invariant($"group_{group}") }, { "allocation", $"{Table}.allocation" } };
            }
        }

        return keys;
    }
}
