namespace AgeDsl.Data.Synthesis;

/// <summary>The prior distributions, by their codes.</summary>
internal enum PriorCode { None, SymmetricBeta, Beta, Lognormal, MeanLognormal, Gamma, Normal }

/// <summary>One parameter line of a control file: long, with its changes over time, or short.</summary>
internal sealed class ControlParameter(Entry[] line)
{
    public Entry Place => line[2];

    public double Min { get; set; } = line[0];

    public double Max { get; set; } = line[1];

    /// <summary>Its initial value, or that in the parameter file.</summary>
    public double Value { get; set; } = line[2];

    public double PriorMean { get; set; } = line[3];

    public double PriorSd { get; set; } = line[4];

    public PriorCode Prior { get; set; } = Enum.IsDefined((PriorCode)line[5].Whole) ? (PriorCode)line[5].Whole : PriorCode.None;

    /// <summary>Whether its prior type is none of the manual's codes. Stock Synthesis takes the whole part of it.</summary>
    public bool HasOddPriorType => line[5].Value != line[5].Whole || line[5].Whole is < -1 or > (int)PriorCode.Normal;

    public int Phase { get; set; } = line[6].Whole;

    public bool IsEstimated { get; set; }

    public Entry EnvironmentLink => line[7];

    public Entry DeviationLink => line[8];

    public Entry DeviationFirstYear => line[9];

    public Entry DeviationLastYear => line[10];

    public int DeviationPhase => line[11].Whole;

    /// <summary>A block pattern, or below 0 a trend.</summary>
    public Entry BlockPattern => line[12];

    /// <summary>0 multiplies by the exponential, 1 adds, 2 replaces, 3 adds to the block before.</summary>
    public Entry BlockFunction => line[13];

    public List<Block> Blocks { get; } = [];

    public DeviationSeries? Deviations { get; set; }

    public bool ChangesOverTime => Blocks.Count > 0 || Deviations is not null;

    public bool IsConstant => !IsEstimated && !ChangesOverTime;

    public bool Is(double value) => IsConstant && Value == value;

    /// <summary>For a line that holds a setting, which Stock Synthesis never estimates.</summary>
    public void MakeSetting()
    {
        Phase = -1;
        Prior = PriorCode.None;
    }
}

internal sealed record Block(YearRange Years, ControlParameter Parameter);

/// <summary>Deviations or F by year, which the parameter file may give.</summary>
internal sealed class DeviationSeries(YearRange years, int phase)
{
    public YearRange Years => years;

    public int Phase => phase;

    public bool IsEstimated { get; set; }

    public double[] Values { get; set; } = new double[Math.Max(0, years.Last - years.First + 1)];

    /// <summary>Null for recruitment deviations.</summary>
    public ControlParameter? Sd { get; init; }

    public ControlParameter? Correlation { get; init; }

    public double In(int year) => Values[year - years.First];
}
