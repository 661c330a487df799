namespace AgeDsl.Data;

/// <summary>Reads the Lowestoft files of ICES assessments as a grid with a header: <c>year</c>, <c>total</c>, and a column for each age.</summary>
internal sealed class LowestoftGrid(SourceFile source)
{
    private const int FirstTuningCode = 101;

    private readonly WordLines lines = new(source, skipped: 1, separators: ",");

    /// <summary>Null if the file is not in that format, which is known by the numbers under its title.</summary>
    /// <param name="survey">Which of a tuning file's surveys to read.</param>
    public static List<Cell[]>? TryRead(SourceFile source, string? survey)
    {
        double?[][] top = [.. TextGrid.Aligned(source, source.Text.Split('\n', 12).Take(11), ",").Skip(1)
            .Where(line => line.Length > 0).Select(line => line.Select(cell => cell.Number).ToArray())];
        return top switch
        {
            [[1, > 0 and < 100], [> 1800, > 1800], [>= 0, >= 0], [1 or 2 or 3 or 5], ..] => new LowestoftGrid(source).Matrix(),
            [[>= FirstTuningCode and < 200], _, [> 1800, > 1800], [_, _, >= 0, >= 0], [>= 0, >= 0], ..] => new LowestoftGrid(source).Survey(survey),
            _ => null,
        };
    }

    private static Cell[] Header(Cell at, IEnumerable<string> names) => [.. names.Select(name => at with { Text = name })];

    private static Cell Made(Cell at, double? number) => at with { Text = Invariant($"{number:R}") };

    private static IEnumerable<string> Names(IEnumerable<int> ages) => ages.Select(age => Invariant($"{age}"));

    private static Cell[] WithTotal(Cell[] values) =>
        [Made(values[0], values.All(cell => cell.Number >= 0) ? values.Sum(cell => cell.Number) : null), .. values];

    private int[] Range(string what, int most)
    {
        Cell[] ends = lines.Take(2, $"the first and last {what}");
        int first = lines.Whole(ends[0], 0, most, $"the first {what}");
        return [.. Enumerable.Range(first, lines.Whole(ends[1], first, most, $"the last {what}") - first + 1)];
    }

    private List<Cell[]> Matrix()
    {
        Cell kind = lines.Take(2, "the file's index")[0];
        (int[] years, int[] ages) = (Range("year", 9999), Range("age", Limits.OldestAge));
        int layout = (int)lines.Take(1, "the layout")[0].Number!.Value;
        Cell[] Values(int count) => lines.Take(count, count == 1 ? "a value" : "a value for each age") is var line
            && line.Skip(count).FirstOrDefault(cell => cell.Number > 0) is { Source: not null } extra
            ? throw extra.Refuse(Catalogue.MalformedTable, Invariant($"The file states {count} value(s) a row, but this row has more."))
            : line[..count];
        Cell[] OfYear(int year, Cell[] values) => [Made(values[0], year), .. values];

        source.Remark(Invariant($"A Lowestoft file, for the years {years[0]}..{years[^1]} and the ages {ages[0]}..{ages[^1]}."));
        source.HoldsEstimates = true;
        List<Cell[]> grid = layout switch
        {
            1 => [Header(kind, ["year", "total", .. Names(ages)]), .. years.Select(year => OfYear(year, WithTotal(Values(ages.Length))))],
            2 => [Header(kind, Names(ages)), Values(ages.Length)],
            3 => [Header(kind, Names(ages)), [.. Enumerable.Repeat(Values(1)[0], ages.Length)]],
            _ => [Header(kind, ["year", "total"]), .. years.Select(year => OfYear(year, Values(1)))],
        };
        return lines.Peek is [{ Number: not null } beyond, ..]
            ? throw beyond.Refuse(Catalogue.MalformedTable, "The file has more rows than its years and layout state.")
            : grid;
    }

    private List<Cell[]> Survey(string? wanted)
    {
        Cell code = lines.Take(1, "the number of surveys")[0];
        Dictionary<string, List<Cell[]>> surveys = new(StringComparer.OrdinalIgnoreCase);
        for (int count = (int)code.Number!.Value - FirstTuningCode + 1; count > 0; count--)
        {
            Cell[] name = lines.Take(0, "a survey's name");
            int[] years = Range("year", 9999);
            lines.Take(4, "the survey's sex, effort code and timing");
            int[] ages = Range("age", Limits.OldestAge);

            // A negative value is a missing one, and a year with nothing else is left out.
            surveys[string.Join(' ', name.Select(word => word.Text))] =
            [
                Header(name[0], ["year", "effort", "total", .. Names(ages)]),
                .. from year in years
                   let line = lines.Take(1 + ages.Length, "the effort and a value for each age")
                   let rates = line[1..(1 + ages.Length)]
                       .Select(cell => Made(cell, cell.Number >= 0 && line[0].Number > 0 ? cell.Number / line[0].Number : null)).ToArray()
                   where rates.Any(rate => !rate.IsEmpty)
                   select (Cell[])[Made(line[0], year), line[0], .. WithTotal(rates)],
            ];
        }

        string chosen = wanted ?? (surveys.Count == 1 ? surveys.Keys.First() : "");
        source.Remark($"Survey '{chosen}' of a Lowestoft tuning file, divided by its effort.");
        source.HoldsEstimates = true;
        return surveys.GetValueOrDefault(chosen)
            ?? throw code.Refuse(Catalogue.MalformedTable, $"Name one of this file's surveys with 'sheet'. {Suggest(chosen, surveys.Keys)}");
    }
}
