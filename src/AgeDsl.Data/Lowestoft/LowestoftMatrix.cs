namespace AgeDsl.Data;

/// <summary>A Lowestoft file of catches, weights, maturity or mortality.</summary>
internal sealed class LowestoftMatrix(LowestoftLines lines)
{
    private const string ByAge = "a value for each age";

    private enum Layout { ByYearAndAge = 1, ByAge = 2, Constant = 3, ByYear = 5 }

    public Table Read()
    {
        int[] years = lines.TakeYears();
        int[] ages = LowestoftLines.Run(lines.TakeNumbers(2, "the first and last age"), Limits.OldestAge, "age");
        Cell code = lines.TakeNumbers(1, "the layout")[0];
        lines.Source.Remark(Invariant($"A Lowestoft file, for the years {years[0]}..{years[^1]} and the ages {ages[0]}..{ages[^1]}."));

        var rows = new LowestoftRows(code);
        Table table = (Layout)WordLines.Whole(code, 0, int.MaxValue, "a layout code") switch
        {
            Layout.ByYearAndAge => ByYearAndAge(rows, years, ages),
            Layout.ByYear => ByYear(rows, years, ages),
            Layout.ByAge => EveryYear(rows, lines.TakeValues(ages.Length, ByAge, mayWrap: true), ages),
            Layout.Constant => EveryYear(rows, [.. Enumerable.Repeat(lines.TakeValues(1, "a value")[0], ages.Length)], ages),
            _ => throw code.Refuse(
                Catalogue.MalformedTable,
                $"{Quote(code.Text)} is not a layout code. They are 1 (by year and age), 2 (by age), 3 (one value) and 5 (by year)."),
        };

        if (lines.Peek is [{ IsWord: false } beyond, ..])
        {
            throw beyond.Refuse(Catalogue.MalformedTable, "The file has more rows than its years and layout state.");
        }

        if (lines.Peek is [var words, ..])
        {
            lines.Source.Remark(Invariant($"Not used: the text from line {words.Line} on."));
        }

        LowestoftLines.TellOfSurplus(lines.TakeSurplus());
        return table;
    }

    private static Table EveryYear(LowestoftRows rows, Cell[] values, int[] ages)
    {
        rows.Add(values);
        return rows.ToTable([], ages);
    }

    private Table ByYearAndAge(LowestoftRows rows, int[] years, int[] ages)
    {
        foreach (int year in years)
        {
            Cell[] values = lines.TakeValues(ages.Length, ByAge);
            rows.Add([LowestoftRows.Made(values[0], year), rows.Total(year, values), .. values]);
        }

        return rows.ToTable(["year", "total"], ages);
    }

    // FLCore takes the value as one for all ages together, and SAM as one for each. Both are offered.
    private Table ByYear(LowestoftRows rows, int[] years, int[] ages)
    {
        foreach (int year in years)
        {
            Cell value = lines.TakeValues(1, "a value")[0];
            rows.Add([LowestoftRows.Made(value, year), value, .. Enumerable.Repeat(value, ages.Length)]);
        }

        return rows.ToTable(["year", "total"], ages);
    }
}
