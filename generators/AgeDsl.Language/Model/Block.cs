namespace AgeDsl.Language;

/// <summary>The checked keys of one <see cref="Language.Shape"/>.</summary>
internal sealed record Block(Position Position, Shape Shape, IReadOnlyList<Entry> Entries) : Value(Position)
{
    public Value? this[string key] => Find(key)?.Value;

    /// <summary>The names and values under <c>parameters</c>.</summary>
    public IReadOnlyList<Entry> Parameters => EntriesOf("parameters");

    public Entry? Find(string key) => Entries.FirstOrDefault(entry => entry.Name == key);

    public bool Has(string key) => Find(key) is not null;

    public double? Number(string key) => (this[key] as NumberValue)?.Number;

    public string? Word(string key) => (this[key] as ChoiceValue)?.Word;

    public IReadOnlyList<string> Texts(string key) => [.. (this[key] as ListValue)?.Items.OfType<TextValue>().Select(item => item.Text) ?? []];

    public IReadOnlyList<Entry> EntriesOf(string key) => (this[key] as MapValue)?.Entries ?? [];

    /// <summary>Every number that a key takes: none, one, or those that <c>vary</c> gives it.</summary>
    public IReadOnlyList<double> Numbers(string key) => this[key] switch
    {
        NumberValue number => [number.Number],
        VariedValue varied => varied.Axis.Values,
        _ => [],
    };

    public Block With(string key, Value value)
    {
        if (!Has(key))
        {
            return this with { Entries = [.. Entries, new Entry(key, value.Position, value)] };
        }

        return this with { Entries = [.. Entries.Select(entry => entry.Name == key ? entry with { Value = value } : entry)] };
    }

    public Block Without(params string[] keys) => this with { Entries = [.. Entries.Where(entry => !keys.Contains(entry.Name))] };

    /// <summary>Every declaration that this block names, at any depth.</summary>
    public IEnumerable<ReferenceValue> References() => Values().OfType<ReferenceValue>();

    /// <summary>Every single value in this block at any depth, and each key that is a name in the data.</summary>
    public IEnumerable<Value> Values() => Within(this);

    private static IEnumerable<Value> Within(Value value) => value switch
    {
        Block block => block.Entries.SelectMany(entry => Within(entry.Value)),
        MapValue map => map.Entries.SelectMany(entry => map.AreDataNames
            ? Within(entry.Value).Prepend(new TextValue(entry.Position, entry.Name, IsDataName: true))
            : Within(entry.Value)),
        ListValue list => list.Items.SelectMany(Within),
        _ => [value],
    };
}
