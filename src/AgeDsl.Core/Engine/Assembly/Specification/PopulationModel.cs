namespace AgeDsl.Core;

/// <summary>An age-structured population, how it is fished, and how it is observed. docs/catch-at-age.md gives each key.</summary>
public sealed record PopulationModel
{
    public required YearRange Years { get; init; }

    /// <summary>The last is a plus group.</summary>
    public AgeRange? Ages { get; init; }

    /// <summary>By default its fish are misread as if all had its age, with a warning where that matters.</summary>
    public PlusGroupRule? PlusGroup { get; init; }

    /// <summary>Gives the ages and biology that are not stated here.</summary>
    public Species? Species { get; init; }

    /// <summary>None, or the label of the females and then that of the males.</summary>
    public IReadOnlyList<string> Sexes { get; init; } = [];

    public IReadOnlyList<string> Stocks { get; init; } = [];

    public IReadOnlyList<KeyValuePair<string, Area>> Areas { get; init; } = [];

    /// <summary>Those that the formulas name.</summary>
    public IReadOnlyList<ModelTable> Tables { get; init; } = [];

    public IReadOnlyList<KeyValuePair<string, Quantity>> Parameters { get; init; } = [];

    public Quantity? NaturalMortality { get; init; }

    public Quantity? Weight { get; init; }

    public Quantity? CatchWeight { get; init; }

    public Quantity? SpawningWeight { get; init; }

    public Quantity? Maturity { get; init; }

    /// <summary>The mean length at age, where there is no <see cref="Growth"/>.</summary>
    public Quantity? Length { get; init; }

    public LengthGrowth? Growth { get; init; }

    /// <summary>The share of each age that any gear can reach.</summary>
    public Quantity? Availability { get; init; }

    /// <summary>The share of mature biomass that counts as spawning biomass.</summary>
    public double FemaleShare { get; init; } = 1;

    /// <summary>As a part of the year.</summary>
    public double SpawningTime { get; init; }

    /// <summary>In place of <see cref="SpawningTime"/>, in a state-space model.</summary>
    public MortalityShares? BeforeSpawning { get; init; }

    /// <summary>The SD of the log numbers at age about the survivors of the year before. It makes this a state-space model.</summary>
    public Quantity? SurvivalSd { get; init; }

    /// <summary>The ages over which F is averaged. With them, the advice's F is that mean too.</summary>
    public AgeRange? Fbar { get; init; }

    /// <summary>By default the first age above 0.</summary>
    public int? AbundanceFromAge { get; init; }

    public Recruitment Recruitment { get; init; } = new();

    public FirstYear FirstYear { get; init; } = new();

    public required IReadOnlyList<KeyValuePair<string, Fleet>> Fleets { get; init; }

    public IReadOnlyList<KeyValuePair<string, Survey>> Surveys { get; init; } = [];

    /// <summary>For every age composition that names none.</summary>
    public AgeingError? AgeingError { get; init; }

    public Advice Advice { get; init; } = new();

    /// <summary>In place of <see cref="Advice"/>.</summary>
    public Forecast? Forecast { get; init; }

    public NumericalConvention? Convention { get; init; }

    /// <summary>Other starts for some parameters, each of which is tried.</summary>
    public IReadOnlyList<IReadOnlyList<KeyValuePair<string, double>>> StartAt { get; init; } = [];

    public string? Note { get; init; }

    internal IEnumerable<(string Name, Gear Gear)> Gears =>
        Fleets.Select(fleet => (fleet.Key, (Gear)fleet.Value)).Concat(Surveys.Select(survey => (survey.Key, (Gear)survey.Value)));

    internal bool HasStates => SurvivalSd is not null;

    /// <summary>The tables that a formula names.</summary>
    internal IEnumerable<ModelTable> TablesIn(Quantity? quantity) => Tables.Where(table => quantity?.Mentions(table.Name) == true);

    /// <summary>When a survey's own data say that it takes place.</summary>
    internal SurveyTiming? TimingOf(Survey survey)
    {
        IEnumerable<ModelTable?> tables = [.. TablesIn(survey.Index ?? survey.AtAge?.Data), .. survey.Compositions.Select(composition => composition.Data)];
        return tables.Select(table => table?.Timing).FirstOrDefault(timing => timing is not null);
    }

    internal double TimeOf(Survey survey) => survey.StatedTime ?? TimingOf(survey)?.Middle ?? 0;

    internal string? StockOf(Gear gear) => gear.Stock ?? Areas.FirstOrDefault(area => area.Key == gear.Area).Value?.Stock;

    internal Gear? GearNamed(string? name) => Gears.FirstOrDefault(each => each.Name == name).Gear;
}

public sealed record Area
{
    public string? Stock { get; init; }

    /// <summary>Relative to the stock's other areas.</summary>
    public Quantity Share { get; init; } = Quantity.Default(1);
}
