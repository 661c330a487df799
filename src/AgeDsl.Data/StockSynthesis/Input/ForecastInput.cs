namespace AgeDsl.Data.Synthesis;

/// <summary>What sets the F of a forecast, by its code.</summary>
internal enum ForecastBasis { SpawningRatio = 1, Msy, BiomassRatio, Recent, Stated }

/// <summary>The contents of a forecast file. What it does not state is as Stock Synthesis assumes.</summary>
internal sealed class ForecastInput(YearRange assessed)
{
    public YearRange Assessed { get; } = assessed;

    public Entry MsyMethod { get; set; }

    public double SpawningRatio { get; set; }

    public double BiomassRatio { get; set; }

    /// <summary>Set if a model without benchmarks has no usable target.</summary>
    public Entry? MissingTarget { get; set; }

    public YearRange BenchmarkBiology { get; set; }

    public YearRange BenchmarkSelectivity { get; set; }

    /// <summary>Null if the benchmarks divide F among the fleets as the forecast does.</summary>
    public YearRange? BenchmarkFishing { get; set; }

    /// <summary>False if the file turns off even the one year that is otherwise always forecast.</summary>
    public bool IsOn { get; set; } = true;

    public ForecastBasis Basis { get; set; } = ForecastBasis.Recent;

    public int Years { get; set; } = 1;

    public int LastYear => Assessed.Last + (IsOn ? Years : 0);

    public double StatedF { get; set; }

    /// <summary>Null if selectivity follows its parameters.</summary>
    public YearRange? Selectivity { get; set; }

    /// <summary>Null if natural mortality follows its parameters.</summary>
    public YearRange? Mortality { get; set; }

    public YearRange Fishing { get; set; } = new(assessed.Last, assessed.Last);

    public YearRange Recruits { get; set; } = assessed;

    /// <summary>0 for none. 1 and 3 ramp the catch, 2 and 4 ramp F. 3 and 4 put the buffer on the catch.</summary>
    public int Rule { get; set; }

    public double RampTop { get; set; }

    public double RampBottom { get; set; }

    /// <summary>The stock below which nothing is caught.</summary>
    public double? Closure { get; set; }

    /// <summary>1 for virgin biomass, 2 for the benchmarks' unfished biomass, 3 for that at MSY.</summary>
    public int Anchor { get; set; } = 2;

    /// <summary>For each forecast year.</summary>
    public double[] Buffers { get; set; } = [1];

    /// <summary>0 or 1 for the curve, 2 for virgin recruits, 4 for a mean over years. Null if the file stops before it.</summary>
    public Entry? RecruitBasis { get; set; }

    public bool IsCapped => Caps.Count + Groups.Count > 0 || TotalCap is not null;

    public bool AveragesRecruits => RecruitBasis?.Whole == 4;

    /// <summary>The word for that basis. Null for the curve.</summary>
    public string? RecruitSource => RecruitBasis?.Whole switch { 2 => "unfished", 4 => "mean", _ => null };

    public double RecruitMultiplier { get; set; } = 1;

    /// <summary>Set if the loop that finds the limits and the catches already has recruitment deviations and their bias adjustment.</summary>
    public Entry? EarlyDeviations { get; set; }

    /// <summary>Set if growth or weight is to be averaged, which stops its changes.</summary>
    public Entry? AveragedBiology { get; set; }

    /// <summary>Null if F is divided as in <see cref="Fishing"/>.</summary>
    public Dictionary<FleetInput, double>? Shares { get; set; }

    public int FirstCappedYear { get; set; }

    public bool HasImplementationError { get; set; }

    public bool CapsLandings { get; set; }

    public Dictionary<FleetInput, double> Caps { get; } = [];

    public double? TotalCap { get; set; }

    public Dictionary<FleetInput, int> Groups { get; } = [];

    /// <summary>A year, and the share of each group from then on.</summary>
    public List<Entry[]> Allocations { get; set; } = [];

    public List<FixedCatch> Catches { get; } = [];
}

/// <param name="Basis">2 for dead catch, 3 for retained catch, 99 for F.</param>
internal sealed record FixedCatch(int Year, FleetInput Fleet, double Amount, int Basis);
