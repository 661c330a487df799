namespace AgeDsl.Data;

/// <summary>Steps through the lines of one of AgeingError's files, in which a value is known by its position.</summary>
internal sealed class WordLines(SourceFile source)
{
    private readonly string[] text = source.Text.Split('\n');
    private readonly List<Cell[]> words = TextGrid.Aligned(source.Text.Split('\n'));
    private int next;

    /// <summary>The next line that holds more than a comment, without moving past it.</summary>
    public Cell[]? Peek => words.Skip(next).FirstOrDefault(line => line.Length > 0);

    /// <summary>Moves to just after the first line that starts with these words. False if there is none.</summary>
    public bool TryFind(params string[] marker)
    {
        int found = Array.FindIndex(text, line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Take(marker.Length).SequenceEqual(marker, StringComparer.OrdinalIgnoreCase));
        next = found < 0 ? next : found + 1;
        return found >= 0;
    }

    public void Find(params string[] marker) =>
        _ = TryFind(marker) ? true : throw source.Refuse(Catalogue.MalformedTable, Position.Start, $"There is no line '{string.Join(' ', marker)}'.");

    /// <summary>The next line, which must start with <paramref name="count"/> numbers.</summary>
    public Cell[] Take(int count, string what)
    {
        Cell[] line = Peek ?? throw source.Refuse(Catalogue.MalformedTable, new Position(Math.Max(1, next), 1), $"The file ends before {what}.");
        next = line[0].Position.Line;
        return line.Take(count).Count(cell => cell.Number is not null) == count
            ? line
            : throw source.Refuse(Catalogue.MalformedTable, line.FirstOrDefault(cell => cell.Number is null, line[^1]).Position, Invariant($"Expected {count} number(s) here: {what}."));
    }

    public int Whole(Cell cell, int least, int most, string what) => cell.Number is { } number && double.IsInteger(number) && number >= least && number <= most
        ? (int)number
        : throw source.Refuse(Catalogue.InvalidCell, cell.Position, Invariant($"{Quote(cell.Text)} is not {what}, a whole number from {least} to {most}."));
}
