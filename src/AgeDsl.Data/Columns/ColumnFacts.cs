namespace AgeDsl.Data;

/// <summary>What a column's heading and values show, before it is given a role.</summary>
internal sealed class ColumnFacts(Table table, int index)
{
    private const int RowsToJudge = 3000;
    private const int FewestToJudge = 20;
    private const double LeastShareOfAges = 0.8;

    private Meaning? meaning;
    private int? distinctValues;

    public int Index => index;

    public Heading Heading => table.Header[index];

    public string Name => Heading.Name;

    public Meaning Meaning => meaning ??= Heading.IsWritten ? Vocabulary.MeaningOf(Heading.FullName) : Meaning.Unknown;

    /// <summary>The words of its heading, without the number that tells it from its twins.</summary>
    public string[] Words => field ??= Heading.IsWritten ? Vocabulary.WordsOf(Heading.FullName) : [];

    /// <summary>Its heading with each number and single letter as a mark, so that R1 and R2 are alike.</summary>
    public string Pattern => field ??= string.Join(' ', Words.Select(word => word.Length == 1 || char.IsAsciiDigit(word[0]) ? "_" : word));

    /// <summary>From rows spread over the table, the same rows for every column.</summary>
    public Cell[] Sample => field ??= [.. table.CellsOf(index).Where((_, row) => row % Stride == 0)];

    public Cell[] Filled => field ??= [.. Sample.Where(cell => !cell.IsMissing)];

    /// <summary>For each row of the sample, its whole age if it has one that is no code.</summary>
    public int?[] Ages => field ??= [.. Sample.Select(cell => cell.IsMissing || Codes.Contains(cell.Age ?? 0) ? null : cell.Age)];

    /// <summary>Its values, such as 99, that stand for no age.</summary>
    public int[] Codes => field ??= AgeCodes.Among(Filled.Select(cell => cell.Age).OfType<int>());

    public int DistinctValues => distinctValues ??= Filled.DistinctBy(cell => cell.Text).Count();

    public int DistinctAges => Ages.OfType<int>().Distinct().Count();

    public int OldestAge => Ages.Max() ?? 0;

    public bool HoldsWords => 2 * Filled.Count(cell => cell.IsWord) > Filled.Length;

    public bool NeverRepeats => Filled.Length >= FewestToJudge && DistinctValues == Filled.Length;

    /// <summary>Whether it counts the rows, as 1, 2, 3 and so on.</summary>
    public bool IsSerial
    {
        get
        {
            double[] numbers = [.. Filled.Select(cell => cell.Number).OfType<double>()];
            int steps = numbers.Zip(numbers.Skip(1)).Count(pair => pair.Second == pair.First + Stride);
            return numbers.Length >= 8 && steps >= 0.8 * numbers.Length;
        }
    }

    /// <summary>Whether nearly all its numbers are whole ages. Words, and negative codes, may mark the rest as missing.</summary>
    public bool CouldBeAges
    {
        get
        {
            int ages = Ages.Count(age => age is not null);
            int otherNumbers = Filled.Count(cell => cell.Age is null && cell.Number is >= 0 and not (999 or 9999));
            int kindsOfWords = Filled.Where(cell => cell.IsWord).DistinctBy(cell => cell.Text).Count();
            return ages > 0 && ages >= LeastShareOfAges * (ages + otherNumbers) && kindsOfWords <= Math.Max(2, ages / 2) && !IsSerial;
        }
    }

    private int Stride => 1 + (table.Rows.Count / RowsToJudge);

    public static ColumnFacts[] Of(Table table) => [.. table.AllColumns.Select(column => new ColumnFacts(table, column))];
}
