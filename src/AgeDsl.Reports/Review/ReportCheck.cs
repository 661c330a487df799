using AgeDsl.Diagnostics;

namespace AgeDsl.Reports;

/// <summary>Holds a stored report against a fresh run of its scenario.</summary>
internal static class ReportCheck
{
    private const string Remedy = "Run the scenario again, and commit its report.";

    /// <summary>The first kind of difference that there is: a later kind would follow from it.</summary>
    public static Problem[] Differences(string folder, IReadOnlyDictionary<string, string> fresh)
    {
        string results = Path.Combine(folder, ResultsJson.FileName);
        Problem At(string file, string message, int line = 1) =>
            new(Catalogue.StaleReport, Path.Combine(folder, file), new Position(line, 1), $"{message} {Remedy}");

        if (!File.Exists(results))
        {
            return [At(ResultsJson.FileName, "There is no report here.")];
        }

        StoredResults stored, now = StoredResults.Parse(results, fresh[ResultsJson.FileName]);
        try
        {
            stored = StoredResults.Parse(results, SourceFile.Open(results).Text);
        }
        catch (InputRefusedException unreadable)
        {
            return [.. unreadable.Problems];
        }

        IEnumerable<Problem> OfFile(string name)
        {
            string? text = File.Exists(Path.Combine(folder, name)) ? SourceFile.Open(Path.Combine(folder, name)).Text : null;
            bool isEdited = text is not null && ResultsJson.Fingerprint(text) != stored.Files.GetValueOrDefault(name);
            int? line = text is null || (name == HtmlPage.FileName && !isEdited) ? null : FirstDifference(text, fresh[name]);
            return text is null ? [At(name, "This file is missing.")]
                : isEdited ? [At(name, "This file was edited after it was written.", line ?? 1)]
                : line is not null ? [At(name, "A fresh run writes this line differently.", line.Value)]
                : [];
        }

        return Staleness(stored, now) is { } reason ? [At(ResultsJson.FileName, reason)] : [.. now.Files.Keys.SelectMany(OfFile)];
    }

    private static string? Staleness(StoredResults stored, StoredResults now)
    {
        string[] inputs = [.. now.Inputs.Except(stored.Inputs).Concat(stored.Inputs.Except(now.Inputs)).Select(input => input.Value.File).Distinct()];
        Figure[] moved = [.. now.Figures.Values.Where(figure => !stored.Figures.TryGetValue(figure.Path, out Figure? old) || !LastDigits.Agree(old, figure))];
        static string Words(StoredResults results) =>
            string.Join<object>('\n', [.. results.Notes, .. results.Findings, .. results.Warnings, .. results.Assumptions]);
        bool areNotesKept = stored.Seed == now.Seed && stored.Files.Keys.SequenceEqual(now.Files.Keys) && LastDigits.Agree(Words(stored), Words(now));
        return stored.ScenarioHash != now.ScenarioHash ? "The scenario has changed since this report was written."
            : inputs.Length > 0 ? $"{Wording.List(inputs)} changed since this report was written."
            : moved is [var first,
                ..] ? $"{moved.Length} result(s) differ from a fresh run: {first.Path} is {stored.Figures.GetValueOrDefault(first.Path)?.Text ?? "absent"} here, but {first.Text} now."
            : stored.Figures.Count != now.Figures.Count || !areNotesKept ? "It lists other results, assumptions or files than a fresh run does."
            : null;
    }

    private static int? FirstDifference(string stored, string fresh)
    {
        (string[] one, string[] other) = (stored.Split('\n'), fresh.Split('\n'));
        int alike = one.Zip(other).TakeWhile(lines => LastDigits.Agree(lines.First, lines.Second)).Count();
        return alike == Math.Max(one.Length, other.Length) ? null : alike + 1;
    }
}
