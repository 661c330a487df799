namespace AgeDsl.Data.Sam;

/// <summary>A Lowestoft table by year and age.</summary>
/// <param name="years">Null where one row serves all years.</param>
internal sealed class AgeGrid(Table table, YearRange? years)
{
    /// <summary>Stands for the age of an index of biomass.</summary>
    public const int NoAge = -1;

    private Dictionary<int, Cell[]> Rows => field ??= table.Rows.ToDictionary(row => years is null ? 0 : (int)row[0].Number!.Value);

    private Dictionary<int, int> Columns => field ??=
        table.AllColumns.Where(column => table.Header[column].Cell.Age is not null).ToDictionary(column => table.Header[column].Cell.Age!.Value);

    public Cell Start => table.Start;

    public YearRange? Years => years;

    public double Time => table.Lowestoft?.Timing?.Middle ?? 0;

    /// <summary>Empty for an index of biomass.</summary>
    public int[] Ages => field ??= [.. Columns.Keys.Order()];

    /// <summary>Those that are above 0. SAM takes any other as missing.</summary>
    public IEnumerable<(int Year, int Age, double Value)> Observed =>
        from year in Rows.Keys
        from age in Ages.DefaultIfEmpty(NoAge)
        where this[year, age] > 0
        select (year, age, this[year, age]!.Value);

    /// <summary>Null if it is missing, or lies outside the table.</summary>
    public double? this[int year, int age] => CellAt(year, age) is { IsMissing: false } cell ? cell.Number : null;

    public static AgeGrid Read(SourceFile source)
    {
        Table table = LowestoftFile.TryReadMatrix(source) ?? throw source.Refuse(
            Catalogue.MalformedTable, Position.Start, "This is not a Lowestoft table: two lines of text, the years, the ages, a layout code and the values.");
        bool hasYears = table.NameOf(0) == "year";
        return new AgeGrid(table, hasYears ? new YearRange((int)table.Rows[0][0].Number!.Value, (int)table.Rows[^1][0].Number!.Value) : null);
    }

    /// <summary>Refuses a value that is missing or out of range.</summary>
    public double Needed(int year, int age, double most)
    {
        if (CellAt(year, age) is not { } cell)
        {
            throw Start.Refuse(Catalogue.MalformedTable, Invariant($"This table has no value for year {year}, age {age}, which the model needs."));
        }

        string range = double.IsFinite(most) ? Invariant($"from 0 to {most}") : "of 0 or more";
        return this[year, age] is { } value && value >= 0 && value <= most
            ? value
            : throw cell.Refuse(Catalogue.InvalidCell, $"{Quote(cell.Text)} is not a number {range}.");
    }

    private Cell? CellAt(int year, int age)
    {
        int column = age == NoAge ? table.Header.Count - 1 : Columns.GetValueOrDefault(age, -1);
        return column >= 0 && Rows.TryGetValue(years is null ? 0 : year, out Cell[]? row) ? row[column] : null;
    }
}
