namespace AgeDsl.Data;

/// <summary>Finds the columns of labels that tell species, structures or methods apart.</summary>
internal static class Mixtures
{
    private const int MostLabels = 200;
    private const int MostStructures = 12;
    private const int MostWordsOfLabel = 4;

    /// <summary>The different labels in a column, whatever their case. Missing ones do not count.</summary>
    public static string[] Labels(Table table, int column)
    {
        IEnumerable<Cell> named = table.CellsOf(column).DistinctBy(cell => cell.Text).Where(cell => !cell.IsUnnamed);
        return [.. named.Select(cell => cell.Text).DistinctBy(Table.Key).Take(MostLabels + 1)];
    }

    /// <summary>Whether a column is of species or of structures, by its heading or its labels. Otherwise unknown.</summary>
    public static Meaning KindOf(Table table, int column)
    {
        Meaning meaning = Vocabulary.MeaningOf(table.Header[column].FullName);
        if (meaning is Meaning.Species or Meaning.Structure)
        {
            return meaning;
        }

        string[] labels = meaning is Meaning.Note or Meaning.Reader ? [] : Labels(table, column);
        bool mostAreStructures = 2 * labels.Count(NamesStructure) > labels.Length;
        return labels.Length is > 1 and <= MostStructures && mostAreStructures ? Meaning.Structure : Meaning.Unknown;
    }

    // A remark that mentions the otolith is longer than a label.
    private static bool NamesStructure(string label)
    {
        string[] words = Vocabulary.WordsOf(label);
        return words.Length <= MostWordsOfLabel && !label.Any(char.IsAsciiDigit) && words.Any(Vocabulary.IsStructure);
    }

    public static bool IsMixture(Table table, int column)
    {
        if (KindOf(table, column) == Meaning.Unknown)
        {
            return false;
        }

        // A column headed "specimen" in short, or "structure id", has a value for each fish.
        int labels = Labels(table, column).Length;
        return labels is > 1 and <= MostLabels && labels <= Math.Max(2, table.Rows.Count / 3);
    }

    public static void WarnOfUnusedLabels(Table table)
    {
        int[] mixtures = [.. ColumnAccount.Unused(table).Where(column => IsMixture(table, column) && !HoldsAges(table, column))];
        foreach (int column in mixtures)
        {
            string name = table.NameOf(column);
            string[] labels = Labels(table, column);
            string remedy = YamlText.Map([new(name, YamlText.Of(labels[0]))]);
            table.Source.Warn($"Rows that differ in {Quote(name)} are pooled: {List(labels)}. "
                + $"To keep them apart, give each a data set of its own, as with where: {remedy}. "
                + "To pool them on purpose, list them all under 'where'.");
        }
    }

    /// <summary>
    /// Whether a grouping column divides the readings of a fish into sets that are not repeats of one another. One that
    /// only describes the reader, or numbers the occasion, does not.
    /// </summary>
    public static bool DividesReadings(Table table, int column, List<RowsOfFish> fish, NamedTurn[] turns)
    {
        string LabelOf(Cell[] row) => Table.Key(row[column].Text);
        bool Varies(IEnumerable<Cell[]> rows) => rows.DistinctBy(LabelOf).Skip(1).Any();

        Meaning meaning = Vocabulary.MeaningOf(table.Header[column].FullName);
        bool leavesRepeats = turns.Length > 1 || fish.Any(one => one.Rows.CountBy(LabelOf).Any(label => label.Value > 1));
        if (!leavesRepeats || meaning is Meaning.Occasion or Meaning.Age or Meaning.Score || !fish.Any(one => Varies(one.Rows)))
        {
            return false;
        }

        string ReaderOf(Cell[] row) => turns[0].Name is { } name ? row[name].Text : "";
        bool isReadInSeveral = fish.Any(one => one.Rows.GroupBy(ReaderOf).Any(Varies));
        return isReadInSeveral || KindOf(table, column) != Meaning.Unknown;
    }

    // A column headed "SP" may hold the ages from spines.
    private static bool HoldsAges(Table table, int column)
    {
        var facts = new ColumnFacts(table, column);
        return facts.CouldBeAges && table.Used.Any(used => Likeness.Of(facts, new ColumnFacts(table, used)).IsAsReaders);
    }
}
