namespace AgeDsl.Data.Synthesis;

/// <summary>What a control file says of fishing mortality and catchability.</summary>
internal sealed class FishingInput
{
    public const string CatchabilitySection = "Q_parm";

    // From this phase on, F is never a parameter.
    private const int StaysHybrid = 99;

    public Entry Ballpark { get; private set; }

    public int BallparkYear { get; private set; }

    /// <summary>1 for Pope's, 2 for parameters, 3 for the hybrid, and 4 for a choice by fleet.</summary>
    public int Method { get; private set; }

    public double HighestF { get; private set; }

    public int Passes { get; private set; } = 4;

    /// <summary>For each fleet whose F the parameter file lists, over all years.</summary>
    public OrderedDictionary<FleetInput, DeviationSeries> Rates { get; } = [];

    public Dictionary<FleetInput, ControlParameter> EarlierF { get; } = [];

    public Dictionary<FleetInput, CatchabilityInput> Catchability { get; } = [];

    public static FishingInput Read(EntryReader file, ParameterReader parameters, DataInput data)
    {
        var fishing = new FishingInput();
        fishing.ReadMethod(file, data);
        foreach (FleetInput fleet in data.Fisheries.Where(fleet => fleet.Catches.GetValueOrDefault(data.Years.First - 1)?.Amount > 0))
        {
            fishing.EarlierF[fleet] = parameters.Short("init_F", 1, $"the initial F of {Quote(fleet.Name)}")[0];
        }

        fishing.ReadCatchability(file, parameters, data);
        return fishing;
    }

    /// <summary>Null where F follows from the catch.</summary>
    public DeviationSeries? EstimatedRates(FleetInput fleet) => Rates.GetValueOrDefault(fleet) is { Phase: < StaysHybrid } rates ? rates : null;

    private void ReadMethod(EntryReader file, DataInput data)
    {
        Ballpark = file.Number("the F ballpark");
        BallparkYear = file.Number("the year of the F ballpark").Whole;
        Method = file.Code(1, 4, "the F method").Whole;
        Entry highest = file.Number("the maximum F");
        bool isPossible = highest > 0 && (Method > 1 || highest < 1);
        HighestF = isPossible ? highest : throw highest.Fault("The maximum F must be above 0, and a harvest rate below 1.");
        if (Method == 2)
        {
            ReadOneStart(file, data);
        }
        else if (Method == 3)
        {
            Passes = file.Code(1, 30, "the number of tuning iterations").Whole;
        }
        else if (Method == 4)
        {
            ReadStartsByFleet(file, data);
        }
    }

    private void ReadOneStart(EntryReader file, DataInput data)
    {
        Entry[] row = file.Row(3, "the starting F, its phase, and the number of detailed inputs");
        data.Fisheries.ToList().ForEach(fleet => SetRates(fleet, data.Years, row[0], row[1]));
        row[2].UnsupportedIfSet("detailed F inputs");
        file.Rows(row[2].Whole, 6, "the detailed F inputs");
    }

    private void ReadStartsByFleet(EntryReader file, DataInput data)
    {
        const int DetailFollows = -9998;
        data.Fisheries.ToList().ForEach(fleet => Rates[fleet] = new DeviationSeries(data.Years, StaysHybrid));
        Entry[] row = file.Row(3, "a fleet's starting F and phase");
        while (row[0] >= 0)
        {
            SetRates(data.FleetAt(row[0]), data.Years, row[1], row[2]);
            row = file.Row(3, "a fleet's starting F and phase, or the row of -9999 that ends them");
        }

        Passes = file.Code(1, 30, "the number of tuning iterations").Whole;
        if (row[0] == DetailFollows)
        {
            row[0].Unsupported("detailed F inputs");
            file.List(6, "the detailed F inputs", isEnd: fleet => fleet < 0);
        }
    }

    private void SetRates(FleetInput fleet, YearRange years, Entry start, Entry phase)
    {
        if (phase <= 0)
        {
            phase.Unsupported("F that is fixed at its starting value");
        }

        Rates[fleet] = new DeviationSeries(years, Math.Min(phase.Whole, StaysHybrid));
        Array.Fill(Rates[fleet].Values, start);
    }

    // The parameters stand in the order of the fleets, whatever that of the setup.
    private void ReadCatchability(EntryReader file, ParameterReader parameters, DataInput data)
    {
        Dictionary<FleetInput, Entry[]> setups = [];
        file.List(6, "the catchability setup", isEnd: fleet => fleet <= 0).ForEach(row => setups[data.FleetAt(row[0])] = row);
        foreach (FleetInput fleet in data.Fleets.Where(fleet => data.RowsOf(fleet, DataType.Index).Any()))
        {
            Entry[] setup = setups.GetValueOrDefault(fleet)
                ?? throw data.RowsOf(fleet, DataType.Index).First().Month.Fault($"{Quote(fleet.Name)} has an index, but no catchability setup.");
            int link = setup[1].Within(0, 6, "a catchability link");
            int count = link switch
            {
                0 or 1 or 2 => 1,
                6 => 3,
                _ => 2,
            };
            string what = $"the catchability of {Quote(fleet.Name)}";
            ControlParameter[] own = parameters.Long(CatchabilitySection, count, what);
            Catchability[fleet] = new CatchabilityInput(setup, own, setup[3] > 0 ? parameters.Long(CatchabilitySection, what) : null);
            if (Catchability[fleet].Floats || fleet.IndexUnits.Whole == 34)
            {
                own[0].Phase = -1;
            }
        }

        parameters.ReadChanges(CatchabilitySection, choice: 2);
    }
}

/// <param name="Parameters">The catchability, and then those of its link.</param>
internal sealed record CatchabilityInput(Entry[] Setup, ControlParameter[] Parameters, ControlParameter? ExtraSd)
{
    /// <summary>1 is simple, 2 mirrors, 3 has a power, 4 mirrors with a scale, 5 has an offset, and 6 an offset and a power.</summary>
    public Entry Link => Setup[1];

    public Entry LinkInfo => Setup[2];

    public bool IsBiasAdjusted => Setup[4] != 0;

    public bool Floats => Setup[5] > 0;
}
