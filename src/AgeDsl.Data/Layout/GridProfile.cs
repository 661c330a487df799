namespace AgeDsl.Data;

/// <summary>Which columns of a grid make up its table, and which of those hold numbers. Rows are judged by it.</summary>
/// <param name="mainColumns">Those that are filled in many rows, unlike a note or a pivot table beside the data.</param>
internal sealed class GridProfile(int[] mainColumns, int[] numberColumns, int usualWidth)
{
    private const int RowsToJudge = 2000;
    private const double LeastShareFilled = 0.3;

    public bool HasNumbers => numberColumns.Length > 0;

    public IReadOnlyList<int> NumberColumns => numberColumns;

    public static GridProfile Of(List<Cell[]> grid)
    {
        int stride = 1 + (grid.Count / RowsToJudge);
        Cell[][] sample = [.. grid.Where((_, index) => index % stride == 0)];
        Cell[][] withNumbers = [.. sample.Where(row => row.Any(cell => cell.IsNumeric))];
        Cell[][] judged = withNumbers.Length > 0 ? withNumbers : sample;

        int width = judged.Max(Rows.FilledWidth);
        (int[] filled, int[] numbers, int[] words) = (new int[width], new int[width], new int[width]);
        foreach (Cell[] row in judged)
        {
            for (int column = 0; column < Math.Min(width, row.Length); column++)
            {
                filled[column] += row[column].IsEmpty ? 0 : 1;
                numbers[column] += row[column].IsNumeric || row[column].IsAmbiguous ? 1 : 0;
                words[column] += row[column].IsWord ? 1 : 0;
            }
        }

        double least = LeastShareFilled * filled.Max();
        int[] main = [.. Enumerable.Range(0, width).Where(column => filled[column] >= least)];
        int[] numeric = [.. main.Where(column => numbers[column] > 0 && numbers[column] >= words[column])];
        return new GridProfile(main, numeric, main.Length);
    }

    /// <summary>Whether a row spans most of the table. A title is narrower, or is one merged cell.</summary>
    public bool IsWide(Cell[] row)
    {
        Cell[] filled = [.. mainColumns.Select(row.At).Where(cell => !cell.IsEmpty)];
        bool isOneText = filled.Length > 2 && filled[0].IsWord && filled.All(cell => cell.Text == filled[0].Text)
            && filled[0].Text.Contains(' ');
        return filled.Length > Math.Max(Math.Min(1, usualWidth - 1), usualWidth / 2) && !isOneText;
    }

    /// <summary>How many of the columns of numbers hold a word in this row.</summary>
    public int Words(Cell[] row) => numberColumns.Count(column => row.At(column).IsWord);

    public int Numbers(Cell[] row) => numberColumns.Count(column => row.At(column).IsNumeric);

    public bool IsData(Cell[] row) => Numbers(row) > Words(row);

    /// <summary>Whether it has words, or a run of ages after a word, where the other rows have numbers.</summary>
    public bool IsHeadingLike(Cell[] row)
    {
        if (!IsWide(row) || Words(row) == 0)
        {
            return false;
        }

        return Words(row) > Numbers(row) || (Numbers(row) > 2 && NumbersRise(row));
    }

    public bool NumbersRise(Cell[] row)
    {
        double[] numbers = [.. numberColumns.Select(column => row.At(column).Number).OfType<double>()];
        return numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
    }

    /// <summary>The first thing that a row holds within the table, which may label it as a row of totals.</summary>
    public int LabelColumn(Cell[] row)
    {
        int last = Math.Min(row.Length - 1, mainColumns[^1]);
        return Array.FindIndex(row, 0, last + 1, cell => !cell.IsEmpty);
    }
}
