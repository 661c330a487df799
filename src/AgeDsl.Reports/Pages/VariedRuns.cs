namespace AgeDsl.Reports;

/// <summary>Presents an analysis with <c>vary</c>: its headline figures across the runs, and each run in full if there are few.</summary>
internal static class VariedRuns
{
    private const int MostRunsInFull = 4;
    private const int MostWarnings = 8;

    public static void Present(Page page, AnalysisOutcome analysis, IPresenter presenter)
    {
        (StudyOutcome Run, Page Page)[] runs = [.. analysis.Runs.Select((run, index) => (run, new Page($"{analysis.Name}.run{index}")))];
        foreach ((StudyOutcome run, Page own) in runs)
        {
            presenter.Present(own, run);
        }

        Row[] rows = [.. analysis.Runs.SelectMany(run => presenter.Headlines(run).Select(headline => new Row(run, headline)))];
        page.Remarks.AddRange(runs.SelectMany(run => run.Page.Remarks).Distinct());
        MergeAssumptions(page, runs);
        MergeWarnings(page, runs);
        page.Findings.AddRange(rows.GroupBy(row => row.Headline.Case).SelectMany(Ranges));
        Compare(page, rows);
        presenter.Compare(page, analysis.Runs);
        foreach ((StudyOutcome run, Page own) in runs.Length <= MostRunsInFull ? runs : [])
        {
            page.Heading($"With {run.Label}");
            own.Findings.ForEach(page.Paragraph);
            page.Include(own);
        }
    }

    private static IEnumerable<string> Ranges(IGrouping<string, Row> rows)
    {
        foreach (string quantity in rows.SelectMany(row => row.Headline.Figures.Take(1)).Select(figure => figure.Quantity).Distinct())
        {
            Row[] ordered = [.. rows.Where(row => double.IsFinite(row[quantity].Value ?? double.NaN)).OrderBy(row => row[quantity].Value)];
            string subject = quantity + (rows.Key.Length > 0 ? $" under '{rows.Key}'" : "");
            string undefined = ordered.Length < rows.Count() ? $" There is none in {rows.Count() - ordered.Length} of the {rows.Count()} runs." : "";
            yield return ordered switch
            {
                [var least, .., var most] when least[quantity].Text != most[quantity].Text =>
                    $"{subject} runs from {least[quantity]} ({least.Run.Label}) to {most[quantity]} ({most.Run.Label}).{undefined}",
                [var any, ..] => $"{subject} is {any[quantity]} throughout.{undefined}",
                _ => $"{subject}: there is none in any run.",
            };
        }
    }

    private static void Compare(Page page, Row[] rows)
    {
        if (rows.Length == 0)
        {
            return;
        }

        string[] parameters = [.. rows[0].Run.Parameters.Keys];
        string[] quantities = [.. rows.SelectMany(row => row.Headline.Figures).Select(figure => figure.Quantity).Distinct()];
        string along = parameters.MaxBy(name => rows.DistinctBy(row => row.Run.Parameters[name]).Count())!;
        bool hasCases = rows.DistinctBy(row => row.Headline.Case).Count() > 1;
        IGrouping<string, Row>[] lines =
        [
            .. rows.GroupBy(row => string.Join(", ", [
                .. hasCases ? [row.Headline.Case] : Array.Empty<string>(),
                .. parameters.Where(name => name != along).Select(name => $"{name} = {Exact(row.Run.Parameters[name])}")])),
        ];
        var chart = new Chart();
        foreach (string quantity in lines.Length <= Chart.MostSeries && lines[0].Count() > 2 ? quantities : [])
        {
            Panel panel = chart.Panel("", along, quantity);
            foreach (IGrouping<string, Row> line in lines)
            {
                panel.Line(line.Key, line.OrderBy(row => row.Run.Parameters[along]).Select(row => (row.Run.Parameters[along], row[quantity].Value)),
                    marked: true);
            }
        }

        page.Show("varied", $"How the results change with {along}.", chart);
        page.Show("varied", "Every run. \"none\" marks a figure that does not exist, such as an optimum that is never reached.", Table.Of<Row>(
            rows,
            [
                .. parameters.Select(name => (name, (Func<Row, Cell>)(row => Exact(row.Run.Parameters[name])))),
                ("Case", row => hasCases ? row.Headline.Case : ""),
                .. quantities.Select(quantity => (quantity, (Func<Row, Cell>)(row => row[quantity]))),
            ]));
    }

    private static void MergeAssumptions(Page page, (StudyOutcome Run, Page Page)[] runs)
    {
        foreach (IGrouping<string, string> assumption in runs.SelectMany(run => run.Page.Assumptions).GroupBy(each => each.Key, each => each.Value))
        {
            string[] values = [.. assumption.Distinct()];
            page.Assume(assumption.Key,
                values.Length <= MostRunsInFull ? string.Join("; or ", values) : $"{values.Length} values, from {values[0]} to {values[^1]}");
        }
    }

    private static void MergeWarnings(Page page, (StudyOutcome Run, Page Page)[] runs)
    {
        (string Runs, string Warning)[] warnings =
        [
            .. from run in runs
               from warning in run.Page.Warnings
               group run.Run.Label by warning into alike
               select (alike.Count() == runs.Length ? "every run" : string.Join("; ", alike), alike.Key),
        ];
        page.Warnings.AddRange(
            warnings.Take(MostWarnings).Select(each => $"{each.Warning} (In {(each.Runs == "every run" ? "" : "the runs with ")}{each.Runs}.)"));
        if (warnings.Length > MostWarnings)
        {
            page.Warnings.Add($"There are {warnings.Length - MostWarnings} more warnings, listed with this analysis.");
            page.Show("warnings", "All warnings.", Table.Of(warnings, ("Runs", each => each.Runs), ("Warning", each => each.Warning)));
        }
    }

    private sealed record Row(StudyOutcome Run, Headline Headline)
    {
        public Cell this[string quantity] => Headline.Figures.FirstOrDefault(figure => figure.Quantity == quantity, (quantity, "")).Value;
    }
}
