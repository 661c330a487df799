namespace AgeDsl.Cli;

/// <summary>A scenario as it is written, line by line, so that a message can point to the line of a key.</summary>
internal sealed class DraftText
{
    private readonly List<string> lines = [];
    private readonly Dictionary<(string Owner, string Key), int> lineOfKey = [];

    public string Yaml => string.Concat(lines.Select(line => line + "\n"));

    public void Add(int depth, string line) => lines.Add(line.Length == 0 ? "" : new string(' ', 2 * depth) + line);

    public void Comment(int depth, string text) => Add(depth, $"# {YamlText.Comment(text)}".TrimEnd());

    /// <param name="owner">The data set that has the key.</param>
    public void Key(string owner, string key, string value)
    {
        Add(2, $"{key}: {value}");
        lineOfKey[(owner, key)] = lines.Count;
    }

    /// <summary>The number and the text of the line, if the data set has that key.</summary>
    public (int Number, string Text)? LineOf(string owner, string key) =>
        lineOfKey.TryGetValue((owner, key), out int number) ? (number, lines[number - 1].Trim()) : null;
}
