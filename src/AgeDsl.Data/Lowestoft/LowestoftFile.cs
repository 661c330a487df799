namespace AgeDsl.Data;

/// <summary>What a Lowestoft file says beyond its numbers.</summary>
internal sealed record LowestoftFacts
{
    /// <summary>When in the year a survey takes place.</summary>
    public SurveyTiming? Timing { get; init; }

    /// <summary>The years in which an age is missing, so that there is no total.</summary>
    public IReadOnlyList<int> YearsWithoutTotal { get; init; } = [];
}

/// <summary>Reads the Lowestoft files of ICES assessments as a table: <c>year</c>, <c>total</c>, and a column for each age.</summary>
internal static class LowestoftFile
{
    private const int LinesToJudge = 30;

    /// <summary>Null if the file is not in that format, which is known by the numbers under its first two lines.</summary>
    /// <param name="survey">Which of a tuning file's surveys to read.</param>
    public static Table? TryRead(SourceFile source, string? survey)
    {
        if (source.IsWorkbook)
        {
            return null;
        }

        string[] top = TopOf(source);
        int start = LowestoftLines.BodyStart(top);
        double[][] numbers = [.. top.Skip(start).Where(line => !LowestoftLines.IsEmpty(line)).Select(line => Leading(source, line))];
        if (IsMatrix(numbers, Leading(source, top.ElementAtOrDefault(start - 1) ?? "")))
        {
            return new LowestoftMatrix(new LowestoftLines(source, start)).Read();
        }

        bool isNameAComment = top.ElementAtOrDefault(start)?.TrimStart() is ['#', ..];
        bool isTuning = (numbers.Length > 0 && IsSurvey(numbers.AsSpan(1))) || (isNameAComment && IsSurvey(numbers));
        return isTuning ? new LowestoftTuning(new LowestoftLines(source, start)).Read(survey) : null;
    }

    /// <summary>The same for a file that must not be one of surveys.</summary>
    public static Table? TryReadMatrix(SourceFile source)
    {
        string[] top = TopOf(source);
        int start = LowestoftLines.BodyStart(top);
        bool hasYears = top.Skip(start).FirstOrDefault(line => !LowestoftLines.IsEmpty(line)) is { } first && Leading(source, first).Length > 0;
        return hasYears ? new LowestoftMatrix(new LowestoftLines(source, start)).Read() : null;
    }

    /// <summary>All the surveys of a file that must be a tuning file.</summary>
    public static List<TuningSurvey> ReadSurveys(SourceFile source)
    {
        List<TuningSurvey> surveys = new LowestoftTuning(new LowestoftLines(source, LowestoftLines.BodyStart(TopOf(source)))).ReadAll();
        surveys.ForEach(survey => LowestoftLines.TellOfSurplus(survey.Surplus));
        return surveys;
    }

    private static string[] TopOf(SourceFile source) => [.. source.Text.Split('\n', LinesToJudge + 1).Take(LinesToJudge)];

    private static double[] Leading(SourceFile source, string line)
    {
        IEnumerable<double?> numbers = TextGrid.WordsOf(source, line, 1, ",").Select(cell => cell.Number);
        return [.. numbers.TakeWhile(number => number is not null).Select(number => number!.Value)];
    }

    // The years, the ages, and the layout code.
    private static bool IsMatrix(double[][] lines, double[] secondLine) => lines switch
    {
        [[> 1800, > 1800], [>= 0, >= 0], [_], ..] => true,
        [[>= 0, >= 0] years, [>= 0, >= 0], [1 or 2 or 3 or 5], [_, ..], ..] => secondLine is [1, _] && years[0] <= years[1],
        _ => false,
    };

    // The years, the timing, and the ages.
    private static bool IsSurvey(ReadOnlySpan<double[]> lines) =>
        lines is [[> 1800, > 1800], [_, _, _, _, ..], [_] or [_, _] or [_, _, _], ..];
}
