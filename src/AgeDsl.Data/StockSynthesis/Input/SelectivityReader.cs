namespace AgeDsl.Data.Synthesis;

/// <summary>Reads the selectivity section of a control file.</summary>
internal sealed class SelectivityReader(EntryReader file, DataInput data, ParameterReader parameters)
{
    public const string Section = "selparm";

    private const int MostSpecial = 500;

    /// <summary>Of length for each fleet, and then of age for each.</summary>
    public List<SelectivityInput> Curves { get; } = [];

    /// <summary>Those of the Dirichlet-multinomial.</summary>
    public ControlParameter[] Overdispersions { get; private set; } = [];

    public void Read()
    {
        List<Entry[]> setups = file.Rows(2 * data.Fleets.Count, 4, "the selectivity patterns");
        foreach ((int index, Entry[] setup) in setups.Index())
        {
            setup[0].Within(0, 9999, "a selectivity pattern");
            setup[1].Within(-data.Fleets.Count, 4, "a discard option");
            setup[2].Within(0, data.Sexes == 2 ? 4 : 0, "a male option");
            setup[3].Within(-MostSpecial, MostSpecial, "the special value of a pattern");
            Curves.Add(WithParameters(new SelectivityInput(data.Fleets[index % data.Fleets.Count], index < data.Fleets.Count, setup)));
        }

        Overdispersions = parameters.Long(Section, data.CompositionParameters, "the Dirichlet-multinomial");
        parameters.ReadChanges(Section, choice: 4);
        SkipSemiParametric();
    }

    // Before 3.30.09 the asymptote of retention was a share, which Stock Synthesis tells by its lower bound.
    private static void ConvertAsymptote(ControlParameter asymptote)
    {
        const double Bound = 10;
        double Logit(double share) => share switch
        {
            _ when share <= asymptote.Min => -Bound,
            _ when share >= asymptote.Max => Bound,
            < 1 => Math.Log(share / (1 - share)),
            _ => 999,
        };

        if (asymptote.Min >= 0)
        {
            asymptote.Value = Logit(asymptote.Value);
            asymptote.PriorMean = Logit(asymptote.PriorMean);
            asymptote.Min = -Bound;
            asymptote.Max = Bound;
        }
    }

    private SelectivityInput WithParameters(SelectivityInput curve)
    {
        ControlParameter[] Lines(int count, string what) => parameters.Long(Section, count, $"the {what} of {Quote(curve.Fleet.Name)}");
        int retentionCount = curve.Discard switch
        {
            1 or 2 => 4,
            4 => 7,
            _ => 0,
        };
        SelectivityInput read = curve with
        {
            Curve = Lines(CountOf(curve), "selectivity"),
            Retention = Lines(retentionCount, "retention"),
            DiscardMortality = Lines(curve.Discard is 2 or 4 ? 4 : 0, "discard mortality"),
            SexOffsets = Lines(OffsetCount(curve), "selectivity by sex"),
        };

        if (read.Pattern is 5 or 11)
        {
            Array.ForEach(read.Curve, bin => bin.MakeSetting());
        }

        if (read is { IsOfLength: true, Retention: [_, _, var asymptote, ..] })
        {
            ConvertAsymptote(asymptote);
        }

        return read;
    }

    private int CountOf(SelectivityInput curve)
    {
        int special = Math.Abs(curve.Special.Whole);
        int steps = 1 + (special == 0 ? data.OldestAge : special);
        return curve.Pattern switch
        {
            0 or 4 or 10 or 15 => 0,
            1 or 5 or 11 or 12 or 16 => 2,
            25 or 26 => 3,
            22 => 4,
            2 or 3 or 9 or 19 or 20 or 23 or 24 => 6,
            7 or 8 or 13 or 18 => 8,
            6 => 2 + special,
            43 => 4 + special,
            14 => data.OldestAge + 1,
            17 => steps,
            41 => 2 + steps,
            21 => 2 * special,
            27 => 3 + (2 * special),
            42 => 5 + (2 * special),
            44 or 45 => 2 + (data.Sexes * (1 + special)),
            _ => throw curve.Setup[0].Fault("Stock Synthesis has no such selectivity pattern."),
        };
    }

    private static int OffsetCount(SelectivityInput curve) => (curve.Male, curve.Pattern) switch
    {
        (0, _) => 0,
        (1 or 2, _) => 4,
        (_, 1) => 3,
        (_, 2 or 20 or 24) => 5,
        _ => throw curve.Setup[2].Fault("This selectivity pattern has no offsets for its parameters."),
    };

    private void SkipSemiParametric()
    {
        Entry isUsed = file.Code(0, 1, "whether selectivity is semi-parametric");
        isUsed.UnsupportedIfSet("two-dimensional autoregressive (semi-parametric) selectivity");
        while (isUsed > 0 && file.Row(11, "the settings of semi-parametric selectivity") is var row && row[0] >= 0)
        {
            int sds = 1 + Math.Max(0, Math.Min(row[5].Whole, row[4].Whole) - row[3].Whole);
            parameters.Short(Section, sds + (row[6].Whole == 1 ? 2 : 0), "semi-parametric selectivity");
        }
    }
}
