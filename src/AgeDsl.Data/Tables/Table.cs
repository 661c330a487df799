namespace AgeDsl.Data;

/// <summary>A header and the rows under it. Every kind of data is read through this.</summary>
/// <param name="Rows">Each as long as the header.</param>
internal sealed record Table(IReadOnlyList<Heading> Header, IReadOnlyList<Cell[]> Rows)
{
    private static readonly string AgeExpected = Invariant($"a whole age from 0 to {Limits.OldestAge}");

    /// <summary>The columns that have been asked for. Tables with fewer rows share it with the one they came from.</summary>
    public HashSet<int> Used { get; } = [];

    /// <summary>Rows and files that end before some column. That matters only if the column is used.</summary>
    public IReadOnlyList<Shortfall> Shortfalls { get; init; } = [];

    /// <summary>Set where it comes from a Lowestoft file.</summary>
    public LowestoftFacts? Lowestoft { get; init; }

    /// <summary>Whether the scenario says that the file has no header.</summary>
    public bool IsHeadless { get; init; }

    public SourceFile Source => Start.Source;

    /// <summary>Where a fault of the whole table is reported.</summary>
    public Cell Start => Header[0].Cell;

    public IEnumerable<int> AllColumns => Enumerable.Range(0, Header.Count);

    /// <summary>The columns that have a name.</summary>
    public IEnumerable<int> Columns => AllColumns.Where(column => IsHeadless || Header[column].IsWritten);

    /// <summary>Whether two names differ at most in letter case and spacing.</summary>
    public static bool Same(string left, string right) => left == right || Key(left) == Key(right);

    /// <summary>The same for all names that are <see cref="Same"/>.</summary>
    public static string Key(string name) =>
        string.Join(' ', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();

    public string NameOf(int column) => Header[column].Name;

    public IEnumerable<Cell> CellsOf(int column) => Rows.Select(row => row[column]);

    /// <summary>The column of this name, without counting it as used.</summary>
    public int? Find(string name)
    {
        int[] matches = Matches(name);
        if (matches is [_, var second, ..])
        {
            string choices = List([.. matches.Select(NameOf)]);
            string message = $"Two columns are named {Quote(name)}. Tell them apart as {choices}.";
            throw Header[second].Cell.Refuse(Catalogue.MalformedTable, message);
        }

        return matches is [var only] ? only : null;
    }

    /// <summary>The column of this name, which must exist. It counts as used.</summary>
    public int Column(string name)
    {
        if (Find(name) is { } column)
        {
            Used.Add(column);
            return column;
        }

        string hint = name.Contains(',')
            ? "In the scenario, write a list as [a, b]."
            : Suggest(name, Columns.Select(NameOf));
        throw Start.Refuse(Catalogue.MissingColumn, $"There is no column {Quote(name)}. {hint}");
    }

    /// <summary>Leaves out rows as the scenario asks, and has the report say how many and why.</summary>
    public Table Without(Func<Cell[], bool> isLeftOut, string reason)
    {
        Table kept = this with { Rows = [.. Rows.Where(row => !isLeftOut(row))] };
        if (kept.Rows.Count < Rows.Count)
        {
            Source.Remark(Invariant($"{Rows.Count - kept.Rows.Count} row(s) are left out because {reason}."));
        }

        return kept;
    }

    /// <summary>The number in a cell, or null if it is missing. Anything else is reported.</summary>
    public double? Number(Cell[] row, int column, string expected, Func<double, bool> allows)
    {
        if (row[column].IsMissing)
        {
            return null;
        }

        double? allowed = row[column].Number is { } number && allows(number) ? number : null;
        ReportUnless(allowed is not null, row[column], column, expected);
        return allowed;
    }

    public int? Age(Cell[] row, int column)
    {
        if (row[column].IsMissing)
        {
            return null;
        }

        int? age = row[column].Age;
        ReportUnless(age is not null, row[column], column, AgeExpected);
        return age;
    }

    /// <summary>A number of fish. A code for a missing age, such as 99, is a number like any other here.</summary>
    public int? Count(Cell[] row, int column)
    {
        if (row[column].IsUnnamed && row[column].IsMissing)
        {
            return null;
        }

        double? count = row[column].Number;
        bool isCount = count is >= 0 and <= Limits.FishInCell && double.IsInteger(count.Value);
        ReportUnless(isCount, row[column], column, "a whole number of fish");
        return isCount ? (int?)count : null;
    }

    public void ReportMissing(Cell[] row, int column) =>
        row[column].Report(Catalogue.InvalidCell, $"{Quote(NameOf(column))} is missing in this row.");

    // The closest kind of match that there is.
    private int[] Matches(string name)
    {
        Func<Heading, bool>[] kinds =
        [
            heading => heading.Name == name,
            heading => Same(heading.Name, name) || Same(heading.FullName, name),
            heading => heading.Aliases.Any(alias => Same(alias, name)),
        ];
        foreach (Func<Heading, bool> fits in kinds)
        {
            int[] matches = [.. AllColumns.Where(column => fits(Header[column]))];
            if (matches.Length > 0)
            {
                return matches;
            }
        }

        return [];
    }

    private void ReportUnless(bool isValid, Cell cell, int column, string expected)
    {
        if (!isValid || cell.IsAmbiguous)
        {
            cell.Report(Catalogue.InvalidCell, cell.Fault(NameOf(column), expected));
        }
    }
}

/// <summary>A row, or a whole file among several, that lacks some columns.</summary>
/// <param name="At">The row's last cell, or the file's header.</param>
internal sealed record Shortfall(Cell At, IReadOnlyList<int> Columns, bool IsWholeFile);
