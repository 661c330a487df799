namespace AgeDsl.Data.Synthesis;

/// <summary>The kinds of fleet, by their codes.</summary>
internal enum FleetType { Fishery = 1, Bycatch, Survey, Predator }

/// <summary>One fleet or survey of the data file.</summary>
internal sealed class FleetInput(int number, string name, Entry[] setup)
{
    public int Number => number;

    public string Name => name;

    /// <summary>Any other code acts as a survey's does.</summary>
    public FleetType Type => setup[0].Whole <= (int)FleetType.Predator ? (FleetType)setup[0].Whole : FleetType.Survey;

    public Entry Timing => setup[1];

    /// <summary>Whether its samples come from the whole year, unless their month has 1000 added.</summary>
    public bool SamplesAllYear => setup[1] < 0;

    public bool CountsNumbers => setup[3].Whole != 1;

    public bool HasCatchMultiplier => setup[4].Whole == 1;

    /// <summary>By year. The equilibrium catch stands under the year before the first.</summary>
    public SortedDictionary<int, CatchRow> Catches { get; } = [];

    public Entry IndexUnits { get; set; }

    public Entry IndexError { get; set; }

    public Entry? DiscardUnits { get; set; }

    public Entry DiscardError { get; set; }

    /// <summary>For all fish, the discarded and the retained.</summary>
    public CompositionRules?[] LengthRules { get; } = new CompositionRules?[3];

    public CompositionRules? AgeRules { get; set; }
}

internal sealed record CatchRow(double Amount, double Sd);

/// <summary>How a fleet's compositions are pooled and weighed.</summary>
/// <param name="Distribution">0 for the multinomial, and 1 or 2 for the two forms of the Dirichlet-multinomial.</param>
/// <param name="Parameter">Which Dirichlet parameter it uses, from 1.</param>
internal sealed record CompositionRules(double Tail, double Floor, int UnsexedBins, int PooledBins, int Distribution, int Parameter, double LeastSize);

internal enum DataType { Index, Discard, MeanSize, Lengths, Ages, SizeAtAge }

/// <summary>One observation: its year, month and fleet, and then the values of its type.</summary>
/// <param name="IsFitted">False for one that is only shown, as those with a negative fleet are.</param>
internal sealed record DataRow(DataType Type, int Year, Entry Month, FleetInput Fleet, bool IsFitted, Entry[] Values);

/// <summary>The mean and SD of a reading at each age from 0.</summary>
internal sealed record Definition(Entry[] Means, Entry[] Sds)
{
    public bool IsFromParameters => Sds[0] < 0;
}
