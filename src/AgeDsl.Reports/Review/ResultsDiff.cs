using Scriban.Runtime;

namespace AgeDsl.Reports;

/// <summary>A short summary, for a reviewer, of how two sets of reports differ.</summary>
internal static class ResultsDiff
{
    private const int MostRows = 10;

    private static readonly string[] MovementColumns = ["Result", "Before", "After", "Change", "More than Monte Carlo noise?"];

    /// <param name="reports">A report that is new or gone lacks one side.</param>
    public static string ToMarkdown(IEnumerable<(string Name, StoredResults? Before, StoredResults? After)> reports) =>
        MarkdownTemplate.Embedded("diff.sbn")
            .Render(new ScriptObject { ["reports"] = new ScriptArray(reports.Select(report => Model(report.Name, report.Before, report.After))) });

    private static ScriptObject Model(string name, StoredResults? before, StoredResults? after)
    {
        (string summary, ScriptObject[] tables) = (before, after) switch
        {
            (_, null) => ("This report is removed.", []),
            (null, _) => ("This report is new.",
                [Table("Advice", ["Result", "Value"], AdviceOf(after)), Sentences("Findings", after.Findings, []), Sentences("Warnings", after.Warnings, [])]),
            _ => Changes(before, after),
        };
        return new ScriptObject { ["name"] = MarkdownText.Escape(name), ["summary"] = MarkdownText.Escape(summary), ["tables"] = new ScriptArray(tables) };
    }

    private static IEnumerable<string[]> AdviceOf(StoredResults results) =>
        results.Figures.Values.Select(figure => new Movement(figure, figure)).Where(each => each.AdviceRank >= 0)
            .OrderBy(each => each.AdviceRank).Select(each => each.Row()[..2]);

    private static (string Summary, ScriptObject[] Tables) Changes(StoredResults before, StoredResults after)
    {
        Movement[] moved =
        [
            .. from figure in after.Figures.Values
               let old = before.Figures.GetValueOrDefault(figure.Path)
               where old is not null && !LastDigits.Agree(old, figure) && !figure.Path.Contains(".warnings.", StringComparison.Ordinal)
               select new Movement(old, figure),
        ];
        Movement[] advice = [.. moved.Where(each => each.AdviceRank >= 0).OrderBy(each => each.IsNoise)
            .ThenBy(each => each.AdviceRank).ThenByDescending(each => each.Size)];
        IEnumerable<Movement> others = moved
            .Where(each => each.AdviceRank < 0 && !each.After.Path.EndsWith("_se", StringComparison.Ordinal))
            .OrderBy(each => each.After.IsDetail).ThenBy(each => each.IsNoise).ThenBy(each => each.After.IsSimulated && each.Errors is null)
            .ThenByDescending(each => each.Size);
        int added = after.Figures.Keys.Except(before.Figures.Keys).Count(), removed = before.Figures.Keys.Except(after.Figures.Keys).Count();
        string summary = (moved.Length == 0
            ? "No result moved."
            : $"{(Cell)moved.Length} of {(Cell)after.Figures.Count} results moved{(advice.Length == 0 ? ", but no advice" : "")}.")
            + (added == 0 ? "" : $" New: {(Cell)added}.") + (removed == 0 ? "" : $" Gone: {(Cell)removed}.")
            + (before.ScenarioHash == after.ScenarioHash ? "" : " The scenario was edited.");
        return (summary,
        [
            Table("Advice", advice),
            Sentences("New or changed findings", after.Findings.Except(before.Findings), []),
            Sentences("Warnings", Only(after, before), Only(before, after)),
            Table("Assumptions and inputs", ["What", "Before", "After"], Premises(before, after)),
            Table("Other results, the largest changes first", [.. others]),
        ]);
    }

    private static IEnumerable<string> Only(StoredResults one, StoredResults other) =>
        one.Warnings.Where(warning => !other.Warnings.Any(kept => LastDigits.Agree(kept, warning)));

    private static IEnumerable<string[]> Premises(StoredResults before, StoredResults after)
    {
        string[] shared = [.. before.Analyses.Intersect(after.Analyses)];
        Dictionary<(string Owner, string What), string> Of(StoredResults results) => new(
        [
            new(("", "Seed"), $"{results.Seed}"),
            .. results.Inputs.Select(
                input => KeyValuePair.Create(("", $"Input '{input.Key}'"), $"{input.Value.File} ({string.Concat(input.Value.Hash.Take(8))})")),
            .. results.Analyses.Select(analysis => KeyValuePair.Create(("", $"Analysis '{analysis}'"), "present")),
            .. results.Assumptions.Where(stated => shared.Contains(stated.Key.Analysis)),
            new(("", "Notes"), string.Join(' ', results.Notes.Except(before.Notes.Intersect(after.Notes)))),
        ]);

        (Dictionary<(string Owner, string What), string> old, Dictionary<(string Owner, string What), string> now) = (Of(before), Of(after));
        return from key in now.Keys.Union(old.Keys)
               let change = (key.What, Before: old.GetValueOrDefault(key, "absent"), After: now.GetValueOrDefault(key, "absent"))
               where change.Before != change.After
               group key.Owner by change into owners
               select new[] { owners.Key.What + (owners.First().Length == 0 ? "" : $" (in {Join(owners)})"), owners.Key.Before, owners.Key.After };
    }

    private static ScriptObject Sentences(string title, IEnumerable<string> added, IEnumerable<string> gone) =>
        Table(title, ["Now"], added.Concat(gone.Select(sentence => $"No longer: {sentence}")).Select(sentence => new[] { sentence }));

    // Noise is no question where no result comes from replicates.
    private static ScriptObject Table(string title, Movement[] moved) =>
        Table(title, moved.Take(MostRows).Any(each => each.After.IsSimulated) ? MovementColumns : MovementColumns[..^1], moved.Select(each => each.Row()));

    private static ScriptObject Table(string title, string[] columns, IEnumerable<string[]> rows)
    {
        string[][] all = [.. rows];
        return new ScriptObject
        {
            ["title"] = title,
            ["columns"] = new ScriptArray(columns),
            ["rows"] = new ScriptArray(all.Take(MostRows).Select(row => new ScriptArray(row.Take(columns.Length).Select(MarkdownText.Escape)))),
            ["more"] = all.Length > MostRows ? ((Cell)(all.Length - MostRows)).Text : null,
        };
    }
}
