using System.Text.RegularExpressions;
using MathNet.Numerics.Statistics;

namespace AgeDsl.Data;

/// <summary>Works out how a table holds its readings, for a scenario that its owner then checks.</summary>
/// <param name="Keys">Each key of the data set, its value in YAML, and why it was chosen.</param>
/// <param name="Unused">The columns that were not chosen.</param>
internal sealed partial record ReadingsGuess(IReadOnlyList<(string Key, string Value, string Reason)> Keys, IReadOnlyList<string> Unused)
{
    private const int MostGroups = 12;
    private const int RowsToJudge = 2000;

    private static readonly string[] MissingCodes = ["99", "999", "-1", "-9", "-99"];

    /// <summary>The column that seems to hold true ages.</summary>
    public string? Known { get; private init; }

    public static ReadingsGuess Of(SourceFile source)
    {
        if (AgeingErrorData.Recognises(source))
        {
            return new ReadingsGuess([], []);
        }

        List<Problem> problems = [];
        string?[] sheets = source.IsWorkbook && WorkbookGrid.SheetsOf(source) is { Length: > 1 } several ? [.. several] : [null];
        foreach (string? sheet in sheets)
        {
            try
            {
                ReadingsGuess guess = Of(TableLayout.Read(SourceFile.Open(source.Path), sheet, []));
                return sheet is null ? guess : guess with { Keys = [("sheet", YamlText.Of(sheet), "the first sheet that holds readings"), .. guess.Keys] };
            }
            catch (InputRefusedException refused)
            {
                problems.AddRange(refused.Problems);
            }
        }

        throw new InputRefusedException(problems);
    }

    private static ReadingsGuess Of(Table table)
    {
        if (SmartDots.Recognises(table))
        {
            return new ReadingsGuess([], []);
        }

        table = table with { Rows = [.. table.Rows.Take(RowsToJudge)] };
        List<(string Key, int[] Columns, string Reason)> chosen = [];
        int[] Free(Func<int, bool> fits) => [.. table.Columns.Except(chosen.SelectMany(choice => choice.Columns)).Where(fits)];
        string Heading(int column) => table.Header[column].Text;
        bool IsNamed(int column, Regex name) => name.IsMatch(table.Header[column].Text);
        int Values(int column) => table.Rows.Select(row => row[column]).Where(cell => !cell.IsMissing).DistinctBy(cell => cell.Text).Count();

        // Such a code repeats in a column whose other values are all far from it.
        bool HoldsCode(int column, string code) => table.Rows.Count(row => row[column].Text == code) > 1
            && table.Rows.Select(row => row[column]).All(cell => cell.IsMissing || cell.Text == code || cell.Age < 70);
        string[] codes = [.. MissingCodes.Where(code => table.Columns.Any(column => HoldsCode(column, code)))];
        table.Header[0].Source.MissingMarks.UnionWith(codes);

        // Columns headed by ages from 1 up beside a length are an age-length key, whose counts are no readings.
        bool isKey = table.Find("length") is not null && Free(column => table.Header[column].AgeLabel is not null).Length > MostGroups / 2;
        int[] ages = Free(column => !isKey && WideReadings.Doubt(table, column) is null && Values(column) > 1 && !IsNamed(column, ConsensusName())),
            agreeing = Agreeing(table, ages);
        int[] names = Free(column => IsNamed(column, ReaderName()) && !agreeing.Contains(column) && !IsNamed(column, AgeName()));
        int[] named = [.. ages.Where(column => IsNamed(column, AgeName()))],
            fish = Free(column => IsNamed(column, FishName()) && !names.Contains(column) && !agreeing.Contains(column));
        chosen.AddRange((names, named, fish) switch
        {
            ([_, _], [_, _], _) =>
                [("reader", names, "each row holds a pair of readings, and these name the readers"), ("age", named, "their ages, in the same order")],
            ([var reader, ..], [var age, ..], [_, ..]) when Values(reader) > 1 && (agreeing.Length < 2 || fish.Max(Values) < table.Rows.Count) =>
                [("fish", [fish.MaxBy(Values)], "rows that share this are one fish"), ("reader", [reader], "names who read it"),
                    ("age", [age], "the age that they gave")],
            _ when agreeing.Length > 1 => [("readers", agreeing, "columns of whole ages that rise and fall together")],
            _ => throw table.Header[0].Refuse(
                Catalogue.MissingColumn,
                $"No repeated readings were found among {List([.. table.Columns.Select(column => table.Header[column].Text)])}. They need a column of ages for each reader, or columns headed like 'fish', 'reader' and 'age'. "
                    + "Or leave out --from, and name the columns in a scenario of your own."),
        });
        if (chosen[0].Key == "readers")
        {
            chosen.Add(("fish", [.. Free(column => fish.Contains(column) && Values(column) == table.Rows.Count).Take(1)], "names each fish in the report"));
        }

        chosen.Add(("count", [.. Free(column => chosen[0].Key != "fish" && WideReadings.IsTally(table, column) && Values(column) < table.Rows.Count).Take(1)],
            "how many fish a row stands for"));
        chosen.Add(("groups", Free(column => IsNamed(column, GroupName()) && Values(column) is > 1 and <= MostGroups), "precision is broken down by these"));
        return new ReadingsGuess(
            [
                .. chosen.Where(choice => choice.Columns.Length > 0)
                .Select(choice => (choice.Key, YamlText.Of([.. choice.Columns.Select(Heading)]), choice.Reason)),
                .. codes.Length == 0 ? [] : new[] { ("missing", YamlText.Of(codes), "taken as a code for no reading") },
            ],
            [.. Free(_ => true).Select(Heading)])
        {
            Known = agreeing.Where(column => chosen[0].Key == "readers" && IsNamed(column, KnownName())).Select(Heading).FirstOrDefault(),
        };
    }

