namespace AgeDsl.Data.Synthesis;

/// <summary>Reads a forecast file.</summary>
internal sealed class ForecastReader(EntryReader file, DataInput data)
{
    private const int MostYears = 200;
    private const int ListOfYears = -12345;
    private const double UsualTarget = 0.4;

    private readonly ForecastInput forecast = new(data.Years);

    public ForecastInput Read()
    {
        ReadBenchmarks();
        int basis = file.Code(-1, 5, "the forecast option").Whole;
        forecast.IsOn = basis >= 0;
        if (basis <= 0)
        {
            forecast.BenchmarkFishing ??= forecast.Fishing;
            return forecast;
        }

        forecast.Basis = (ForecastBasis)basis;
        if (forecast.Basis <= ForecastBasis.BiomassRatio && forecast.MissingTarget is { } target)
        {
            throw target.Fault("The forecast needs the benchmarks, whose targets lie between 0 and 1.");
        }

        forecast.Years = file.Code(1, MostYears, "the number of forecast years").Whole;
        forecast.StatedF = file.Number("the F multiplier");
        ReadYears();
        ReadRule();
        ReadLoops();
        ReadDivision();
        ReadCatches();
        file.End();
        return forecast;
    }

    // -999 is the first year, and 0 or less counts back from the last.
    private YearRange YearsIn(Entry first, Entry last)
    {
        int YearOf(Entry entry) => entry.Whole switch
        {
            -999 => data.Years.First,
            <= 0 => Math.Max(data.Years.First, data.Years.Last + entry.Whole),
            var year => Math.Clamp(year, data.Years.First, data.Years.Last),
        };

        return YearOf(first) <= YearOf(last) ? new YearRange(YearOf(first), YearOf(last)) : throw first.Fault("This range of years runs backwards.");
    }

    private void ReadBenchmarks()
    {
        Entry benchmarks = file.Code(0, 3, "the benchmark option");
        if (benchmarks.Whole == 2)
        {
            benchmarks.Unsupported("the F0.1 benchmark");
        }

        forecast.MsyMethod = file.Code(0, 5, "the MSY method");
        if (forecast.MsyMethod.Whole == 5)
        {
            forecast.MsyMethod.Unsupported("maximum economic yield (MEY)");
            file.Number("the units of MEY");
            file.List(4, "the costs and prices");
        }

        forecast.SpawningRatio = Share("the SPR target", isUsed: benchmarks > 0);
        forecast.BiomassRatio = Share("the relative biomass target", isUsed: benchmarks > 0);
        file.Row(benchmarks.Whole == 3 ? 1 : 0, "the biomass limit");

        // The first versions have no years for the distribution and the curve of recruits.
        Entry[] years = file.Row(file.LeftOnLine == 6 ? 6 : 10, "the benchmark years");
        forecast.BenchmarkBiology = YearsIn(years[0], years[1]);
        forecast.BenchmarkSelectivity = YearsIn(years[2], years[3]);
        bool hasOwnYears = file.Number("the basis of the benchmarks' relative F").Whole == 1;
        forecast.BenchmarkFishing = hasOwnYears ? YearsIn(years[4], years[5]) : null;
    }

    private double Share(string what, bool isUsed)
    {
        Entry share = file.Number(what);
        if (!isUsed && share.Value is not (> 0 and < 1))
        {
            forecast.MissingTarget = share;
            return UsualTarget;
        }

        return share.Value is > 0 and < 1 ? share : throw share.Fault(Invariant($"{share.Value} is not {what}, which lies between 0 and 1."));
    }

    private void ReadYears()
    {
        if (file.Peek() == ListOfYears)
        {
            file.Number("the mark of a list");
            forecast.Recruits = forecast.Fishing;
            file.List(4, "the forecast's ranges of years", isEnd: factor => factor is EntryReader.EndOfList or > 12).ForEach(ReadAverage);
            return;
        }

        // The first versions have no years for recruits, and no choice of selectivity.
        bool isOld = file.LeftOnLine == 4;
        Entry[] years = file.Row(isOld ? 4 : 6, "the forecast's ranges of years");
        bool isAveraged = isOld || !double.IsInteger(file.Peek(1) ?? 0) || !file.Flag("the forecast selectivity option");
        forecast.Selectivity = isAveraged ? YearsIn(years[0], years[1]) : null;
        forecast.Fishing = YearsIn(years[2], years[3]);
        forecast.Recruits = isOld ? data.Years : YearsIn(years[4], years[5]);
    }

