namespace AgeDsl.Data.Synthesis;

/// <summary>Reads a control file as far as the end of its mortality and growth parameters.</summary>
internal sealed class BiologyReader(EntryReader file, DataInput data, ParameterReader parameters)
{
    public const string Section = "MGparm";

    private const int Most = 100;

    private readonly BiologyInput biology = new();

    private int patterns;
    private int mortalityCount;
    private int growthCount;

    // Parameters of options that are not supported, before and after that of cohort growth.
    private int othersBefore;
    private int othersAfter;

    public BiologyInput Read()
    {
        biology.HasEmpiricalWeights = file.Flag("whether wtatage.ss is read");
        ReadStructure();
        ReadSettlement();
        ReadMovement();
        parameters.ReadBlockPatterns();
        ReadMortality();
        ReadGrowth();
        ReadReproduction();
        ReadParameters();
        parameters.ReadChanges(Section, choice: 0);
        ReadSeasonalEffects();
        return biology;
    }

    private void ReadStructure()
    {
        Entry growthPatterns = file.Code(1, Most, "the number of growth patterns");
        patterns = growthPatterns.Whole;
        if (patterns > 1)
        {
            growthPatterns.Unsupported("growth patterns (morphs)");
        }

        Entry platoons = file.Code(1, 5, "the number of platoons");
        if (platoons > 1)
        {
            platoons.Unsupported("platoons");
            othersAfter += file.Number("the platoons' ratio of SDs") < 0 ? 1 : 0;
            file.Row(platoons.Whole, "the distribution among platoons");
        }
    }

    private void ReadSettlement()
    {
        int method = file.Code(2, 4, "the recruitment distribution method").Whole;
        file.Number("the spawner-recruitment option");
        Entry count = file.Code(0, Most, "the number of settlement assignments");
        file.Number("the unused option of settlement");

        // The first versions have no age at settlement.
        List<Entry[]> events = file.Rows(count.Whole, file.LeftOnLine == 3 ? 3 : 4, "the settlement assignments");
        int timings = Math.Max(1, events.DistinctBy(row => (row[1].Value, row.ElementAtOrDefault(3).Value)).Count());
        if (timings > 1)
        {
            count.Unsupported("several settlement events");
        }

        if (events is [var first, ..])
        {
            biology.SettlementMonth = first[1].Value is >= 1 and < 13 ? first[1] : throw first[1].Fault("This is not a month of settlement.");
            biology.SettlementAge = first.Length > 3 ? first[3].Within(0, data.OldestAge - 2, "an age at settlement") : 0;
        }

        othersBefore += method switch
        {
            2 => patterns + data.Areas + timings,
            3 => count.Whole,
            _ => 0,
        };
    }

    private void ReadMovement()
    {
        int moves = data.Areas > 1 ? file.Count(Most * Most, "the number of movement definitions") : 0;
        if (moves > 0)
        {
            file.Number("the first age that moves");
            file.Rows(moves, 6, "the movement definitions");
            othersAfter += 2 * moves;
        }
    }

    private void ReadMortality()
    {
        biology.MortalityType = file.Code(0, 6, "the natural mortality option");
        mortalityCount = 1;
        switch (biology.MortalityType.Whole)
        {
            case 1:
                mortalityCount = file.Code(1, Most, "the number of breakpoints").Whole;
                biology.MortalityAges = file.Row(mortalityCount, "the ages of the breakpoints");
                break;
            case 2:
                biology.MortalityType.Unsupported("Lorenzen natural mortality");
                biology.MortalityAges = file.Row(1, "the reference age of Lorenzen mortality");
                break;
            case 3 or 4:
                mortalityCount = 0;
                biology.MortalityByAge = file.Rows(patterns * data.Sexes, data.OldestAge + 1, "natural mortality by age");
                break;
            case 5:
                biology.MortalityType.Unsupported("natural mortality linked to length and maturity (Maunder)");
                mortalityCount = file.Code(1, 3, "the option of Maunder's mortality").Whole == 3 ? 6 : 4;
                break;
            case 6:
                biology.MortalityType.Unsupported("Lorenzen natural mortality over a range of ages");
                biology.MortalityAges = file.Row(2, "the reference ages of Lorenzen mortality");
                break;
        }
    }

