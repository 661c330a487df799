using System.Text.RegularExpressions;

namespace AgeDsl.Data;

/// <summary>A row for each reading, or for each pair of readings, with the reader's name beside the age.</summary>
internal static partial class NamedReadings
{
    /// <param name="fishColumn">Without one, each row is a fish.</param>
    public static (string[] Readers, ReadFish[] Fish) Read(
        ReadingRows rows, string? fishColumn, IReadOnlyList<string> readerColumns, IReadOnlyList<string> ageColumns)
    {
        Table table = rows.Table;
        int? fish = fishColumn is null ? null : table.Column(fishColumn);
        (int Name, int Age)[] turns = [.. readerColumns.Select(table.Column).Zip(ageColumns.Select(table.Column))];
        foreach (Cell[] row in table.Rows)
        {
            foreach (int column in turns.Where(turn => !row[turn.Age].IsMissing).SelectMany(turn => new[] { turn.Name, fish ?? turn.Name })
                .Distinct().Where(column => row[column].IsEmpty))
            {
                table.ReportMissing(row, column);
            }
        }

        Cell[] present = [.. table.Rows.SelectMany(row => turns.Select(turn => row[turn.Name])).Where(name => !name.IsEmpty).DistinctBy(name => name.Text)];
        (string[] readers, Dictionary<string, int> readerOf) = rows.File.Readers.Count > 0
            ? Listed(rows.File.Readers, present, table.Header[turns[0].Name])
            : Unlisted(present);
        table = table.Without(row => !turns.Any(turn => readerOf.ContainsKey(row[turn.Name].Text)), "no reader of theirs is under 'readers'");

        IEnumerable<AgeReading> ReadingsIn(Cell[] row) =>
            from turn in turns
            let age = table.Age(row, turn.Age)
            where age is not null && readerOf.ContainsKey(row[turn.Name].Text)
            select new AgeReading(readerOf[row[turn.Name].Text], age.Value, Groups: rows.GroupsOf(row));

        // A reading stands in every pair that it is part of, and counts once. Only a pair of a reader with themselves shows the same age twice.
        IEnumerable<AgeReading> Once(IEnumerable<Cell[]> pairs) => pairs
            .SelectMany(row => ReadingsIn(row).GroupBy(reading => (reading.Reader, reading.Age)).SelectMany(alike => alike.Index()))
            .DistinctBy(each => (each.Index, each.Item.Reader, each.Item.Age))
            .Select(each => each.Item);

        ReadFish FishOf(IGrouping<string, Cell[]> own) => new(own.Key, rows.CountOf(own.First()),
        [
            .. (turns.Length > 1 ? Once(own) : own.SelectMany(ReadingsIn))
                .GroupBy(reading => reading.Reader)
                .SelectMany(reader => reader.Select((reading, repeat) => reading with { Repeat = repeat })),
        ]);

        return (readers, [.. table.Rows.GroupBy(row => fish is { } column ? row[column].Text : ReadingRows.LineOf(row)).Select(FishOf)]);
    }

    private static (string[], Dictionary<string, int>) Listed(IReadOnlyList<KeyValuePair<string, IReadOnlyList<string>>> listed, Cell[] present, Cell heading)
    {
        Dictionary<string, int> readerOf = new(StringComparer.OrdinalIgnoreCase);
        string[] names = [.. present.Select(name => name.Text)];
        foreach ((int index, string alias) in listed.SelectMany((reader, index) => reader.Value.Select(alias => (index, alias))))
        {
            if (!readerOf.TryAdd(alias, index) && readerOf[alias] != index)
            {
                heading.Report(Catalogue.MalformedTable, $"{Quote(alias)} is listed for two readers.");
            }
            else if (!names.Contains(alias, StringComparer.OrdinalIgnoreCase))
            {
                heading.Report(Catalogue.MalformedTable, $"No row has the reader {Quote(alias)}. {Suggest(alias, names)}");
            }
        }

        return ([.. listed.Select(reader => reader.Key)], readerOf);
    }

    private static (string[], Dictionary<string, int>) Unlisted(Cell[] present)
    {
        Cell[] names = [.. present.OrderBy(name => name.Text, StringComparer.Ordinal).DistinctBy(name => name.Text, StringComparer.OrdinalIgnoreCase)];
        foreach (Cell[] alike in names.GroupBy(name => Outline(name.Text)).Where(alike => alike.Key.Any(char.IsAsciiLetter) && alike.Count() > 1)
            .Select(alike => alike.ToArray()))
        {
            alike[1].Report(
                Catalogue.MalformedTable,
                $"{Quote(alike[0].Text)} and {Quote(alike[1].Text)} may be one reader spelt in two ways. List the 'readers', joining spellings as in {{ anna: [Anna, Anna.] }}.");
        }

        return ([.. names.Select(name => name.Text)], names.Index().ToDictionary(name => name.Item.Text, name => name.Index, StringComparer.OrdinalIgnoreCase));
    }

    // A name without its punctuation, and with every accented letter alike however it is encoded.
    private static string Outline(string name) =>
        string.Concat(Accented().Replace(name, "?").Where(letter => char.IsAsciiLetterOrDigit(letter) || letter == '?')).ToUpperInvariant();

    [GeneratedRegex(@"\p{L}\p{M}+|[\p{L}-[A-Za-z]]")]
    private static partial Regex Accented();
}