    // A length or a month can be a small whole number too, but only readers give about the same one.
    private static int[] Agreeing(Table table, int[] columns)
    {
        double?[][] ages = [.. columns.Select(column => table.Rows.Select(row => row[column].IsMissing ? null : (double?)row[column].Age).ToArray())];
        bool Agree(int one, int other)
        {
            (double First, double Second)[] pairs =
                [.. ages[one].Zip(ages[other]).Where(pair => pair is (not null, not null)).Select(pair => (pair.First!.Value, pair.Second!.Value))];
            return pairs.Length > 2
                && pairs.Average(pair => Math.Abs(pair.First - pair.Second)) <= Math.Max(1, 0.2 * pairs.Average(pair => pair.First + pair.Second))
                && Correlation.Pearson(pairs.Select(pair => pair.First), pairs.Select(pair => pair.Second)) > 0.5;
        }

        return [.. columns.Where((_, one) => Enumerable.Range(0, columns.Length).Any(other => other != one && Agree(one, other)))];
    }

    [GeneratedRegex("reader|ager(?![a-z])|read.?by|leser|lecteur|lector", RegexOptions.IgnoreCase)]
    private static partial Regex ReaderName();

    [GeneratedRegex("(?<![a-z])(age|alder|alter|edad|\u00e2ge|rings|annuli)(?![a-z])|age$", RegexOptions.IgnoreCase)]
    private static partial Regex AgeName();

    [GeneratedRegex("mode$|modal|consensus|agreed|final", RegexOptions.IgnoreCase)]
    private static partial Regex ConsensusName();

    [GeneratedRegex("^(true|known)", RegexOptions.IgnoreCase)]
    private static partial Regex KnownName();

    [GeneratedRegex("fis[hk]|fisch|poisson|individ|specimen|sample|otolit|(?<![a-z])(id|no|nr)(?![a-z])|id$", RegexOptions.IgnoreCase)]
    private static partial Regex FishName();

    [GeneratedRegex("^(sex|area|region|year|quarter|qtr|season|lab|structure|method)$", RegexOptions.IgnoreCase)]
    private static partial Regex GroupName();
}
