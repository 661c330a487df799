namespace AgeDsl.Core;

/// <summary>One age that one reader gave. A large table has millions, so equal plain ones share their facts.</summary>
internal readonly record struct AgeReading
{
    private const int SharedReaders = 256;
    private const int SharedAges = 256;

    private static readonly Facts None = new(0, 0, 0, null, 0);

    // By reader and age. Two threads may each fill a place, with equal facts.
    private static readonly Facts?[]?[] Plain = new Facts?[SharedReaders][];

    private readonly Facts? facts;

    public AgeReading(int reader, double value, int repeat = 0, string[]? groups = null) => facts = FactsOf(reader, value, repeat, groups, sd: 0);

    /// <summary>Whole, unless the reader's ages are continuous.</summary>
    public double Value { get => Own.Value; init => facts = FactsOf(Reader, value, Repeat, Groups, Sd); }

    public int Reader { get => Own.Reader; init => facts = FactsOf(value, Value, Repeat, Groups, Sd); }

    /// <summary>0 for a reader's first reading of the fish.</summary>
    public int Repeat { get => Own.Repeat; init => facts = FactsOf(Reader, Value, value, Groups, Sd); }

    /// <summary>Its value in each grouping column.</summary>
    public string[]? Groups { get => Own.Groups; init => facts = FactsOf(Reader, Value, Repeat, value, Sd); }

    /// <summary>Of a known age that has one, and otherwise 0.</summary>
    public double Sd { get => Own.Sd; init => facts = FactsOf(Reader, Value, Repeat, Groups, value); }

    public int Age => Nearest(Value);

    private Facts Own => facts ?? None;

    /// <summary>The nearest whole age.</summary>
    public static int Nearest(double age) => Math.Max(0, (int)Math.Floor(age + 0.5));

    private static Facts FactsOf(int reader, double value, int repeat, string[]? groups, double sd)
    {
        bool isPlain = repeat == 0 && (groups is null or []) && sd == 0;
        bool hasPlace = reader is >= 0 and < SharedReaders && value is >= 0 and < SharedAges && double.IsInteger(value);
        if (!isPlain || !hasPlace)
        {
            return new Facts(reader, value, repeat, groups, sd);
        }

        Facts?[] byAge = Plain[reader] ??= new Facts?[SharedAges];
        return byAge[(int)value] ??= new Facts(reader, value, 0, null, 0);
    }

    private sealed record Facts(int Reader, double Value, int Repeat, string[]? Groups, double Sd);
}
