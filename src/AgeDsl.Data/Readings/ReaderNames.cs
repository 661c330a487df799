using System.Text.RegularExpressions;

namespace AgeDsl.Data;

/// <summary>The readers of a table that names them, and the spellings under which each appears.</summary>
internal sealed partial class ReaderNames(string[] names, Dictionary<string, int> indexOfSpelling)
{
    /// <summary>Who read an age that has no name beside it.</summary>
    private const string Unnamed = "unnamed";

    public string[] Names => names;

    /// <param name="listed">What the scenario gives under <c>readers</c>.</param>
    public static ReaderNames Of(Table table, NamedTurn[] turns, IReadOnlyList<KeyValuePair<string, IReadOnlyList<string>>> listed)
    {
        IEnumerable<Cell> named = table.Rows.SelectMany(row => turns.Where(turn => HasReader(row, turn)).Select(turn => NameIn(row, turn)));
        Cell[] present = [.. named.DistinctBy(name => name.Text)];

        bool LacksName(Cell[] row, NamedTurn turn) => turn.Name is { } name && row[name].IsEmpty && !row[turn.Age].IsMissing;
        Cell[][] nameless = [.. table.Rows.Where(row => turns.Any(turn => LacksName(row, turn)))];
        if (nameless.Length > 0)
        {
            string fate = listed.Count > 0 ? "are left out" : $"are given to one reader, '{Unnamed}'";
            table.Source.Warn($"Ages with no reader's name {fate}: {Rows.Lines(nameless)}.");
        }

        return listed.Count > 0 ? Listed(listed, present, table.Header[turns[0].Name ?? turns[0].Age].Cell) : Unlisted(present);
    }

    /// <summary>A name without its punctuation, and with every accented letter alike however it is encoded.</summary>
    public static string Outline(string name)
    {
        string outline = string.Concat(Accented().Replace(name, "?").Where(letter => char.IsAsciiLetterOrDigit(letter) || letter == '?'));
        return outline.Any(char.IsAsciiLetter) ? outline.ToUpperInvariant() : name.ToUpperInvariant();
    }

    public int? IndexOf(Cell[] row, NamedTurn turn) => indexOfSpelling.TryGetValue(NameIn(row, turn).Text, out int index) ? index : null;

    public bool IsUnlisted(Cell[] row, NamedTurn turn) => IndexOf(row, turn) is null;

    [GeneratedRegex(@"\p{L}\p{M}+|[\p{L}-[A-Za-z]]")]
    private static partial Regex Accented();

    private static bool HasReader(Cell[] row, NamedTurn turn) =>
        !row[turn.Age].IsMissing || (turn.Name is { } name && !row[name].IsUnnamed);

    private static Cell NameIn(Cell[] row, NamedTurn turn) =>
        turn.Name is { } name && !row[name].IsEmpty ? row[name] : row[turn.Age] with { Text = Unnamed };

    private static ReaderNames Listed(IReadOnlyList<KeyValuePair<string, IReadOnlyList<string>>> listed, Cell[] present, Cell heading)
    {
        string[] inTable = [.. present.Select(name => name.Text)];
        Dictionary<string, int> indexOfSpelling = new(StringComparer.OrdinalIgnoreCase);
        foreach ((int index, (_, IReadOnlyList<string> spellings)) in listed.Index())
        {
            foreach (string spelling in spellings.Select(Cell.Clean))
            {
                if (!indexOfSpelling.TryAdd(spelling, index) && indexOfSpelling[spelling] != index)
                {
                    heading.Report(Catalogue.MalformedTable, $"{Quote(spelling)} is listed for two readers.");
                }
                else if (!inTable.Contains(spelling, StringComparer.OrdinalIgnoreCase))
                {
                    heading.Report(Catalogue.MalformedTable, $"No row has the reader {Quote(spelling)}. {Suggest(spelling, inTable)}");
                }
            }
        }

        string[] others = [.. inTable.Where(name => !indexOfSpelling.ContainsKey(name))];
        if (others.Length > 0)
        {
            heading.Source.Remark($"Not used: the readings of {List(others)}.");
        }

        return new ReaderNames([.. listed.Select(reader => reader.Key)], indexOfSpelling);
    }

    private static ReaderNames Unlisted(Cell[] present)
    {
        IEnumerable<Cell> ordered = present.OrderBy(name => name.Text, StringComparer.Ordinal);
        Cell[] names = [.. ordered.DistinctBy(name => name.Text, StringComparer.OrdinalIgnoreCase)];
        foreach (IGrouping<string, Cell> alike in names.GroupBy(name => Outline(name.Text)))
        {
            if (alike.ToArray() is [var first, var second, ..])
            {
                second.Report(
                    Catalogue.MalformedTable,
                    $"{Quote(first.Text)} and {Quote(second.Text)} may be one reader spelt in two ways. "
                    + "List the 'readers', joining spellings as in { anna: [Anna, Anna.] }.");
            }
        }

        Dictionary<string, int> indexOfSpelling =
            names.Index().ToDictionary(name => name.Item.Text, name => name.Index, StringComparer.OrdinalIgnoreCase);
        return new ReaderNames([.. names.Select(name => name.Text)], indexOfSpelling);
    }
}
