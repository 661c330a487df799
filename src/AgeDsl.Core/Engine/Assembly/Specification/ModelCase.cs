namespace AgeDsl.Core;

/// <summary>One error model for all gears, or one for each that is named. With neither, ages are exact.</summary>
public sealed record AgeingError
{
    public ErrorModel? Model { get; init; }

    public IReadOnlyList<KeyValuePair<string, AgeingError>> ByGear { get; init; } = [];

    /// <summary>For the gears that it does not name.</summary>
    internal AgeingError? Otherwise { get; init; }

    internal IEnumerable<ErrorModel> Models => Model is null ? ByGear.SelectMany(each => each.Value.Models) : [Model];

    /// <summary>Null if it says nothing of this gear.</summary>
    internal AgeingError? For(string gear) => ByGear.Count == 0 ? this : ByGear.FirstOrDefault(each => each.Key == gear).Value ?? Otherwise?.For(gear);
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
