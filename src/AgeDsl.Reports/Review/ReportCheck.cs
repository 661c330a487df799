using AgeDsl.Diagnostics;

namespace AgeDsl.Reports;

/// <summary>Holds a stored report against a fresh run of its scenario.</summary>
internal static class ReportCheck
{
    private const string Remedy = "Run the scenario again, and commit its report.";

    /// <summary>The first kind of difference that there is: a later kind would follow from it.</summary>
    public static Problem[] Differences(string folder, IReadOnlyDictionary<string, string> fresh)
    {
        string path = Path.Combine(folder, ResultsJson.FileName);
        if (!File.Exists(path))
        {
            return [At(path, "There is no report here.")];
        }

        var now = StoredResults.Parse(path, fresh[ResultsJson.FileName]);
        StoredResults stored;
        try
        {
            stored = StoredResults.Parse(path, SourceFile.Open(path).Text);
        }
        catch (InputRefusedException unreadable)
        {
            return [.. unreadable.Problems];
        }

        if (Staleness(stored, now) is { } reason)
        {
            return [At(path, reason)];
        }

        Problem? OfFile(string name) => Difference(Path.Combine(folder, name), stored.Files.GetValueOrDefault(name), fresh[name]);

        return [.. now.Files.Keys.Select(OfFile).OfType<Problem>()];
    }

    private static Problem At(string path, string message, int line = 1) =>
        new(Catalogue.StaleReport, path, new Position(line, 1), $"{message} {Remedy}");

    private static Problem? Difference(string path, string? fingerprint, string fresh)
    {
        if (!File.Exists(path))
        {
            return At(path, "This file is missing.");
        }

        string text = SourceFile.Open(path).Text;
        if (ResultsJson.Fingerprint(text) != fingerprint)
        {
            return At(path, "This file was edited after it was written.", FirstDifference(text, fresh) ?? 1);
        }

        // The page holds the other files in Base64, where a last digit changes letters.
        int? line = Path.GetFileName(path) == HtmlPage.FileName ? null : FirstDifference(text, fresh);
        return line is null ? null : At(path, "A fresh run writes this line differently.", line.Value);
    }

    private static string? Staleness(StoredResults stored, StoredResults now)
    {
        if (stored.ScenarioHash != now.ScenarioHash)
        {
            return "The scenario has changed since this report was written.";
        }

        var changedInputs = now.Inputs.Except(stored.Inputs).Concat(stored.Inputs.Except(now.Inputs));
        if (changedInputs.Select(input => input.Value.File).Distinct().ToArray() is [_, ..] files)
        {
            return $"{Wording.List(files)} changed since this report was written.";
        }

        bool HasMoved(Figure figure) => !stored.Figures.TryGetValue(figure.Path, out Figure? old) || !LastDigits.Agree(old, figure);

        if (now.Figures.Values.Where(HasMoved).ToArray() is [var first, ..] moved)
        {
            string old = stored.Figures.GetValueOrDefault(first.Path)?.Text ?? "absent";
            return $"{moved.Length} result(s) differ from a fresh run: {first.Path} is {old} here, but {first.Text} now.";
        }

        return AreAlikeInTheRest(stored, now) ? null : "It lists other results, assumptions or files than a fresh run does.";
    }

    private static bool AreAlikeInTheRest(StoredResults stored, StoredResults now)
    {
        static string Words(StoredResults results) =>
            string.Join<object>('\n', [.. results.Notes, .. results.Findings, .. results.Warnings, .. results.Assumptions]);

        bool listSame = stored.Figures.Count == now.Figures.Count && stored.Files.Keys.SequenceEqual(now.Files.Keys);
        return listSame && stored.Seed == now.Seed && LastDigits.Agree(Words(stored), Words(now));
    }

    private static int? FirstDifference(string stored, string fresh)
    {
        string[] one = stored.Split('\n');
        string[] other = fresh.Split('\n');
        int alike = one.Zip(other).TakeWhile(lines => LastDigits.Agree(lines.First, lines.Second)).Count();
        return alike == Math.Max(one.Length, other.Length) ? null : alike + 1;
    }
}
