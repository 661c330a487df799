namespace AgeDsl.Data.Synthesis;

/// <summary>The likelihood components, by their codes.</summary>
internal enum Component
{
    Index = 1,
    Discard,
    MeanSize,
    Lengths,
    Ages,
    SizeAtAge = 7,
    Catch,
    EarlierCatch,
    Recruits,
    Priors,
    Deviations,
    Ballpark = 17,
    Regime,
}

/// <summary>The variance adjustments and lambdas at the end of a control file.</summary>
internal sealed class WeightsInput(List<Entry[]> adjustments, List<Entry[]> lambdas, int lastLambdaPhase, bool countsLogSd)
{
    private const int MostPicks = 1000;

    public bool CountsLogSd => countsLogSd;

    /// <summary>The phase in which the fit ends.</summary>
    public int LastPhase { get; set; } = int.MaxValue;

    public static WeightsInput Read(EntryReader file, DataInput data)
    {
        if (file.Flag("whether there are tag parameters"))
        {
            int count = data.TagGroups == 0 ? 0 : (3 * data.TagGroups) + (2 * data.Fisheries.Count());
            file.Rows(count, 14, "the tag parameters");
        }

        List<Entry[]> adjustments = file.List(3, "the variance adjustments");
        foreach (Entry[] row in adjustments)
        {
            int factor = row[0].Within(1, 7, "a variance adjustment factor");
            data.FleetAt(row[1]);
            RequireNotNegative(row[2], isChecked: factor > 3);
        }

        int lastPhase = Math.Max(1, file.Number("the last lambda phase").Whole);
        bool countsLogSd = file.Code(0, 1, "the SD offset").Whole == 1;
        List<Entry[]> lambdas = file.List(5, "the lambdas");
        lambdas.ForEach(row => RequireNotNegative(row[3], isChecked: true));
        SkipExtraReports(file);
        return new WeightsInput(adjustments, lambdas, lastPhase, countsLogSd);
    }

    /// <summary>What is added to the spread of a series, or multiplies the size of a sample.</summary>
    public double Adjustment(DataType type, FleetInput fleet)
    {
        Entry[]? row = adjustments.FindLast(row => row[0].Whole == (int)type + 1 && row[1].Whole == fleet.Number);
        return row?[2].Value ?? (type >= DataType.Lengths ? 1 : 0);
    }

    public double Lambda(DataType type, FleetInput fleet) => Lambda(Enum.Parse<Component>(type.ToString()), fleet);

    /// <summary>In the last phase.</summary>
    public double Lambda(Component component, FleetInput? fleet = null)
    {
        bool Applies(Entry[] row) => row[0].Whole == (int)component && (fleet is null || row[1].Whole == fleet.Number);
        return lambdas.FindLast(row => Applies(row) && row[2] <= Math.Min(lastLambdaPhase, LastPhase))?[3].Value ?? 1;
    }

    private static void RequireNotNegative(Entry weight, bool isChecked)
    {
        if (isChecked && weight < 0)
        {
            throw weight.Fault("A weight cannot be negative.");
        }
    }

    // Each kind of extra report has a switch and a count of the bins that follow.
    private static void SkipExtraReports(EntryReader file)
    {
        int option = file.Code(0, 2, "the option of extra SD reports").Whole;
        if (option == 2)
        {
            // Its number of settings differs between versions, and none bears on a result.
            file.SkipToEnd();
            return;
        }

        Entry[] settings = file.Row(option == 0 ? 0 : 9, "the settings of the extra SD reports");
        foreach ((int isOn, int count) in new[] { (0, 3), (4, 5), (6, 8) }.Where(report => report.Item2 < settings.Length))
        {
            bool isAsked = settings[isOn] > 0 || (isOn == 6 && settings[isOn] < 0);
            file.Row(isAsked ? settings[count].Within(0, MostPicks, "a number of bins to report") : 0, "the bins of an extra SD report");
        }
    }
}
