namespace AgeDsl.Data.Synthesis;

/// <summary>Reads a data file, section by section.</summary>
/// <param name="retrospective">0, or minus the years whose observations are not fitted.</param>
internal sealed class DataReader(EntryReader file, int retrospective)
{
    private const int MostFleets = 200;
    private const int MostSeasons = 52;
    private const int EquilibriumYear = -999;
    private const int MostFutureYears = 50;

    private readonly DataInput data = new();

    private CompositionReader Compositions => field ??= new CompositionReader(file, data);

    public DataInput Read()
    {
        ReadThroughDefinitions();
        if (data.AgeBins.Length > 0)
        {
            Compositions.ReadAgeRules();
            ReadRows(DataType.Ages, 9 + (data.Sexes * data.AgeBins.Length), "the age compositions");
        }

        if (file.Flag("whether there is mean size-at-age"))
        {
            ReadRows(DataType.SizeAtAge, 7 + (2 * data.Sexes * data.AgeBins.Length), "the mean sizes at age");
        }

        new OtherData(file, data).Skip();
        file.End();
        return data;
    }

    /// <summary>As far as the ageing definitions.</summary>
    public DataInput ReadThroughDefinitions()
    {
        ReadDimensions();
        ReadFleets();
        ReadCatches();
        ReadIndices();
        ReadDiscards();
        ReadMeanSizes();
        if (Compositions.ReadLengthBins())
        {
            ReadRows(DataType.Lengths, 6 + (data.Sexes * data.LengthBins.Length), "the length compositions");
        }

        Compositions.ReadAgeBins();
        return data;
    }

    private void ReadDimensions()
    {
        int first = file.Code(-9998, 9999, "the start year").Whole;
        Entry last = file.Code(first + 1, first + Limits.Years - 1, "the end year");
        data.Years = new YearRange(first, last.Whole);
        if (first < 1 || last > 9999 - MostFutureYears)
        {
            last.Unsupported("years outside 1 to 9949");
        }

        Entry seasons = file.Code(1, MostSeasons, "the number of seasons");
        data.Seasons = seasons.Whole;
        double months = file.Row(data.Seasons, "the months in each season").Sum(entry => entry.Value);
        if (data.Seasons > 1 || months < 11.9)
        {
            seasons.Unsupported("seasons");
        }

        data.Subseasons = file.Code(1, 365, "the number of subseasons").Whole;
        data.SpawningMonth = file.Number("the spawning month");
        Entry sexes = file.Code(-1, 2, "the number of sexes");
        data.SexCode = sexes.Whole != 0 ? sexes.Whole : throw sexes.Fault("A model has 1 or 2 sexes, or -1.");
        data.OldestAge = file.Code(2, Limits.OldestAge, "the oldest age").Whole;
        Entry areas = file.Code(1, MostFleets, "the number of areas");
        data.Areas = areas.Whole;
        if (data.Areas > 1)
        {
            areas.Unsupported("areas");
        }
    }

    private void ReadFleets()
    {
        int count = file.Code(1, MostFleets, "the number of fleets").Whole;
        for (int number = 1; number <= count; number++)
        {
            Entry[] setup = file.Row(5, Invariant($"the type, timing, area, units and catch multiplier of fleet {number}"));
            var type = (FleetType)setup[0].Within(1, 99, "a fleet's type");
            data.Fleets.Add(new FleetInput(number, file.Name(Invariant($"the name of fleet {number}")).Text, setup));
            if (type is FleetType.Bycatch or FleetType.Predator)
            {
                setup[0].Unsupported(type == FleetType.Bycatch ? "bycatch fleets" : "predator fleets");
            }
        }

        file.Rows(data.Fleets.Count(fleet => fleet.Type == FleetType.Bycatch), 6, "the settings of the bycatch fleets");
    }

    // Rows for one year add up, and those outside the years are comments.
    private void ReadCatches()
    {
        foreach (Entry[] row in file.List(5, "the catches"))
        {
            int stated = row[0].Within(-9998, 9999, "the year of a catch");
            if (stated != EquilibriumYear && !data.Years.Contains(stated))
            {
                continue;
            }

            int year = stated == EquilibriumYear ? data.Years.First - 1 : stated;
            SortedDictionary<int, CatchRow> catches = data.FleetAt(row[2]).Catches;
            double amount = row[3] >= 0 ? row[3] : throw row[3].Fault("A catch cannot be negative.");
            double sd = row[1].Whole > 0 ? row[4] : 0.01;
            catches[year] = new CatchRow(amount + (catches.GetValueOrDefault(year)?.Amount ?? 0), sd);
            if (amount > 0 && sd <= 0)
            {
                throw row[4].Fault("The standard error of a catch must be above 0.");
            }
        }
    }

    private void ReadIndices()
    {
        // The first versions have no column for the SD report.
        int width = file.LeftOnLine == 3 ? 3 : 4;
        foreach (FleetInput fleet in data.Fleets)
        {
            Entry[] row = file.Row(width, $"the units and error type of the index of {Quote(fleet.Name)}");
            fleet.IndexUnits = row[1];
            fleet.IndexError = row[2];
        }

        ReadRows(DataType.Index, 5, "the index observations");
    }

    private void ReadDiscards()
    {
        int count = file.Count(data.Fleets.Count, "the number of fleets with discards");
        foreach (Entry[] row in file.Rows(count, 3, "the units and error types of the discards"))
        {
            FleetInput fleet = data.FleetAt(row[0]);
            row[1].Within(1, 3, "the units of discards");
            row[2].Within(-3, int.MaxValue, "the error type of discards");
            fleet.DiscardUnits = row[1];
            fleet.DiscardError = row[2];
        }

        if (count > 0)
        {
            ReadRows(DataType.Discard, 5, "the discard observations");
        }
    }

    private void ReadMeanSizes()
    {
        if (!file.Flag("whether there are mean body sizes"))
        {
            return;
        }

        Entry freedom = file.Number("the degrees of freedom of mean body size");
        data.MeanSizeFreedom = freedom > 0 ? freedom : throw freedom.Fault("The degrees of freedom must be above 0.");

        // Before 3.30.12 there is no column for the type, and all are weights.
        bool hasType = file.LeftOnLine != 6;
        foreach (Entry[] row in file.List(hasType ? 7 : 6, "the mean body sizes"))
        {
            Add(DataType.MeanSize, hasType ? row : [.. row[..4], row[3] with { Value = 2 }, .. row[4..]]);
        }
    }

    private void ReadRows(DataType type, int width, string what) => file.List(width, what).ForEach(row => Add(type, row));

    // A year before the first turns a row off.
    private void Add(DataType type, Entry[] row)
    {
        int year = row[0].Within(-9998, data.Years.Last + MostFutureYears, "the year of an observation");
        if (year < data.Years.First)
        {
            return;
        }

        FleetInput fleet = data.FleetAt(row[2] with { Value = Math.Abs(row[2]) });
        if (Math.Abs(row[1]) % 1000 >= 13)
        {
            throw row[1].Fault(Invariant($"{row[1].Value} is not a month. A value before it may be missing or extra."));
        }

        if (row[1] < 0)
        {
            row[1].Unsupported("super-periods");
        }

        // Older versions marked an unfitted discard by its own sign.
        bool isMarkedOut = row[2] < 0 || (type == DataType.Discard && row[3] < 0);
        bool isFitted = !isMarkedOut && year <= data.Years.Last + retrospective;
        data.Rows.Add(new DataRow(type, year, row[1], fleet, isFitted, row[3..]));
    }
}
