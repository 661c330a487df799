namespace AgeDsl.Reports;

/// <summary>Presents an analysis with <c>vary</c>: its headline figures across the runs, and each run in full if there are few.</summary>
internal sealed class VariedRuns(Page page, VariedRuns.Run[] runs, VariedRuns.Row[] rows)
{
    private const int MostRunsInFull = 4;
    private const int MostWarnings = 8;

    private string[] Parameters => [.. runs[0].Outcome.Parameters.Keys];

    private string[] Quantities => [.. rows.SelectMany(row => row.Headline.Figures).Select(figure => figure.Quantity).Distinct()];

    private bool HasCases => rows.DistinctBy(row => row.Headline.Case).Count() > 1;

    public static void Present(Page page, IReadOnlyList<StudyOutcome> outcomes, IPresenter presenter)
    {
        List<Run> runs = [];
        List<Row> rows = [];
        foreach ((int index, StudyOutcome outcome) in outcomes.Index())
        {
            var run = new Run(outcome, page.Words.LabelOf(outcome), page.ForRun(index));
            presenter.Present(run.Page, outcome);
            runs.Add(run);
            rows.AddRange(presenter.Headlines(outcome, page.Words).Select(headline => new Row(run, headline)));
        }

        var varied = new VariedRuns(page, [.. runs], [.. rows]);
        varied.Merge();
        varied.ShowAcrossRuns();
        presenter.Compare(page, outcomes);
        varied.ShowInFull();
    }

    private static string Range(Row[] ofCase, string quantity)
    {
        Row[] known = [.. ofCase.Where(row => double.IsFinite(row[quantity].Value ?? double.NaN))];
        Row[] sound = [.. known.Where(row => row.Headline.Doubt is null).OrderBy(row => row[quantity].Value)];
        string range = sound switch
        {
            [] => ": there is none in any run.",
            [var least, .., var most] when least[quantity].Text != most[quantity].Text =>
                $" runs from {least[quantity]} ({least.Run.Label}) to {most[quantity]} ({most.Run.Label}).",
            _ => $" is {sound[0][quantity]} throughout.",
        };

        if (known.Length > 0 && known.Length < ofCase.Length)
        {
            range += $" There is none in {ofCase.Length - known.Length} of the {ofCase.Length} runs.";
        }

        if (sound.Length < known.Length)
        {
            range += $" That leaves out {known.Length - sound.Length} of the {ofCase.Length} runs, whose fits are doubtful.";
        }

        return range;
    }

    private void Merge()
    {
        page.Remarks.AddRange(runs.SelectMany(run => run.Page.Remarks).Distinct());
        foreach (IGrouping<string, string> stated in runs.SelectMany(run => run.Page.Assumptions).GroupBy(each => each.Key, each => each.Value))
        {
            string[] values = [.. stated.Distinct()];
            bool areFew = values.Length <= MostRunsInFull;
            page.Assume(stated.Key, areFew ? string.Join("; or ", values) : $"{values.Length} values, from {values[0]} to {values[^1]}");
        }

        foreach (IGrouping<string, Row> ofCase in rows.GroupBy(row => row.Headline.Case))
        {
            string quantity = ofCase.First().Headline.Figures[0].Quantity;
            string subject = ofCase.Key.Length > 0 ? $"{quantity} under {page.Words.Quoted(ofCase.Key)}" : quantity;
            page.Findings.Add(subject + Range([.. ofCase], quantity));
        }

        MergeWarnings();
    }

    private void MergeWarnings()
    {
        string RunsWith(string warning)
        {
            Run[] affected = [.. runs.Where(run => run.Page.Warnings.Contains(warning))];
            return affected.Length == runs.Length ? "every run" : "the runs with " + string.Join("; ", affected.Select(run => run.Label));
        }

        string[] warnings = [.. runs.SelectMany(run => run.Page.Warnings).Distinct()];
        page.Warnings.AddRange(warnings.Take(MostWarnings).Select(warning => $"{warning} (In {RunsWith(warning)}.)"));
        if (warnings.Length > MostWarnings)
        {
            page.Warnings.Add($"There are {warnings.Length - MostWarnings} more warnings, listed with this analysis.");
            page.Show("warnings", "All warnings.", Table.Of(warnings).With("In", warning => RunsWith(warning)).With("Warning", warning => warning));
        }
    }

    private void ShowAcrossRuns()
    {
        if (rows.Length == 0)
        {
            return;
        }

        string along = Parameters.MaxBy(name => rows.DistinctBy(row => row.ValueOf(name)).Count())!;
        page.Show("varied", $"How the results change with {page.Words.Label(along)}.", ChartAlong(along));

        TableOf<Row> table = Table.Of(rows);
        Array.ForEach(Parameters, name => table.With(page.Words.Label(name), row => Exact(row.ValueOf(name))));
        table.With("Case", row => HasCases ? page.Words.CellOf(row.Headline.Case) : "");
        Array.ForEach(Quantities, quantity => table.With(quantity, row => row[quantity]));
        table.With("Fit", row => row.Headline.Doubt ?? "");
        page.Show("varied", "Every run. \"none\" marks a figure that does not exist, such as an optimum that is never reached.", table);
    }

    private Chart ChartAlong(string along)
    {
        string LineOf(Row row)
        {
            IEnumerable<string> others = Parameters.Where(name => name != along)
                .Select(name => $"{page.Words.Label(name)} = {Exact(row.ValueOf(name))}");
            return string.Join(", ", HasCases ? others.Prepend(page.Words.Label(row.Headline.Case)) : others);
        }

        var chart = new Chart();
        IGrouping<string, Row>[] lines = [.. rows.OrderBy(row => row.ValueOf(along)).GroupBy(LineOf)];
        if (lines.Length > Chart.MostSeries || lines[0].Count() < 2)
        {
            return chart;
        }

        foreach (string quantity in Quantities)
        {
            (double, double?) PointOf(Row row) => (row.ValueOf(along), row[quantity].Value);

            Panel panel = chart.Panel("", Capitalised(page.Words.Label(along)), quantity);
            Array.ForEach(lines, line => panel.Line(line.Key, line.Select(PointOf), marked: true));
            panel.Crosses(IntervalRows.Doubtful, rows.Where(row => row.Headline.Doubt is not null).Select(PointOf));
        }

        return chart;
    }

    private void ShowInFull()
    {
        page.IsInDetail = true;
        foreach (Run run in runs.Length <= MostRunsInFull ? runs : [])
        {
            page.Heading($"With {run.Label}");
            run.Page.Findings.ForEach(page.Paragraph);
            page.Include(run.Page);
        }
    }

    internal sealed record Run(StudyOutcome Outcome, string Label, Page Page);

    internal sealed record Row(Run Run, Headline Headline)
    {
        public Cell this[string quantity] => Headline.Figures.FirstOrDefault(figure => figure.Quantity == quantity, (quantity, "")).Value;

        public double ValueOf(string parameter) => Run.Outcome.Parameters[parameter];
    }
}
