namespace AgeDsl.Data.Synthesis;

/// <summary>The contents of a data file.</summary>
internal sealed class DataInput
{
    public YearRange Years { get; set; }

    public int Seasons { get; set; }

    public int Subseasons { get; set; }

    public Entry SpawningMonth { get; set; }

    /// <summary>1, 2, or -1 for one sex of which only the females' share spawns.</summary>
    public int SexCode { get; set; }

    public int Sexes => Math.Abs(SexCode);

    public int OldestAge { get; set; }

    public int Areas { get; set; }

    public List<FleetInput> Fleets { get; } = [];

    /// <summary>In the order in which Stock Synthesis reads them, which settles the timing of some.</summary>
    public List<DataRow> Rows { get; } = [];

    public double MeanSizeFreedom { get; set; }

    /// <summary>The lower edges of the population's length bins.</summary>
    public double[] PopulationEdges { get; set; } = [];

    public Entry[] LengthBins { get; set; } = [];

    public Entry[] AgeBins { get; set; } = [];

    public List<Definition> Definitions { get; } = [];

    /// <summary>Whether the lengths of an age composition are 1, population bins, 2, data bins, or 3, lengths.</summary>
    public int LengthRangeMethod { get; set; }

    /// <summary>How many parameters the control file has for the likelihoods of compositions.</summary>
    public int CompositionParameters { get; set; }

    public int TagGroups { get; set; }

    public IEnumerable<FleetInput> Fisheries => Fleets.Where(fleet => fleet.Type <= FleetType.Bycatch);

    public IEnumerable<DataRow> RowsOf(FleetInput fleet, DataType type) => Rows.Where(row => row.Fleet == fleet && row.Type == type);

    public FleetInput FleetAt(Entry number) => Fleets[number.Within(1, Fleets.Count, "a fleet's number") - 1];
}
