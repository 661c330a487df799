namespace AgeDsl.Core.Parameters;

/// <summary>A name under <c>parameters</c> is declared. The others own keys.</summary>
internal enum OwnerKind { Model, Declared, Fleet, Survey, Area }

/// <summary>The part of a model under which a key stands.</summary>
internal readonly record struct Owner(OwnerKind Kind, string? Name)
{
    public static Owner Model => default;

    public bool IsGear => Kind is OwnerKind.Fleet or OwnerKind.Survey;
}

/// <summary>The part of a model for which a parameter has a value of its own. Null where it is shared.</summary>
internal readonly record struct Stratum(string? Stock = null, string? Area = null, string? Gear = null, string? Sex = null)
{
    public IEnumerable<string> Labels => new[] { Stock, Area, Gear, Sex }.OfType<string>();
}

/// <summary>
/// Which quantity of a model is meant. Identity is structural, so two quantities are never one because their names
/// happen to join to the same text.
/// </summary>
internal sealed record ParameterId(Owner Owner, string Key)
{
    public Stratum Stratum { get; private init; }

    /// <summary>The quantity of which it is a part, as the deviations of a catchability are.</summary>
    public ParameterId? Whole { get; private init; }

    /// <summary>Whether its label starts with the kind of its owner, because another's would be the same.</summary>
    public bool IsQualified { get; init; }

    /// <summary>As reports and cases write it, such as spring_sd_F.</summary>
    public string Label => string.Join('_', [.. Prefix, Key, .. Stratum.Labels]);

    /// <summary>The key from which it comes.</summary>
    public ParameterId Root => Whole?.Root ?? this with { Stratum = default };

    public string? Stock => Stratum.Stock ?? Whole?.Stock;

    public string? Gear => Stratum.Gear ?? Whole?.Gear ?? (Owner.IsGear ? Owner.Name : null);

    public string? Area => Stratum.Area ?? Whole?.Area ?? (Owner.Kind == OwnerKind.Area ? Owner.Name : null);

    /// <summary>Its keys and its sex, without the names of stocks, areas and gears.</summary>
    public string Path => $"{Whole?.Path}/{Key}/{Stratum.Sex}";

    private string[] Prefix => this switch
    {
        { Whole: { } whole } => [whole.Label],
        { Owner.Name: { } name, IsQualified: true } => [Words.Of(Owner.Kind), name],
        { Owner.Name: { } name } => [name],
        _ => [],
    };

    public static ParameterId OfModel(string key) => new(Owner.Model, key);

    public ParameterId In(Stratum stratum) => this with { Stratum = stratum };

    public ParameterId Part(string key) => new(Owner, key) { Whole = this };

    public override string ToString() => Label;
}
