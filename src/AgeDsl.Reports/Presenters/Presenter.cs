namespace AgeDsl.Reports;

/// <summary>The few figures of one case that are compared across varied runs. The first matters most.</summary>
internal sealed record Headline(string Case, params (string Quantity, Cell Value)[] Figures)
{
    /// <summary>Why its figures are not to be given as an answer.</summary>
    public string? Doubt { get; init; }
}

/// <summary>The result of one varied run.</summary>
internal sealed record Labelled<TResult>(string Label, TResult Result);

internal interface IPresenter
{
    string Title { get; }

    bool Presents(Study study);

    void Present(Page page, StudyOutcome run);

    IEnumerable<Headline> Headlines(StudyOutcome run, Vocabulary words);

    /// <summary>Adds what compares varied runs beyond their headlines.</summary>
    void Compare(Page page, IReadOnlyList<StudyOutcome> runs);
}

/// <summary>Puts one kind of analysis into words, tables and charts.</summary>
internal abstract class Presenter<TStudy, TResult>(string title) : IPresenter
    where TStudy : Study<TResult>
{
    public string Title => title;

    public bool Presents(Study study) => study is TStudy;

    public void Present(Page page, StudyOutcome run)
    {
        page.Warnings.AddRange(run.Review.Warnings);
        Present(page, (TStudy)run.Study, (TResult)run.Result);
        foreach ((string table, string unused) in run.Review.Unused)
        {
            page.Assume(table, unused);
        }
    }

    public IEnumerable<Headline> Headlines(StudyOutcome run, Vocabulary words) => Headlines((TResult)run.Result, words);

    public void Compare(Page page, IReadOnlyList<StudyOutcome> runs) =>
        Compare(page, [.. runs.Select(run => new Labelled<TResult>(page.Words.LabelOf(run), (TResult)run.Result))]);

    protected virtual void Compare(Page page, IReadOnlyList<Labelled<TResult>> runs)
    {
    }

    /// <summary>The findings come first, then the chart that shows them, then the evidence and the detail.</summary>
    protected abstract void Present(Page page, TStudy study, TResult result);

    protected abstract IEnumerable<Headline> Headlines(TResult result, Vocabulary words);
}

internal static class Presenters
{
    private static readonly IPresenter[] All =
    [
        new MatrixPresenter(),
        new YieldPerRecruitPresenter(),
        new LifeHistoryPresenter(),
        new GrowthPresenter(),
        new DynamicPoolPresenter(),
        new PrecisionPresenter(),
        new ReaderErrorPresenter(),
        new ReaderSimulationPresenter(),
        new ExportPresenter(),
        new CatchAtAgePresenter(),
        new CatchAtAgeSimulationPresenter(),
        new ClosedLoopPresenter(),
    ];

    public static IPresenter For(Study study) => All.First(presenter => presenter.Presents(study));
}
