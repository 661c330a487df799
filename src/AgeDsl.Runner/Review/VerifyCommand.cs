namespace AgeDsl.Runner;

/// <summary>Runs scenarios again and holds their stored reports against the result. It writes nothing.</summary>
internal sealed class VerifyCommand(Terminal terminal, RunOptions options)
{
    /// <param name="wholeFolders">Those that were named in place of their scenarios. Each of their reports needs one.</param>
    public ExitCode Run(IReadOnlyList<Scenario> scenarios, IReadOnlyList<string> wholeFolders)
    {
        bool isSound = true;
        foreach (PlannedRun plan in PlannedRun.Check(scenarios, options, terminal, () => new WorkLog()))
        {
            isSound &= Verify(plan);
        }

        if (options.Output is null)
        {
            isSound &= CheckFolders(scenarios, wholeFolders);
        }

        return isSound ? ExitCode.Done : ExitCode.Differs;
    }

    private bool Verify(PlannedRun plan)
    {
        ScenarioOutcome outcome = plan.Run.RunAll();
        bool hadHtml = EarlierReport.In(plan.Folder.Path).Listed.Contains(HtmlPage.FileName);
        Problem[] differences = ReportCheck.Differences(plan.Folder.Path, Report.Of(outcome, hadHtml).Files);
        terminal.Report(differences);

        string state = differences.Length == 0 ? "is up to date" : "differs";
        string miss = outcome.Fails ? ", and an expected figure is missed" : "";
        terminal.Say($"{plan.Scenario.Name}: the report {state}{miss}.");
        return differences.Length == 0 && !outcome.Fails;
    }

    // A report with no scenario fails a whole folder. Beside scenarios that were named, it is only pointed out.
    private bool CheckFolders(IReadOnlyList<Scenario> scenarios, IReadOnlyList<string> wholeFolders)
    {
        bool isSound = true;
        foreach (ScenarioFolder folder in scenarios.Select(scenario => ScenarioFolder.Of(scenario.Path)).Distinct())
        {
            bool isWhole = wholeFolders.Any(folder.Is);
            foreach (string orphan in folder.Orphans())
            {
                const string Message = "This report has no scenario, so nothing verifies it. Remove it, or restore the scenario.";
                if (isWhole)
                {
                    terminal.Report([new Problem(Catalogue.StaleReport, orphan, Position.Start, Message)]);
                    isSound = false;
                }
                else
                {
                    terminal.Warn($"{orphan}: {Message}");
                }
            }

            foreach (string nested in isWhole ? folder.NestedScenarios() : [])
            {
                terminal.Warn($"{nested} is in a folder of its own, and was not verified.");
            }
        }

        return isSound;
    }
}
