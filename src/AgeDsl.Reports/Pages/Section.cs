namespace AgeDsl.Reports;

/// <summary>One analysis in the report.</summary>
internal sealed record Section(string Name, string Title, Page Page, IReadOnlyList<Check> Checks)
{
    public static IEnumerable<string> NotesOf(IEnumerable<Section> sections) =>
        Remark.Sentences(sections.SelectMany(section => section.Page.Remarks));

    public static Section Of(AnalysisOutcome analysis, Vocabulary words)
    {
        // A value without a source is only the scenario's own.
        double? Published(string path) =>
            analysis.Expectations.FirstOrDefault(expected => expected.Path == path && expected.Source is not null)?.Published;

        IPresenter presenter = Presenters.For(analysis.Runs[0].Study);
        var page = new Page(analysis.Name, words, Published);
        page.Warnings.AddRange(analysis.FileWarnings);
        if (analysis.Runs is [{ Parameters.Count: 0 } only])
        {
            presenter.Present(page, only);
        }
        else
        {
            VariedRuns.Present(page, analysis.Runs, presenter);
        }

        Check[] checks = [.. analysis.Expectations.Select(expected => new Check(expected, new ResultNames(analysis.Runs, words)))];
        page.IsInDetail = false;
        ShowChecks(page, checks);

        string title = analysis.Title ?? $"{presenter.Title} ({words.Label(analysis.Name)})";
        return new Section(analysis.Name, title, page, checks);
    }

    private static void ShowChecks(Page page, Check[] checks)
    {
        if (checks.Length == 0)
        {
            return;
        }

        if (checks.All(check => check.Outcome.Claim is null))
        {
            page.Findings.Add(Tally(checks));
        }

        page.Warnings.AddRange(checks.Where(check => check.Outcome.Fails).Select(check => check.Warning));
        page.Heading("Published against obtained");
        page.Show("expected", "What the scenario expects.", Table.Of(checks)
            .With("Result", check => new Cell(check.Subject) { CsvText = check.Outcome.Path })
            .With("Published", check => check.Expected)
            .With("Obtained", check => check.Outcome.Obtained)
            .With("Tolerance", check => check.Outcome.Tolerance ?? "")
            .With("Source", check => check.Outcome.Source ?? "")
            .With("Verdict", check => check.Verdict));
    }

    private static string Tally(Check[] checks)
    {
        int met = checks.Count(check => check.Outcome.IsMet);
        int excused = checks.Count(check => check.Outcome is { IsMet: false, Fails: false });
        string rest = excused switch
        {
            0 => "",
            1 => ", and 1 differs for a stated reason",
            _ => $", and {excused} differ for a stated reason",
        };
        return $"Expected figures: {met} of {checks.Length} are matched{rest}.";
    }
}
