namespace AgeDsl.Data;

/// <summary>Steps through the lines of a file in which a value is known by its position.</summary>
internal sealed class WordLines(SourceFile source)
{
    private readonly string[] text = source.Text.Split('\n');
    private readonly List<Cell[]> words = TextGrid.Aligned(source, source.Text.Split('\n'));
    private int next;

    /// <summary>The next line that holds more than a comment, without moving past it.</summary>
    public Cell[]? Peek => words.Skip(next).FirstOrDefault(line => line.Length > 0);

    /// <summary>Refuses a cell that is not a whole number within these bounds.</summary>
    public static int Whole(Cell cell, int least, int most, string what)
    {
        if (cell.Number is { } number && double.IsInteger(number) && number >= least && number <= most)
        {
            return (int)number;
        }

        string message = Invariant($"{Quote(cell.Text)} is not {what}, a whole number from {least} to {most}.");
        throw cell.Refuse(Catalogue.InvalidCell, message);
    }

    /// <summary>Moves to just after the next line that starts with these words.</summary>
    public void Find(params string[] marker)
    {
        bool IsMarked(string line)
        {
            string[] lead = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            return lead.Take(marker.Length).SequenceEqual(marker, StringComparer.OrdinalIgnoreCase);
        }

        int found = Array.FindIndex(text, next, IsMarked);
        if (found < 0)
        {
            throw source.Refuse(Catalogue.MalformedTable, Position.Start, $"There is no line '{string.Join(' ', marker)}'.");
        }

        next = found + 1;
    }

    /// <summary>The next line, which must start with <paramref name="count"/> numbers.</summary>
    public Cell[] Take(int count, string what)
    {
        if (Peek is not { } line)
        {
            var end = new Position(Math.Max(1, next), 1);
            throw source.Refuse(Catalogue.MalformedTable, end, $"The file ends before {what}.");
        }

        next = line.Line();
        if (line.TakeWhile(cell => cell.Number is not null).Count() < count)
        {
            Cell fault = line.FirstOrDefault(cell => cell.Number is null, line[^1]);
            throw fault.Refuse(Catalogue.MalformedTable, Invariant($"Expected {count} number(s) here: {what}."));
        }

        return line;
    }

    /// <summary>The whole number that starts the next line.</summary>
    public int TakeWhole(int least, int most, string what) => Whole(Take(1, what)[0], least, most, what);
}
