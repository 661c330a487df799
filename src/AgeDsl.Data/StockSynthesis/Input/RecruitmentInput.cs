namespace AgeDsl.Data.Synthesis;

/// <summary>What a control file says of recruits.</summary>
internal sealed class RecruitmentInput
{
    public const string Section = "SRparm";

    private const int OldestEra = 9999;

    // For each spawner-recruit function, from 2.
    private static readonly int[] CurveParameters = [2, 2, 2, 3, 2, 3, 3, 3, 4];

    public required Entry Curve { get; init; }

    public required bool IsFirstYearOnCurve { get; init; }

    /// <summary>The curve's, and then the SD, the regime and the autocorrelation.</summary>
    public required ControlParameter[] Parameters { get; init; }

    public ControlParameter LogUnfished => Parameters[0];

    public ControlParameter Steepness => Parameters[1];

    public ControlParameter Sd => Parameters[^3];

    public ControlParameter Regime => Parameters[^2];

    public ControlParameter Correlation => Parameters[^1];

    /// <summary>0 for none, 1 for those that sum to 0, 2 for simple ones.</summary>
    public Entry DeviationMethod { get; private set; }

    /// <summary>It is stated even where there are no deviations.</summary>
    public int LastMainYear { get; private set; }

    public DeviationSeries? Early { get; private set; }

    public DeviationSeries? Main { get; private set; }

    /// <summary>To the end of the forecast.</summary>
    public DeviationSeries? Late { get; private set; }

    public double LateEmphasis { get; private set; } = 1;

    /// <summary>Its four years, and its top.</summary>
    public double[] Ramp { get; private set; } = [];

    public double LeastDeviation { get; private set; } = -5;

    public double GreatestDeviation { get; private set; } = 5;

    /// <summary>The years whose deviations the file lists.</summary>
    public HashSet<int> ListedYears { get; } = [];

    public IEnumerable<DeviationSeries> Eras => new[] { Early, Main, Late }.OfType<DeviationSeries>();

    /// <param name="lastFitted">The last year whose data are fitted.</param>
    public static RecruitmentInput Read(EntryReader file, ParameterReader parameters, DataInput data, int lastFitted, int lastYear)
    {
        Entry curve = file.Code(2, 10, "the spawner-recruit function");
        bool isOnCurve = file.Flag("whether steepness applies in the initial equilibrium");
        file.Number("the placeholder of the spawner-recruit function");
        var recruitment = new RecruitmentInput
        {
            Curve = curve,
            IsFirstYearOnCurve = isOnCurve,
            Parameters = parameters.Long(Section, CurveParameters[curve.Whole - 2] + 3, "the spawner-recruit function"),
        };
        parameters.ReadChanges(Section, choice: 1);
        recruitment.ReadDeviations(file, parameters, data, lastFitted, lastYear);
        return recruitment;
    }

    private void ReadDeviations(EntryReader file, ParameterReader parameters, DataInput data, int lastFitted, int lastYear)
    {
        int earliest = data.Years.First - data.OldestAge;
        DeviationMethod = file.Code(0, 4, "the method of the recruitment deviations");
        Entry first = file.Code(-OldestEra, OldestEra, "the first year of the main deviations");
        int last = Math.Min(lastFitted, file.Code(-OldestEra, OldestEra, "the last year of the main deviations").Whole);
        int phase = file.Number("the phase of the main deviations").Whole;
        Entry[] options = file.Row(file.Flag("whether there are advanced options") ? 13 : 0, "the 13 advanced options of the deviations");

        LastMainYear = last;
        Ramp = [data.Years.First - 1000, earliest, last, data.Years.Last + 1, 1];
        if (DeviationMethod > 0)
        {
            Main = new DeviationSeries(new YearRange(Math.Max(first.Whole, earliest), last), phase);
            Late = new DeviationSeries(new YearRange(last + 1, lastYear), options.Length > 0 ? options[2].Whole : 0);
            if (Main.Values.Length == 0)
            {
                throw first.Fault("The main recruitment deviations end before they start.");
            }
        }

        if (options.Length > 0)
        {
            ReadOptions(options, earliest);
            options[9].UnsupportedIfSet("cycles in recruitment");
            parameters.Long("recdev_cycle_parm", options[9].Whole, "a recruitment cycle");
            file.Rows(options[12].Whole, 2, "the listed recruitment deviations").ForEach(SetListed);
        }
    }

    private void ReadOptions(Entry[] options, int earliest)
    {
        if (Main is not null && options[0].Within(-OldestEra, Main.Years.First - 1, "the start of the early deviations") != 0)
        {
            int start = options[0] < 0 ? Main.Years.First + options[0].Whole : options[0].Whole;
            Early = new DeviationSeries(new YearRange(Math.Max(start, earliest), Main.Years.First - 1), options[1].Whole);
        }

        LateEmphasis = options[3];
        Ramp = [.. options[4..9].Select(option => option.Value)];
        LeastDeviation = options[10];
        GreatestDeviation = options[11];
        if (Main is not null && !(LeastDeviation <= 0 && GreatestDeviation > 0 && LateEmphasis >= 0))
        {
            throw options[10].Fault("The bounds of the deviations must lie on both sides of 0, and their lambda cannot be negative.");
        }
    }

    private void SetListed(Entry[] row)
    {
        if (Eras.FirstOrDefault(era => era.Years.Contains(row[0].Whole)) is { } era)
        {
            era.Values[row[0].Whole - era.Years.First] = row[1];
            ListedYears.Add(row[0].Whole);
        }
    }
}
