using System.Text.RegularExpressions;

namespace AgeDsl.Data;

/// <summary>A grid divided at its header.</summary>
/// <param name="Headings">The rows of the header, from the top. None if the file has no header.</param>
internal sealed record HeaderPlace(IReadOnlyList<Cell[]> Headings, List<Cell[]> Body);

/// <summary>Tells a table's header from its titles, its row of units and its data.</summary>
internal sealed partial class HeaderSearch(List<Cell[]> grid, GridProfile profile, TableRequest request)
{
    private const int MostTitles = 60;
    private const int MostHeadingRows = 3;
    private const int LongestHeading = 40;
    private const int FewestSortedRows = 3;

    private SourceFile Source => grid[0][0].Source;

    private IEnumerable<int> TopRows => Enumerable.Range(0, Math.Min(MostTitles, grid.Count));

    /// <summary>Whether a refusal says that the file has no header.</summary>
    public static bool SaysNoHeader(Problem problem) => problem.Message.Contains("'header: false'", StringComparison.Ordinal);

    public HeaderPlace Find()
    {
        if (!request.HasHeader)
        {
            int firstData = Math.Max(0, grid.FindIndex(profile.IsData));
            TellOfTitles(firstData);
            return new HeaderPlace([], grid[firstData..]);
        }

        int named = request.Named.Count == 0 ? -1 : grid.FindIndex(HasAllNames);
        int first = named >= 0 ? named : ByShape();
        if (IsAmongData(first))
        {
            return Sorted(first);
        }

        bool isSettled = named >= 0 && IsComplete(grid[first]);
        int lowest = isSettled ? first : LowestHeading(first);
        int highest = HighestHeading(lowest);
        TellOfTitles(highest);

        int bodyStart = lowest + 1;
        if (bodyStart < grid.Count - 1 && IsUnits(grid[bodyStart]))
        {
            Source.Remark(Invariant($"Line {grid[bodyStart].Line()} gives the units."));
            bodyStart++;
        }

        return new HeaderPlace(grid[highest..(lowest + 1)], grid[bodyStart..]);
    }

