namespace AgeDsl.Reports;

/// <summary>One analysis in the report.</summary>
internal sealed record Section(string Title, Page Page)
{
    public static IEnumerable<string> NotesOf(IEnumerable<Section> sections) => Page.Sentences(sections.SelectMany(section => section.Page.Remarks));

    public static Section Of(AnalysisOutcome analysis)
    {
        IPresenter presenter = Presenters.For(analysis.Runs[0].Study);
        var page = new Page(analysis.Name);
        page.Warnings.AddRange(analysis.FileWarnings);
        if (analysis.Runs is [{ Parameters.Count: 0 } only])
        {
            presenter.Present(page, only);
        }
        else
        {
            VariedRuns.Present(page, analysis, presenter);
        }

        AddExpectations(page, analysis.Expectations);
        return new Section(analysis.Title ?? $"{presenter.Title} ({analysis.Name})", page);
    }

    private static void AddExpectations(Page page, IReadOnlyList<ExpectationOutcome> expectations)
    {
        if (expectations.Count == 0)
        {
            return;
        }

        int known = expectations.Count(expectation => !expectation.IsMet && !expectation.Fails);
        page.Findings.Add($"Expected figures: {expectations.Count(expectation => expectation.IsMet)} of {expectations.Count} are matched"
            + (known > 0 ? $", and {known} {(known == 1 ? "differs" : "differ")} for a stated reason." : "."));
        page.Warnings.AddRange(expectations.Where(expectation => expectation.Fails).Select(
            missed => $"{missed.Path} is {missed.Obtained}, but {missed.Expected} is expected (tolerance {missed.Tolerance})."));
        page.Heading("Published against obtained");
        page.Show("expected", "The figures that the scenario expects.", Table.Of(
            expectations,
            ("Result", expectation => expectation.Path),
            ("Published", expectation => expectation.Expected),
            ("Obtained", expectation => expectation.Obtained),
            ("Tolerance", expectation => expectation.Tolerance),
            ("Source", expectation => expectation.Source ?? ""),
            ("Verdict", expectation => expectation.IsMet ? "matches" : expectation.Fails ? "FAILS" : $"known difference: {expectation.KnownDifference}")));
    }
}
