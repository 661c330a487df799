namespace AgeDsl.Language;

/// <summary>A piece of YAML with its position. Aliases and merge keys are already resolved.</summary>
internal abstract class YamlNode(Position position)
{
    public Position Position { get; } = position;

    /// <summary>How many nodes this one holds once its aliases are expanded.</summary>
    public abstract long Size { get; }

    /// <summary>How many levels lie under it once its aliases are expanded.</summary>
    public virtual int Depth => 0;

    /// <summary>What a message calls this node.</summary>
    public abstract string Description { get; }
}

internal sealed class YamlScalar(Position position, string text, bool isQuoted = false, bool isOneLine = true)
    : YamlNode(position)
{
    public string Text { get; } = text;

    public bool IsQuoted { get; } = isQuoted;

    public string OneLine => string.Join(" ", Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    public bool IsEmpty => !IsQuoted && Text is "" or "~" or "null";

    // A long text counts as many values, or an alias could repeat it without limit.
    public override long Size => 1 + (Text.Length / 20);

    public override string Description => Text.Length == 0 ? "nothing" : Quote(Text);

    public Position PositionOf(int offset)
    {
        int openingQuote = IsQuoted ? 1 : 0;
        return isOneLine ? Position with { Column = Position.Column + openingQuote + offset } : Position;
    }
}

internal sealed class YamlList(Position position, IReadOnlyList<YamlNode> items) : YamlNode(position)
{
    public IReadOnlyList<YamlNode> Items { get; } = items;

    public override long Size { get; } = 1 + items.Sum(item => item.Size);

    public override int Depth { get; } = 1 + items.Select(item => item.Depth).DefaultIfEmpty().Max();

    public override string Description => Items.Count == 0 ? "an empty list" : "a list";
}

internal sealed record YamlEntry(YamlScalar Key, YamlNode Value);

internal sealed class YamlMap(Position position, IReadOnlyList<YamlEntry> entries) : YamlNode(position)
{
    public IReadOnlyList<YamlEntry> Entries { get; } = entries;

    public override long Size { get; } = 1 + entries.Sum(entry => entry.Value.Size);

    public override int Depth { get; } = 1 + entries.Select(entry => entry.Value.Depth).DefaultIfEmpty().Max();

    public override string Description => Entries.Count == 0 ? "no keys" : "keys and values";

    public YamlNode? this[string key] => Entries.FirstOrDefault(entry => entry.Key.Text == key)?.Value;
}
