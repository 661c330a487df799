namespace AgeDsl.Runner;

/// <summary>Checks, runs and renders every scenario before it writes anything, so that a refusal leaves earlier reports as they were.</summary>
internal sealed class RunCommand(Terminal terminal, string? output, int? threads)
{
    public ExitCode Run(IReadOnlyList<Scenario> scenarios)
    {
        OutputFolder[] folders = [.. scenarios.Select(scenario => new OutputFolder(FolderOf(scenario, isAlone: scenarios.Count == 1)))];
        if (folders.CountBy(folder => Path.GetFullPath(folder.Path), StringComparer.OrdinalIgnoreCase).FirstOrDefault(each => each.Value > 1).Key is { } shared)
        {
            throw CommandLine.Refusal($"Two scenarios would write to {shared}. Rename one, or run them apart.");
        }

        ScenarioRun[] runs = [.. scenarios.Select(scenario => new ScenarioRun(scenario) { Threads = threads ?? Environment.ProcessorCount, Progress = terminal.ShowProgress })];
        Refusals.Gather([.. runs.Select(run => (Action)run.Check), .. folders.Select(folder => (Action)folder.Check)]);
        ScenarioOutcome[] outcomes = [.. runs.Select(run => run.RunAll())];
        Report[] reports = [.. outcomes.Select(Report.Of)];
        terminal.EndProgress();
        foreach ((ScenarioOutcome outcome, Report report, OutputFolder folder) in outcomes.Zip(reports, folders))
        {
            folder.Replace(report.Files);
            Summarise(outcome, report, folder);
        }

        return outcomes.SelectMany(outcome => outcome.Analyses).SelectMany(analysis => analysis.Expectations).Any(expected => expected.Fails) ? ExitCode.Differs : ExitCode.Done;
    }

    private string FolderOf(Scenario scenario, bool isAlone) =>
        output is null ? Path.Combine(Path.GetDirectoryName(scenario.Path) ?? "", "reports", scenario.Name) : isAlone ? output : Path.Combine(output, scenario.Name);

    private void Summarise(ScenarioOutcome outcome, Report report, OutputFolder folder)
    {
        terminal.Say(outcome.Title);
        foreach (Section section in report.Sections)
        {
            terminal.Output.WriteLine();
            terminal.Say(section.Title);
            section.Page.Findings.ForEach(finding => terminal.Say(finding, "  - "));
            section.Page.Warnings.ForEach(warning => terminal.Say($"Warning: {warning}", "  ! "));
        }

        terminal.Output.WriteLine();
        foreach (string note in report.Sections.SelectMany(section => section.Page.Notes).Distinct())
        {
            terminal.Say($"Note on {note}");
        }

        string file = Path.Combine(folder.Path, Report.MarkdownFile);
        string relative = Path.GetRelativePath(".", file);
        terminal.Output.WriteLine($"Report: {(relative.StartsWith("..", StringComparison.Ordinal) ? Path.GetFullPath(file) : relative)}");
    }
}
