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

    internal string? Text { get; init; }

    internal Func<ModelPoint, Term>? Formula { get; init; }

    /// <summary>Whether it stands for a key that the scenario leaves out.</summary>
    internal bool IsDefault { get; init; }

    /// <summary>Whether its level is stated, and so not estimated.</summary>
    internal bool HasLevel => Formula is not null || Value is not null || ByAge is not null;

    internal bool ChangesOverTime => this is not { Deviations: null, RandomWalk: null, Blocks: null, Trend: null };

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
    };
}

/// <summary>Normal on the parameter's scale: on the log scale <see cref="Mean"/> is the median and <see cref="Sd"/> that of the log.</summary>
public sealed record Prior
{
    public required double Mean { get; init; }

    public required double Sd { get; init; }
}

/// <summary>A normal deviation or step for each year, estimated with a penalty.</summary>
public sealed record YearlyChange
{
    public required Quantity Sd { get; init; }

    public YearRange? Years { get; init; }
}

/// <summary>Whole years, both ends included.</summary>
public readonly record struct YearRange(int First, int Last)
{
    public override string ToString() => Invariant($"{First}..{Last}");

    internal bool Contains(double year) => year >= First && year <= Last;
}