    private void ReadAverage(Entry[] row)
    {
        YearRange years = YearsIn(row[2], row[3].Whole == -999 ? row[3] with { Value = 0 } : row[3]);
        YearRange? averaged = row[1].Whole == 1 ? years : null;
        switch (row[0].Within(1, 12, "a factor of the forecast"))
        {
            case 1:
                forecast.Mortality = averaged;
                break;
            case 2 or 3 when averaged is not null:
                forecast.AveragedBiology = row[0];
                break;
            case 10:
                forecast.Selectivity = averaged;
                break;
            case 11:
                forecast.Fishing = years;
                break;
            case 12:
                forecast.Recruits = years;
                break;
        }
    }

    private void ReadRule()
    {
        forecast.Rule = file.Code(0, 4, "the control rule method").Whole;
        Entry top = file.Number("the control rule's inflection");
        Entry bottom = file.Number("the control rule's cutoff");
        forecast.RampTop = top;
        forecast.RampBottom = Math.Abs(bottom);
        forecast.Closure = bottom < 0 ? file.Number("the control rule's protection level") : null;
        if (forecast.Rule > 0 && (top < 0 ? 1 : top) <= forecast.RampBottom)
        {
            throw top.Fault("The control rule's inflection must be above its cutoff.");
        }

        double buffer = file.Number("the control rule's buffer");
        forecast.Buffers = [.. Enumerable.Repeat(Math.Max(0, buffer), forecast.Years)];
        foreach (Entry[] row in buffer < 0 ? file.List(2, "the buffers by year", isEnd: year => year < 0) : [])
        {
            int first = Math.Clamp(row[0].Whole - data.Years.Last - 1, 0, forecast.Years - 1);
            forecast.Buffers.AsSpan(first).Fill(row[1] >= 0 ? row[1] : throw row[1].Fault("A buffer cannot be negative."));
        }
    }

    private void ReadLoops()
    {
        Entry[] loops = file.Row(5, "the forecast loop controls");
        if (loops[0].Within(1, 3, "the number of forecast loops") == 1)
        {
            loops[0].Unsupported("a forecast of one loop, which leaves out its control rule and its catches");
        }

        forecast.EarlyDeviations = loops[1] <= 2 ? loops[1] : null;
        int recruits = loops[2].Within(-9, 4, "the forecast recruitment option");
        forecast.RecruitBasis = loops[2] with { Value = recruits == 3 ? 4 : Math.Max(0, recruits) };
        forecast.RecruitMultiplier = recruits is 1 or 2 or 4 ? loops[3] : 1;
        forecast.Anchor = loops[4] <= 0 ? 2 : loops[4].Within(1, 3, "the control rule's anchor");
        if (forecast.RampTop < 0)
        {
            forecast.Anchor = 3;
            forecast.RampTop = 1;
        }

        forecast.FirstCappedYear = file.Number("the first year of caps and allocations").Whole;
        forecast.HasImplementationError = file.Number("the implementation error") > 0;
        file.Row(3, "the settings of the rebuilder");
    }

    private void ReadDivision()
    {
        bool hasShares = file.Code(1, 2, "the basis of the fleets' relative F").Whole == 2;
        Entry basis = file.Code(2, 6, "the basis of the forecast catch");
        forecast.CapsLandings = basis.Whole == 3;
        if (hasShares)
        {
            forecast.Shares = [];
            file.List(3, "the fleets' relative F").ForEach(row => forecast.Shares[data.FleetAt(row[1])] = row[2]);
        }

        file.List(2, "the fleets' maximum catches").FindAll(row => row[1] > 0).ForEach(row => forecast.Caps[data.FleetAt(row[0])] = row[1]);
        file.List(2, "the areas' maximum catches").FindAll(row => row[1] > 0).ForEach(row => forecast.TotalCap = row[1]);
        foreach (Entry[] row in file.List(2, "the fleets' allocation groups").Where(row => row[1] > 0))
        {
            forecast.Groups[data.FleetAt(row[0])] = row[1].Within(1, data.Fleets.Count, "an allocation group");
        }

        if (forecast.Groups.Count > 0)
        {
            forecast.Allocations = file.List(1 + forecast.Groups.Values.Max(), "the allocation fractions");
        }

        if (forecast.IsCapped && basis > 3)
        {
            basis.Unsupported("caps and allocations in numbers");
        }
    }

    private void ReadCatches()
    {
        Entry basis = file.Number("the basis of the input catches");
        foreach (Entry[] row in file.List(basis.Whole == -1 ? 5 : 4, "the forecast's input catches"))
        {
            Entry own = basis.Whole == -1 ? row[4] : basis;
            if (own.Whole is not (2 or 3 or 99))
            {
                throw own.Fault("The basis of an input catch is 2, 3 or 99.");
            }

            if (row[0] > data.Years.Last && row[0] <= forecast.LastYear && row[3] >= 0)
            {
                forecast.Catches.Add(new FixedCatch(row[0].Whole, data.FleetAt(row[2]), row[3], own.Whole));
            }
        }
    }
}
