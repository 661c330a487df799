using System.CommandLine;

namespace AgeDsl.Runner;

/// <summary>Compares two sets of reports, in folders or in git.</summary>
internal static class DiffCommand
{
    public static Command Create(Terminal terminal)
    {
        var folders = new Argument<string[]>("DIR")
        {
            Description = "Before and after: a report's folder, or a folder of such folders.",
            Arity = new ArgumentArity(0, 2),
        };
        var revision = new Option<string>("--against")
        {
            HelpName = "REVISION",
            Description = "Compare one folder, by default 'reports', with what it was at this git revision.",
        };
        var command = new Command("diff", "Summarise for a reviewer how reports have changed.") { folders, revision };
        command.SetAction(parsed => terminal.Output.Write(Summary(parsed.GetValue(folders) ?? [], parsed.GetValue(revision))));
        return command;
    }

    private static string Summary(string[] folders, string? revision) => (folders, revision) switch
    {
        ([var before, var after], null) => Compare(StoredReports.InFolder(before), after),
        ([var folder], not null) => Compare(StoredReports.InGit(folder, revision), folder),
        ([], not null) => Compare(StoredReports.InGit(ScenarioFolder.ReportsName, revision), ScenarioFolder.ReportsName),
        _ => throw CommandLine.Refusal("Give two folders, or one and --against REVISION."),
    };

    private static string Compare(Dictionary<string, StoredResults> before, string folder)
    {
        Dictionary<string, StoredResults> after = StoredReports.InFolder(folder);
        var place = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        bool isOneReport = after.ContainsKey("");
        ScenarioFolder? scenarios = ScenariosBeside(isOneReport ? place.Parent : place);

        IEnumerable<string> unreported = isOneReport ? [] : scenarios?.Scenarios().Select(ScenarioFolder.StemOf) ?? [];
        List<ReportPair> pairs = [];
        foreach (string key in before.Keys.Union(after.Keys).Union(unreported).Order(StringComparer.Ordinal))
        {
            string name = key.Length > 0 ? key : place.Name;
            StoredResults? now = after.GetValueOrDefault(key);
            pairs.Add(new ReportPair(name, before.GetValueOrDefault(key), now) { Caveat = Caveat(scenarios, name, now) });
        }

        return ResultsDiff.ToMarkdown(pairs);
    }

    private static ScenarioFolder? ScenariosBeside(DirectoryInfo? reports) =>
        reports is { Name: ScenarioFolder.ReportsName, Parent: { } parent } ? new ScenarioFolder(parent.FullName) : null;

    // A report that no longer belongs to its scenario would otherwise pass as unchanged.
    private static string? Caveat(ScenarioFolder? scenarios, string name, StoredResults? report)
    {
        if (scenarios is null || scenarios.OwnFiles().Length == 0)
        {
            return null;
        }

        if (scenarios.ScenarioOf(name) is not { } file)
        {
            return report is null ? null : "Its scenario is gone, so nothing verifies this report.";
        }

        if (report is null)
        {
            return $"{Path.GetFileName(file)} has no report. Run it, and commit the report.";
        }

        // The hash of a scenario that includes others covers those too, and is left to 'verify'.
        string text = SourceFile.Open(file).Text;
        bool isStale = !text.Contains("include", StringComparison.Ordinal) && ResultsJson.Sha256(text) != report.ScenarioHash;
        return isStale ? $"{Path.GetFileName(file)} has changed since this report was written, so the report is out of date." : null;
    }
}
