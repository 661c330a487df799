namespace AgeDsl.Core;

public enum CatchUnits
{
    Weight,
    Numbers,
}

public enum CatchTiming
{
    Continuous,
    StartOfYear,
}

/// <summary>What fleets and surveys have in common.</summary>
public abstract record Gear
{
    private protected Gear()
    {
    }

    public string? Stock { get; init; }

    public string? Area { get; init; }

    public YearRange? Years { get; init; }

    public Selectivity Selectivity { get; init; } = new();

    /// <summary>In place of the model's.</summary>
    public Quantity? Availability { get; init; }

    public Quantity? Catchability { get; init; }

    public CatchUnits Units { get; init; }

    /// <summary>Whether its data are given for each sex.</summary>
    public bool BySex { get; init; }

    /// <summary>Of the log of the catch or index.</summary>
    public Quantity? Sd { get; init; }

    /// <summary>Multiplies the term of the catch or index.</summary>
    public Quantity Emphasis { get; init; } = 1;

    /// <summary>Added to observed and predicted before their logs are taken.</summary>
    public double Floor { get; init; }

    /// <summary>Whether the log of an SD counts in the objective even though it is fixed.</summary>
    public bool WithConstant { get; init; }

    public Composition? Ages { get; init; }

    public Composition? Lengths { get; init; }

    /// <summary>Ages within each length class.</summary>
    public Composition? AgeLengthKeys { get; init; }
}

public sealed record Fleet : Gear
{
    internal const double UsualSd = 0.05;

    public Quantity? Catch { get; init; }

    public Quantity? Effort { get; init; }

    /// <summary>Of the log of effort. With it, F deviates from catchability times effort.</summary>
    public Quantity? EffortSd { get; init; }

    /// <summary>By default free for each year. For a catch at the start of the year, the share that is taken.</summary>
    public Quantity? FishingMortality { get; init; }

    public CatchTiming Timing { get; init; }
}

public sealed record Survey : Gear
{
    public Quantity? Index { get; init; }

    public Quantity? Cv { get; init; }

    /// <summary>Its square is added to the variance.</summary>
    public Quantity ExtraSd { get; init; } = 0;

    /// <summary>As a part of the year.</summary>
    public double Time { get; init; }
}

public enum SelectivityForm
{
    Logistic,
    DoubleLogistic,
    Dome,
    Free,
}

public enum SelectivityBasis
{
    Age,
    Length,
}

/// <summary>A named form, a formula, or another gear's curve.</summary>
public sealed record Selectivity
{
    public SelectivityForm Form { get; init; }

    public SelectivityBasis Of { get; init; }

    public Quantity? Formula { get; init; }

    public string? SameAs { get; init; }

    public Quantity? Midpoint { get; init; }

    /// <summary>From 50% to 95%.</summary>
    public Quantity? Width { get; init; }

    public Quantity? DeclineMidpoint { get; init; }

    public Quantity? DeclineWidth { get; init; }

    public Quantity? Peak { get; init; }

    public Quantity? Left { get; init; }

    public Quantity? Right { get; init; }

    /// <summary>The age or length at which the curve is 1. A free curve is 1 from there on.</summary>
    public double? Reference { get; init; }
}

public enum CompositionLikelihood
{
    /// <summary>The multinomial less its value at a perfect fit.</summary>
    OffsetMultinomial,
    Multinomial,
}

public sealed record Composition
{
    /// <summary>A row for each year, and a column for each age or length.</summary>
    public DataTable? Data { get; init; }

    /// <summary>By default the table's column <c>n</c>, or else the sum of the row.</summary>
    public Quantity? SampleSize { get; init; }

    public Quantity? FirstAge { get; init; }

    public Quantity? LastAge { get; init; }

    public Quantity? FirstLength { get; init; }

    public Quantity? LastLength { get; init; }

    /// <summary>A row for each true age, where the model has no growth.</summary>
    public DataTable? LengthAtAge { get; init; }

    public AgeingError? AgeingError { get; init; }

    public Quantity Emphasis { get; init; } = 1;

    /// <summary>Added to each share before its log is taken.</summary>
    public double Floor { get; init; } = 1e-5;

    public CompositionLikelihood Likelihood { get; init; }

    /// <summary>False takes the observed shares as they stand.</summary>
    public bool Normalise { get; init; } = true;
}

/// <summary>One error model for all gears, or one for each that is named. With neither, ages are exact.</summary>
public sealed record AgeingError
{
    public ErrorModel? Model { get; init; }

    public IReadOnlyList<KeyValuePair<string, AgeingError>> ByGear { get; init; } = [];

    internal IEnumerable<ErrorModel> Models => ByGear.SelectMany(gear => gear.Value.Models).Prepend(Model).OfType<ErrorModel>();

    /// <summary>Null if it says nothing of this gear.</summary>
    internal AgeingError? For(string gear) => ByGear.Count == 0 ? this : ByGear.FirstOrDefault(each => each.Key == gear).Value;
}

/// <summary>One set of assumptions under which a population model is fitted, or data are generated from it.</summary>
public sealed record ModelCase
{
    public AgeingError? AgeingError { get; init; }

    /// <summary>Parameters of the error models that are estimated with the rest.</summary>
    public IReadOnlyList<KeyValuePair<string, Quantity>> ErrorParameters { get; init; } = [];

    /// <summary>These replace the model's own.</summary>
    public IReadOnlyList<KeyValuePair<string, Quantity>> Parameters { get; init; } = [];

    public AgeRange? Ages { get; init; }

    /// <summary>Whether weight and maturity are taken as means by read age, and corrected to true ages.</summary>
    public bool CorrectBiology { get; init; }

    /// <summary>Changes each error model, for a draw or a search.</summary>
    internal Func<ErrorModel, ErrorModel> Adjust { get; init; } = model => model;
}
