namespace AgeDsl.Data.Synthesis;

/// <summary>The parameters of one sex.</summary>
/// <param name="Growth">The two lengths, the rate, and then any that the curve adds.</param>
/// <param name="Spread">Of the lengths of young and of old fish.</param>
internal sealed record SexInput(ControlParameter[] Mortality, ControlParameter[] Growth, ControlParameter[] Spread, ControlParameter[] Weight);

/// <summary>What a control file says of the fish themselves.</summary>
internal sealed class BiologyInput
{
    public bool HasEmpiricalWeights { get; set; }

    public double SettlementMonth { get; set; } = 1;

    public int SettlementAge { get; set; }

    public Entry MortalityType { get; set; }

    /// <summary>The ages of its breakpoints, or its reference ages.</summary>
    public Entry[] MortalityAges { get; set; } = [];

    /// <summary>For each sex, where it is listed by age.</summary>
    public List<Entry[]> MortalityByAge { get; set; } = [];

    public Entry GrowthType { get; set; }

    public double YoungAge { get; set; }

    /// <summary>999 if the second length is the asymptote.</summary>
    public double OldAge { get; set; }

    public Entry PlusGroupDecay { get; set; }

    public double AddedSd { get; set; }

    public int SpreadPattern { get; set; }

    public int MaturityOption { get; set; }

    /// <summary>By age, or for option 6 by length.</summary>
    public Entry[] ListedMaturity { get; set; } = [];

    public int FirstMatureAge { get; set; }

    public int FecundityOption { get; set; }

    /// <summary>1 for none, 2 for males from females, and 3 for old from young as well.</summary>
    public int OffsetMethod { get; set; }

    public List<SexInput> Sexes { get; } = [];

    public ControlParameter[] Maturity { get; set; } = [];

    public ControlParameter[] Fecundity { get; set; } = [];

    public ControlParameter? CohortGrowth { get; set; }

    /// <summary>Seven, or none.</summary>
    public ControlParameter[] AgeingError { get; set; } = [];

    public Dictionary<FleetInput, ControlParameter> CatchMultipliers { get; } = [];

    public ControlParameter[] FemaleShare { get; set; } = [];
}
