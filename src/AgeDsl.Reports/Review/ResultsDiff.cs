using Scriban.Runtime;

namespace AgeDsl.Reports;

/// <summary>One scenario's report at two times. One that is new or gone lacks a side.</summary>
internal sealed record ReportPair(string Name, StoredResults? Before, StoredResults? After)
{
    /// <summary>Why the later report may not be what its scenario gives.</summary>
    public string? Caveat { get; init; }
}

/// <summary>A short summary, for a reviewer, of how two sets of reports differ. Advice comes first.</summary>
internal static class ResultsDiff
{
    private const int MostRows = 10;

    private static readonly string[] MovementColumns = ["Result", "Before", "After", "Change", "More than Monte Carlo noise?"];

    public static string ToMarkdown(IEnumerable<ReportPair> reports)
    {
        var model = new ScriptObject { ["reports"] = new ScriptArray(reports.Select(Model)) };
        return MarkdownTemplate.Embedded("diff.sbn").Render(model);
    }

    private static ScriptObject Model(ReportPair report)
    {
        Comparison comparison = report switch
        {
            { Before: null, After: null } => new("", []),
            { After: null } => new("This report is removed.", []),
            { Before: null } => OfNew(report.After),
            _ => OfChanged(report.Before, report.After, isTrusted: report.Caveat is null),
        };
        return new ScriptObject
        {
            ["name"] = MarkdownText.Escape(report.Name),
            ["caveat"] = report.Caveat is null ? null : MarkdownText.Escape(report.Caveat),
            ["summary"] = MarkdownText.Escape(comparison.Summary),
            ["tables"] = new ScriptArray(comparison.Tables),
        };
    }

    private static Comparison OfNew(StoredResults report) => new(
        "This report is new.",
        [Advice("Advice", report.Figures.Values), Sentences("Findings", report.Findings), Sentences("Warnings", report.Warnings)]);

    private static Comparison OfChanged(StoredResults before, StoredResults after, bool isTrusted)
    {
        var changes = ReportChanges.Of(before, after);
        Movement[] advice =
        [
            .. changes.Moved.Where(each => each.AdviceRank >= 0)
                .OrderBy(each => each.IsNoise).ThenBy(each => each.AdviceRank).ThenByDescending(each => each.Size),
        ];
        IEnumerable<string> lostWarnings = Only(before.Warnings, after.Warnings).Select(warning => $"No longer: {warning}");
        ScriptObject[] tables =
        [
            Table("Advice", advice),
            Advice("New advice", changes.Added),
            Advice("Advice that is gone", changes.Gone),
            Sentences("Warnings", Only(after.Warnings, before.Warnings).Concat(lostWarnings)),
            Table("Assumptions and inputs", ["What", "Before", "After"], PremiseChanges.Of(before, after, changes.Analyses)),
            Sentences("New or changed findings", after.Findings.Except(before.Findings)),
            Table("Other results, the largest changes first", OtherResults(changes)),
        ];

        List<string> summary = [.. Counts(changes, after.Figures.Count, advice.Length, isTrusted), .. changes.Analyses.SelectMany(Fate)];
        if (before.ScenarioHash != after.ScenarioHash)
        {
            summary.Add("The scenario was edited.");
        }

        return new Comparison(string.Join(' ', summary), tables);
    }

    private static IEnumerable<string> Counts(ReportChanges changes, int all, int advice, bool isTrusted)
    {
        bool isSameList = changes.Added.Count + changes.Gone.Count == 0;
        bool isRenamed = changes.Analyses.Any(match => match.Before != match.After);
        if (changes.Moved.Count > 0)
        {
            yield return $"{(Cell)changes.Moved.Count} of {(Cell)all} results moved{(advice == 0 && isSameList ? ", but no advice" : "")}.";
        }
        else if (isSameList && isTrusted)
        {
            yield return isRenamed ? "The results are the same under their new names." : "No result moved.";
        }

        if (changes.Added.Count > 0)
        {
            yield return $"{(Cell)changes.Added.Count} results are new, and have nothing to be compared with.";
        }

        if (changes.Gone.Count > 0)
        {
            yield return $"{(Cell)changes.Gone.Count} results are gone.";
        }
    }

    private static IEnumerable<string> Fate(AnalysisMatch analysis) => analysis switch
    {
        { Before: null } => [$"The analysis '{analysis.After}' is new."],
        { After: null } => [$"The analysis '{analysis.Before}' is removed."],
        _ when analysis.Before != analysis.After => [$"The analysis '{analysis.Before}' seems renamed to '{analysis.After}', and is compared with it."],
        _ => [],
    };

    // Curves and yearly values are shown only where nothing else moved.
    private static Movement[] OtherResults(ReportChanges changes)
    {
        static bool IsStandardError(Movement each) => each.After.Path.Split('.', '_') is [.., "se"] or [.., "se", [>= '0' and <= '9', ..]];

        Movement[] others = [.. changes.Moved.Where(each => each.AdviceRank < 0 && !IsStandardError(each))];
        bool showsDetail = changes.Moved.All(each => each.After.IsDetail);
        return
        [
            .. others.Where(each => showsDetail || !each.After.IsDetail)
                .OrderByDescending(each => each.IsHeadline)
                .ThenBy(each => each.IsNoise)
                .ThenBy(each => each.After.IsSimulated && each.Errors is null)
                .ThenByDescending(each => each.Size),
        ];
    }

    private static IEnumerable<string> Only(List<string> own, List<string> others) =>
        own.Where(warning => !others.Any(kept => LastDigits.Agree(kept, warning)));

    private static ScriptObject Advice(string title, IEnumerable<Figure> figures)
    {
        IEnumerable<Figure> advice = figures.Where(figure => Movement.AdviceRankOf(figure) >= 0).OrderBy(Movement.AdviceRankOf);
        return Table(title, ["Result", "Value"], advice.Select(figure => new[] { figure.Path, Movement.Shown(figure) }));
    }

    private static ScriptObject Sentences(string title, IEnumerable<string> sentences) =>
        Table(title, ["Now"], sentences.Select(sentence => new[] { sentence }));

    private static ScriptObject Table(string title, Movement[] moved)
    {
        // Noise is no question where no result comes from replicates.
        bool hasNoise = moved.Take(MostRows).Any(each => each.After.IsSimulated);
        return Table(title, hasNoise ? MovementColumns : MovementColumns[..^1], moved.Select(each => each.Row()));
    }

    private static ScriptObject Table(string title, string[] columns, IEnumerable<string[]> rows)
    {
        ScriptArray Cells(string[] row) => new(row.Take(columns.Length).Select(MarkdownText.Escape));

        string[][] all = [.. rows];
        return new ScriptObject
        {
            ["title"] = title,
            ["columns"] = new ScriptArray(columns),
            ["rows"] = new ScriptArray(all.Take(MostRows).Select(Cells)),
            ["more"] = all.Length > MostRows ? ((Cell)(all.Length - MostRows)).Text : null,
        };
    }

    private sealed record Comparison(string Summary, ScriptObject[] Tables);
}