    [GeneratedRegex(
        @"^(\(.*\)|\[.*\]|[mck]?m|in|inch(es)?|[mk]?g|grams?|t|tonnes|lbs?|oz|y|yrs?|years?|days?|%|#|n|no\.?|"
        + @"counts?|numbers?|units?|text|code|id|fraction|proportion|m/f|[dmy]+([-/.][dmy]+)+)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Unit();

    private static bool IsUnits(Cell[] row)
    {
        Cell[] filled = [.. row.Where(cell => !cell.IsMissing)];
        bool hasUnit = filled.Length > 0 || row.Any(cell => cell.Text == "-");
        return hasUnit && filled.All(cell => Unit().IsMatch(cell.Text));
    }

    private static bool IsSentence(Cell cell) =>
        cell.Text.Length > LongestHeading || cell.Text.Contains(": ", StringComparison.Ordinal)
        || cell.Text.Contains(" = ", StringComparison.Ordinal) || cell.Text.EndsWith(':');

    private bool HasAllNames(Cell[] row) =>
        row.Any(cell => cell.IsWord || row.Line() <= grid[Math.Min(MostTitles, grid.Count - 1)].Line())
        && request.Named.All(name => row.Any(cell => Table.Same(cell.Text, name)));

    // Every column of numbers has a heading of its own.
    private bool IsComplete(Cell[] row)
    {
        string[] names = [.. profile.NumberColumns.Select(column => row.At(column).Text)];
        return !names.Contains("") && names.Distinct().Count() == names.Length;
    }

    private int ByShape()
    {
        int firstWide = TopRows.FirstOrDefault(index => profile.IsWide(grid[index]));
        Cell[] top = grid[firstWide];
        bool hasWords = profile.Words(top) > 0;
        bool hasAges = profile.NumbersRise(top) && (hasWords || request.HasAgeHeadings);
        if (!profile.HasNumbers || (hasWords && !profile.IsData(top)) || hasAges)
        {
            return firstWide;
        }

        int headingLike = grid.FindIndex(row => profile.IsHeadingLike(row) && !IsOneWord(row) && !Footers.IsSummary(row));
        if (headingLike >= 0 && (!hasWords || profile.Numbers(grid[headingLike]) == 0))
        {
            return headingLike;
        }

        if (hasWords)
        {
            return firstWide;
        }

        // A header that names only a few columns is narrow, like a title.
        int above = firstWide - 1;
        if (above >= 0 && grid[above].Filled().Count() > 1 && profile.Words(grid[above]) > 0)
        {
            return above;
        }

        return NumberedReaders(firstWide);
    }

    private int NumberedReaders(int index)
    {
        Cell[] row = grid[index];
        double?[] numbers = [.. profile.NumberColumns.Select(column => row.At(column).Number)];
        bool countsFromOne = numbers.Length > 1 && numbers.Index().All(each => each.Item == each.Index + 1);
        if (!countsFromOne)
        {
            throw row[0].Refuse(
                Catalogue.MalformedTable,
                "The file seems to have no header: this row holds data. Add a row of headings, or give the data "
                + "'header: false' and call the columns 'column 1', 'column 2' and so on.");
        }

        Source.Warn(Invariant($"Line {row.Line()} holds 1, 2 and so on, and is taken as the header. ")
            + "If it is data, give the data the key header: false.");
        return index;
    }

    // A row such as "lost, lost" is a fish with no readings.
    private bool IsOneWord(Cell[] row)
    {
        string[] words = [.. profile.NumberColumns.Select(row.At).Where(cell => cell.IsWord).Select(cell => cell.Text)];
        return words.Length > 1 && words.Distinct().Count() == 1;
    }

    private bool IsAmongData(int index)
    {
        int dataAbove = grid.Take(index).Count(row => profile.IsData(row) && profile.IsWide(row));
        bool isLast = index == grid.Count - 1;
        return dataAbove >= (isLast ? 1 : FewestSortedRows) && dataAbove >= 0.8 * index;
    }

    private HeaderPlace Sorted(int index)
    {
        string sentence = Invariant($"The header is on line {grid[index].Line()}, as if it had been sorted with the ")
            + "data. The rows above it are read as data.";
        if (index == grid.Count - 1)
        {
            Source.Remark(sentence);
        }
        else
        {
            Source.Warn($"{sentence} If they are not, give the data a 'first_line'.");
        }

        int firstData = grid.FindIndex(profile.IsData);
        TellOfTitles(firstData);
        return new HeaderPlace([grid[index]], [.. grid[firstData..index], .. grid[(index + 1)..]]);
    }

    // What looks like a header may be a title with commas, or the upper row of one.
    private int LowestHeading(int first)
    {
        int lowest = first;
        for (int index = first + 1; index < Math.Min(first + MostTitles, grid.Count - 1); index++)
        {
            Cell[] row = grid[index];
            bool continuesHeading = index == lowest + 1 && IsLowerHeading(row, grid[lowest]);
            if (IsUnits(row) || (profile.IsData(row) && !profile.IsHeadingLike(row) && !continuesHeading))
            {
                break;
            }

            if (continuesHeading || (profile.IsHeadingLike(row) && !IsOneWord(row) && !profile.IsData(row)))
            {
                lowest = index;
            }
        }

        return lowest;
    }

    // Under a heading that spans several columns stand the names, or the numbers, of its readers.
    private bool IsLowerHeading(Cell[] row, Cell[] above)
    {
        if (IsComplete(above) || row.Line() != above.Line() + 1)
        {
            return false;
        }

        int[] unnamed = [.. profile.NumberColumns.Where(column => !HasOwnHeading(above, column))];
        if (profile.Numbers(row) == 0)
        {
            return unnamed.Any(column => row.At(column).IsWord);
        }

        Cell lead = row.At(0);
        bool leadIsHeading = lead.IsEmpty || lead.Text == above.At(0).Text || profile.Words(row) > 0;
        return leadIsHeading && unnamed.Length > 0 && CountsFromOne([.. row.Select(cell => cell.Number).OfType<double>()]);
    }

    private static bool HasOwnHeading(Cell[] row, int column) =>
        !row.At(column).IsEmpty && row.Count(cell => cell.Text == row.At(column).Text) == 1;

    // Such as 1, 2, 3, 1, 2, 3.
    private static bool CountsFromOne(double[] numbers) =>
        numbers is [1, 2, ..] && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second == 1 || pair.Second == pair.First + 1);

    private int HighestHeading(int lowest)
    {
        int highest = lowest;
        while (highest > 0 && lowest - highest + 1 < MostHeadingRows && IsUpperHeading(grid[highest - 1], grid[highest]))
        {
            highest--;
        }

        return highest;
    }

    private bool IsUpperHeading(Cell[] row, Cell[] below)
    {
        Cell[] filled = [.. row.Filled()];
        if (row.Line() != below.Line() - 1 || filled.Any(IsSentence))
        {
            return false;
        }

        bool isOneTitle = !row[0].IsEmpty && filled.All(cell => cell.Text == row[0].Text);
        bool holdsResults = filled.Any(cell => cell.Number is { } number && !double.IsInteger(number));
        return !isOneTitle && !holdsResults && (filled.Any(cell => cell.IsWord) || !IsComplete(below));
    }

    private void TellOfTitles(int count)
    {
        if (count == 0)
        {
            return;
        }

        Source.Remark(Invariant($"The table starts on line {grid[count].Line()}; the lines above it are titles."));
        Cell[][] likeData = [.. grid.Take(count).Where(row => profile.IsWide(row) && profile.Words(row) == 0 && profile.IsData(row))];
        if (likeData.Length > 0)
        {
            Source.Warn($"There are numbers above the header, on {Rows.Lines(likeData)}. They are not used.");
        }
    }
}
