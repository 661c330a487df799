using System.Text.RegularExpressions;

namespace AgeDsl.Core;

public enum ParameterScale
{
    Linear,
    Log,
}

/// <summary>What a parameter can have a separate value for.</summary>
public enum ParameterKey
{
    Stock,
    Area,
    Fleet,
    Sex,
    Year,
    Age,
}

/// <summary>A number in a population model: fixed, given by a formula, or else estimated. Any of these can change over time.</summary>
public sealed record Quantity
{
    public Quantity()
    {
    }

    /// <param name="text">The formula as the scenario writes it.</param>
    public Quantity(string text, Func<ModelPoint, Term> formula) => (Text, Formula) = (text, formula);

    public double? Value { get; init; }

    /// <summary>One value for each of the model's ages.</summary>
    public IReadOnlyList<double>? ByAge { get; init; }

    public double? Start { get; init; }

    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>On which it is estimated, and on which its prior and its changes over time act.</summary>
    public ParameterScale? Scale { get; init; }

    public IReadOnlyList<ParameterKey>? By { get; init; }

    public Prior? Prior { get; init; }

    public YearlyChange? Deviations { get; init; }

    public YearlyChange? RandomWalk { get; init; }

    /// <summary>The years in which it takes a new value.</summary>
    public IReadOnlyList<int>? Blocks { get; init; }

    /// <summary>The degree of a polynomial in the year, which is scaled to run from -1 to 1.</summary>
    public int? Trend { get; init; }

    /// <summary>Other values for some ranges of years, such as 1990..1995. A later range replaces an earlier one.</summary>
    public IReadOnlyList<KeyValuePair<string, Quantity>>? Periods { get; init; }

    /// <summary>Values of their own for some ranges of ages, such as 3..6. Other ages have its level.</summary>
    public IReadOnlyList<KeyValuePair<string, Quantity>>? AgeGroups { get; init; }

    /// <summary>The stage of a search from which it moves.</summary>
    public int? Phase { get; init; }

    /// <summary>For a parameter by year or age, the start of each value.</summary>
    public Quantity? Starts { get; init; }

    internal string? Text { get; init; }

    internal Func<ModelPoint, Term>? Formula { get; init; }

    /// <summary>Whether it stands for a key that the scenario leaves out.</summary>
    internal bool IsDefault { get; init; }

    /// <summary>Whether its values are integrated out of the likelihood.</summary>
    internal bool IsRandom { get; init; }

    /// <summary>A start for one of its groups of ages.</summary>
    internal Func<Axis, double>? StartAmong { get; init; }

    /// <summary>Whether its level is stated, and so not estimated.</summary>
    internal bool HasLevel => Formula is not null || Value is not null || ByAge is not null;

    internal bool ChangesOverTime => this is not { Deviations: null, RandomWalk: null, Blocks: null, Trend: null, Periods: null };

    public static implicit operator Quantity(double value) => new() { Value = value };

    public override string ToString() => this switch
    {
        { Text: { } text } => text,
        { ByAge: { } list } => string.Join(", ", list.Select(value => Invariant($"{value}"))),
        { Value: { } value } => Invariant($"{value}"),
        _ => "estimated",
    };

    internal static Quantity Default(double value) => new() { Value = value, IsDefault = true };

    internal static Quantity Positive(double start, double? min = null, double? max = null, params ParameterKey[] by) =>
        new() { Start = start, Min = min, Max = max, Scale = ParameterScale.Log, By = by };

    /// <summary>Whether its formula has this name in it.</summary>
    internal bool Mentions(string name) => Text is not null && Regex.IsMatch(Text, $@"(?<![\w.]){Regex.Escape(name)}(?!\w)");

    /// <summary>With what it leaves unsaid taken from <paramref name="usual"/>, whose bounds give way to a stated start.</summary>
    internal Quantity Over(Quantity? usual) => usual is null ? this : FilledFrom(usual);

    private Quantity FilledFrom(Quantity usual) => this with
    {
        Start = Start ?? usual.Start ?? usual.Value,
        Min = Min ?? (Start < usual.Min || Max <= usual.Min ? null : usual.Min),
        Max = Max ?? (Start > usual.Max || Min >= usual.Max ? null : usual.Max),
        Scale = Scale ?? usual.Scale,
        By = By ?? usual.By,
        Prior = Prior ?? usual.Prior,
        Deviations = Deviations ?? usual.Deviations,
        RandomWalk = RandomWalk ?? usual.RandomWalk,
        Blocks = Blocks ?? usual.Blocks,
        Trend = Trend ?? usual.Trend,
        Periods = Periods ?? usual.Periods,
        AgeGroups = AgeGroups ?? (HasLevel ? null : usual.AgeGroups),
        IsRandom = IsRandom || usual.IsRandom,
        StartAmong = Start is null ? StartAmong ?? usual.StartAmong : StartAmong,
        Phase = Phase ?? usual.Phase,
        Starts = Starts ?? (Start is null ? usual.Starts : null),
    };
}

public enum PriorForm
{
    /// <summary>On the parameter's scale. On the log scale its mean is the median, and its SD that of the log.</summary>
    Normal,

    /// <summary>The same for a parameter on any scale.</summary>
    Lognormal,

    /// <summary>Between the parameter's bounds.</summary>
    Beta,

    /// <summary>Highest midway between the bounds. Its SD stands for its strength.</summary>
    SymmetricBeta,
    Gamma,
}

public sealed record Prior
{
    public PriorForm Form { get; init; }

    public double Mean { get; init; }

    public required double Sd { get; init; }

    public double Emphasis { get; init; } = 1;
}

/// <summary>A normal deviation or step for each year.</summary>
public sealed record YearlyChange
{
    public required Quantity Sd { get; init; }

    /// <summary>Whether they are integrated out, in place of being estimated with a penalty.</summary>
    public bool Random { get; init; }

    public YearRange? Years { get; init; }

    /// <summary>Where each year's search starts.</summary>
    public Quantity? Starts { get; init; }

    public int? Phase { get; init; }
}

/// <summary>Whole years, both ends included.</summary>
public readonly record struct YearRange(int First, int Last)
{
    public override string ToString() => Invariant($"{First}..{Last}");

    internal bool Contains(double year) => year >= First && year <= Last;
}
