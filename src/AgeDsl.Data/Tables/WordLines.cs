namespace AgeDsl.Data;

/// <summary>Steps through the lines of a file in which a value is known by its position.</summary>
/// <param name="skipped">How many lines of title come first.</param>
/// <param name="separators">What divides values besides spaces.</param>
internal sealed class WordLines(SourceFile source, int skipped = 0, string separators = "")
{
    private readonly string[] text = source.Text.Split('\n');
    private readonly List<Cell[]> words = TextGrid.Aligned(source, source.Text.Split('\n'), separators);
    private int next = skipped;

    /// <summary>The next line that holds more than a comment, without moving past it.</summary>
    public Cell[]? Peek => next < words.Count && words.FindIndex(next, line => line.Length > 0) is >= 0 and var index ? words[index] : null;

    /// <summary>Moves to just after the next line that starts with these words.</summary>
    public void Find(params string[] marker)
    {
        int found = Array.FindIndex(text, next, line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Take(marker.Length).SequenceEqual(marker, StringComparer.OrdinalIgnoreCase));
        next = found >= 0 ? found + 1 : throw source.Refuse(Catalogue.MalformedTable, Position.Start, $"There is no line '{string.Join(' ', marker)}'.");
    }

    /// <summary>The next line, which must start with <paramref name="count"/> numbers.</summary>
    public Cell[] Take(int count, string what)
    {
        Cell[] line = Peek ?? throw source.Refuse(Catalogue.MalformedTable, new Position(Math.Max(1, next), 1), $"The file ends before {what}.");
        next = line[0].Position.Line;
        return line.Take(count).Count(cell => cell.Number is not null) == count
            ? line
            : throw line.FirstOrDefault(cell => cell.Number is null, line[^1])
                .Refuse(Catalogue.MalformedTable, Invariant($"Expected {count} number(s) here: {what}."));
    }

    public int Whole(Cell cell, int least, int most, string what) => cell.Number is { } number && double.IsInteger(number) && number >= least && number <= most
        ? (int)number
        : throw source.Refuse(Catalogue.InvalidCell, cell.Position, Invariant($"{Quote(cell.Text)} is not {what}, a whole number from {least} to {most}."));
}