    private void ReadGrowth()
    {
        Entry type = file.Code(1, 8, "the growth model");
        biology.GrowthType = type.Whole is not (6 or 7) ? type : throw type.Fault("Stock Synthesis has no such growth model.");
        Entry[] settings = file.Row(4, "the two ages of growth, the decay of the plus group, and a placeholder");
        bool isCessation = type.Whole == 8;
        biology.YoungAge = isCessation ? 0 : settings[0];
        biology.OldAge = isCessation ? 999 : settings[1];
        biology.PlusGroupDecay = settings[2];
        if (biology.OldAge <= biology.YoungAge)
        {
            throw settings[1].Fault("The second age of growth must be above the first.");
        }

        growthCount = type.Whole is 2 or 8 ? 4 : 3;
        if (type.Whole is >= 3 and <= 5)
        {
            type.Unsupported("age-specific K");
            growthCount += file.Row(file.Count(Most, "the number of K multipliers"), "the ages of the K multipliers").Length;
        }

        biology.AddedSd = file.Number("the SD that is added to length-at-age");
        biology.SpreadPattern = file.Code(0, 4, "the CV pattern").Whole;
    }

    private void ReadReproduction()
    {
        biology.MaturityOption = file.Code(1, 6, "the maturity option").Whole;
        int listed = biology.MaturityOption switch
        {
            3 or 4 => data.OldestAge + 1,
            6 => data.PopulationEdges.Length,
            _ => 0,
        };
        biology.ListedMaturity = file.Rows(patterns, listed, "maturity or fecundity by age or length")[0];
        biology.FirstMatureAge = file.Code(0, data.OldestAge, "the first mature age").Whole;
        biology.FecundityOption = file.Code(1, 5, "the fecundity option").Whole;

        Entry hermaphroditism = file.Code(-1, 1, "the hermaphroditism option");
        hermaphroditism.UnsupportedIfSet("hermaphroditism");
        if (hermaphroditism != 0)
        {
            file.Row(2, "the settings of hermaphroditism");
            othersBefore += 3;
        }

        biology.OffsetMethod = file.Code(1, 3, "the parameter offset method").Whole;
    }

    private void ReadParameters()
    {
        for (int morph = 0; morph < data.Sexes * patterns; morph++)
        {
            var sex = new SexInput(Lines(mortalityCount, "natural mortality"), Lines(growthCount, "growth"), Lines(2, "the spread of length"), Lines(2, "weight"));
            biology.Sexes.AddRange(morph % patterns == 0 ? [sex] : []);
            if (morph < patterns)
            {
                biology.Maturity = Lines(2, "maturity");
                biology.Fecundity = Lines(2, "fecundity");
            }
        }

        Lines(othersBefore, "the distribution of recruits");
        biology.CohortGrowth = Lines(1, "cohort growth")[0];
        Lines(othersAfter, "movement or platoons");
        biology.AgeingError = Lines(data.Definitions.Exists(definition => definition.IsFromParameters) ? 7 : 0, "ageing error");
        foreach (FleetInput fleet in data.Fisheries.Where(fleet => fleet.HasCatchMultiplier))
        {
            biology.CatchMultipliers[fleet] = Lines(1, "a catch multiplier")[0];
        }

        biology.FemaleShare = Lines(patterns, "the fraction female");
        int predators = data.Fleets.Count(fleet => fleet.Type == FleetType.Predator);
        Lines(predators * (data.Seasons > 1 ? 1 + data.Seasons : 1), "predators");
    }

    private void ReadSeasonalEffects()
    {
        foreach (Entry effect in file.Row(10, "the ten choices of seasonal effects").Where(effect => effect > 0))
        {
            effect.Unsupported("seasonal effects on biology");
            parameters.Short(Section, data.Seasons, "a seasonal effect");
        }
    }

    private ControlParameter[] Lines(int count, string what) => parameters.Long(Section, count, what);
}
