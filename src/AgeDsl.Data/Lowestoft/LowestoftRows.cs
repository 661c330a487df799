namespace AgeDsl.Data;

/// <summary>Gathers a Lowestoft file's numbers as the rows of a table.</summary>
/// <param name="start">Where the table's faults are reported.</param>
internal sealed class LowestoftRows(Cell start)
{
    private readonly List<Cell[]> rows = [];
    private readonly List<int> yearsWithoutTotal = [];

    /// <summary>A cell with a number that the file implies, at the place of one that it holds. Empty for null.</summary>
    public static Cell Made(Cell at, double? number)
    {
        // With an exponent, no mark in it can be taken for one of thousands.
        string text = number is { } value && !double.IsInteger(value) ? Invariant($"{value:E16}") : Invariant($"{number:R}");
        bool wantsComma = at.Source.Notation.StatedMark == TextDecimalMark.Comma;
        return at with { Text = wantsComma ? text.Replace('.', ',') : text };
    }

    public void Add(Cell[] row) => rows.Add(row);

    /// <summary>The sum over ages. There is none where an age is missing or negative.</summary>
    public Cell Total(int year, Cell[] byAge)
    {
        bool isWhole = byAge.All(cell => !cell.IsMissing && cell.Number >= 0);
        if (!isWhole && byAge.Any(cell => cell.Number >= 0))
        {
            yearsWithoutTotal.Add(year);
        }

        return Made(byAge[0], isWhole ? byAge.Sum(cell => cell.Number) : null);
    }

    public Table ToTable(IEnumerable<string> leading, int[] ages, SurveyTiming? timing = null)
    {
        IEnumerable<string> names = leading.Concat(ages.Select(age => Invariant($"{age}")));
        Heading[] header = [.. names.Select(name => new Heading(start with { Text = name }))];
        return new Table(header, rows) { Lowestoft = new() { Timing = timing, YearsWithoutTotal = yearsWithoutTotal } };
    }
}
