namespace AgeDsl.Data;

/// <summary>The heading of a column of readings, taken apart.</summary>
/// <param name="Turn">What numbers the reader or the reading, as the 2 of "R2" or "scale 2". Empty if nothing does.</param>
/// <param name="NamesReader">Whether the turn is marked as a reader's, as in "R2" or "ager B".</param>
/// <param name="Rest">Its other words, without those that any such heading could have.</param>
internal sealed record HeadingParts(ColumnFacts Column, string Turn, bool NamesReader, string[] Rest)
{
    private static readonly HashSet<string> Ordinals =
    [
        "first", "second", "third", "fourth", "original", "initial", "primary", "secondary", "test", "reread", "st", "nd", "rd", "th",
    ];

    public IEnumerable<string> Structures => Rest.Where(Vocabulary.IsStructure);

    public static HeadingParts Of(ColumnFacts column)
    {
        List<string> turn = [];
        List<string> rest = [];
        bool namesReader = false;
        bool followsReaderWord = false;
        foreach (string word in column.Words)
        {
            bool isNumber = char.IsAsciiDigit(word[0]);
            bool isName = followsReaderWord && !Vocabulary.IsStructure(word) && !Vocabulary.IsGeneral(word);
            if (isNumber || isName || Ordinals.Contains(word))
            {
                turn.Add(word);
                namesReader |= followsReaderWord;
            }
            else if (!Vocabulary.IsGeneral(word) && !Vocabulary.IsReaderWord(word))
            {
                rest.Add(word);
            }

            followsReaderWord = Vocabulary.IsReaderWord(word);
        }

        return new HeadingParts(column, string.Join(' ', turn), namesReader, [.. rest]);
    }
}
