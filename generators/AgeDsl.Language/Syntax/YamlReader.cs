using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace AgeDsl.Language;

/// <summary>Turns text into <see cref="YamlNode"/>s.</summary>
internal sealed class YamlReader
{
    private const string MergeKey = "<<";

    private readonly Parser parser;
    private readonly ProblemList problems;
    private readonly string? includedAs;
    private readonly Dictionary<AnchorName, YamlNode> anchors = [];
    private readonly Stack<Position> openBrackets = new();
    private Position lastRead = Position.Start;

    private YamlReader(string text, ProblemList problems, string? includedAs)
    {
        parser = new Parser(new StringReader(text));
        (this.problems, this.includedAs) = (problems, includedAs);
    }

    /// <summary>The file's one document, or null if it is too broken to check further.</summary>
    public static YamlNode? Read(string text, ProblemList problems, string? includedAs = null)
    {
        text = text.TrimStart('\uFEFF');
        if (text.Length > Limits.ScenarioCharacters)
        {
            problems.Add(Catalogue.LimitExceeded, Position.Start,
                $"The size of a scenario is limited to {Limits.ScenarioCharacters >> 20} MB. Put large tables in data files.");
            return null;
        }

        var reader = new YamlReader(text, problems, includedAs);
        try
        {
            return reader.ReadDocument();
        }
        catch (StopReadingException)
        {
            return null;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            // An unclosed bracket can surface as an InvalidOperationException, which has no mark.
            Position position = error is YamlException marked ? At(marked.Start) : reader.lastRead;
            Position? bracket = reader.openBrackets.Count > 0 ? reader.openBrackets.Peek() : null;
            YamlFaults.Explain(text, position, (error as YamlException)?.Message, bracket, problems);
            return null;
        }
    }

    private static Position At(Mark mark) => new((int)Math.Max(1, mark.Line), (int)Math.Max(1, mark.Column));

    private YamlNode ReadDocument()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
        {
            return new YamlMap(Position.Start, []);
        }

        YamlNode root = ReadNode(depth: 0);
        parser.Consume<DocumentEnd>();
        if (parser.Accept<DocumentStart>(out DocumentStart? second))
        {
            problems.Add(Catalogue.InvalidYaml, At(second.Start), "A file holds one scenario. Remove this second document.");
        }

        return root;
    }

    private YamlNode ReadNode(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out AnchorAlias? alias))
        {
            return anchors.TryGetValue(alias.Value, out YamlNode? anchored)
                ? anchored
                : throw Stop(Catalogue.InvalidYaml, At(alias.Start), $"No anchor {Quote("&" + alias.Value)} ends above this alias.");
        }

        NodeEvent start = parser.Consume<NodeEvent>();
        Position position = lastRead = At(start.Start) with { File = includedAs };
        CheckNesting(depth, position);
        bool isBracketed = start is SequenceStart { Style: SequenceStyle.Flow } or MappingStart { Style: MappingStyle.Flow };
        if (isBracketed)
        {
            openBrackets.Push(position);
        }

        YamlNode node = start switch
        {
            Scalar scalar => new YamlScalar(
                position, scalar.Value, scalar.Style != ScalarStyle.Plain, scalar.Start.Line == scalar.End.Line),
            SequenceStart => ReadList(position, depth + 1),
            _ => ReadMap(position, depth + 1),
        };
        if (isBracketed)
        {
            openBrackets.Pop();
        }

        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = node;
        }

        CheckNesting(node.Depth - 1, position);
        return node.Size <= Limits.YamlNodes
            ? node
            : throw Stop(Catalogue.LimitExceeded, position, $"A scenario is limited to {Limits.YamlNodes} values, aliases expanded.");
    }

    private void CheckNesting(int depth, Position position)
    {
        if (depth > Limits.YamlNesting)
        {
            throw Stop(Catalogue.LimitExceeded, position, $"YAML nesting is limited to {Limits.YamlNesting} levels.");
        }
    }

    private YamlList ReadList(Position position, int depth)
    {
        List<YamlNode> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth));
        }

        return new YamlList(position, items);
    }

    private YamlMap ReadMap(Position position, int depth)
    {
        List<YamlEntry> entries = [];
        List<YamlEntry> merged = [];
        Dictionary<string, Position> seen = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            YamlNode key = ReadNode(depth);
            YamlNode value = ReadNode(depth);
            YamlFaults.CheckQuotes(key, value, problems);
            if (key is not YamlScalar name)
            {
                problems.Add(Catalogue.InvalidYaml, key.Position, $"A key must be a word, but this is {key.Description}.");
            }
            else if (name is { Text: MergeKey, IsQuoted: false })
            {
                merged.AddRange(EntriesToMerge(value));
            }
            else if (seen.TryGetValue(name.Text, out Position first))
            {
                problems.Add(Catalogue.RepeatedKey, name.Position, $"{Quote(name.Text)} is already given on line {first.Line}. Keep one of them.");
            }
            else
            {
                seen[name.Text] = name.Position;
                entries.Add(new YamlEntry(name, value));
            }
        }

        HashSet<string> taken = [.. seen.Keys];
        return new YamlMap(position, [.. entries, .. merged.Where(entry => taken.Add(entry.Key.Text))]);
    }

    private IEnumerable<YamlEntry> EntriesToMerge(YamlNode source)
    {
        IReadOnlyList<YamlNode> maps = source is YamlList list ? list.Items : [source];
        if (!maps.All(map => map is YamlMap))
        {
            problems.Add(Catalogue.InvalidYaml, source.Position, $"'<<' merges keys and values, but this is {source.Description}.");
        }

        return maps.OfType<YamlMap>().SelectMany(map => map.Entries);
    }

    private StopReadingException Stop(Rule rule, Position position, string message)
    {
        problems.Add(rule, position, message);
        return new StopReadingException();
    }

    private sealed class StopReadingException : Exception;
}
