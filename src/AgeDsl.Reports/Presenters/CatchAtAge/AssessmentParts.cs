using Case = System.Collections.Generic.KeyValuePair<string, AgeDsl.Core.AssessmentCase>;

namespace AgeDsl.Reports;

/// <summary>The tables and charts that compare fits of a population model.</summary>
internal static class AssessmentParts
{
    private const int CasesInPanel = 4;

    public static void WarnOf(this Page page, Case[] cases) => page.Warnings.AddRange(
        from each in cases
        from warning in each.Value.Warnings
        group $"'{each.Key}'" by warning into alike
        select $"{Join(alike)}: {alike.Key}");

    public static void ShowComponents(this Page page, Case[] cases, double best) => page.Show(
        "likelihood",
        "The objective (minus the log likelihood, with penalties) by case and component. Lower is better.",
        Table.Of<Case>(
            cases,
            [
                ("Case", each => each.Key),
                ("Objective", each => Fixed(each.Value.Objective, 2)),
                ("Above the best", each => cases.Length == 1 ? "" : Fixed(each.Value.Objective - best, 2)),
                ("Parameters", each => each.Value.ParameterCount),
                .. cases.SelectMany(each => each.Value.Components.Keys).Distinct().Select(
                    name => (name, (Func<Case, Cell>)(each => each.Value.Components.TryGetValue(name, out double cost) ? Fixed(cost, 2) : ""))),
            ]));

    public static void ShowHistories(this Page page, Case[] cases)
    {
        (string File, string Name, Func<StockSeries, (IReadOnlyList<double>, IReadOnlyList<double>?)> Read)[] figures =
        [
            ("biomass", "Spawning biomass", series => (series.Ssb, series.SsbSe)),
            ("recruits", "Recruits", series => (series.Recruits, series.RecruitsSe)),
            ("mortality", "Total annual mortality", series => (series.AnnualMortality, null)),
        ];
        foreach ((string file, string name, var read) in figures)
        {
            page.Show(file,
                $"{name} by case{(file == "mortality" ? ", at the most vulnerable age" : ", with a 95% band for the first, cut off at three times the estimate")}.", ByCase(cases, "", "Year", name, (panel, each) =>
            {
                (IReadOnlyList<double> values, IReadOnlyList<double>? errors) = read(each.Value.Series);
                panel.Band(each.Key, each.Value.Series.Year.Zip(values, each.Key == cases[0].Key ? errors ?? [] : []).Select(Lognormal))
                    .Line(each.Key, Plot.Pairs(each.Value.Series.Year, values));
            }));
        }

        page.Attach("series", "These series as a table.", SeriesTable(cases.Select(each => (each.Key, (PopulationState)each.Value))));
    }

    public static Table SeriesTable(IEnumerable<(string Name, PopulationState State)> states) => Table.Of(
        from each in states
        from stock in each.State.Stocks.DefaultIfEmpty(new("", each.State))
        from index in Enumerable.Range(0, stock.Value.Series.Year.Count)
        select (each.Name, Stock: stock.Key, stock.Value.Series, Index: index),
        ("Case", row => row.Name),
        ("Stock", row => row.Stock),
        ("Year", row => Exact(row.Series.Year[row.Index])),
        ("Spawning biomass", row => Number(row.Series.Ssb[row.Index])),
        ("SE", row => StandardError(IfAny(Number(row.Series.SsbSe?[row.Index])))),
        ("Recruits", row => Number(row.Series.Recruits[row.Index])),
        ("Biomass", row => Number(row.Series.Biomass[row.Index])),
        ("Abundance", row => Number(row.Series.Abundance[row.Index])),
        ("Carrying capacity", row => IfAny(Number(row.Series.CarryingCapacity?[row.Index]))),
        ("F", row => Number(row.Series.FishingMortality[row.Index])),
        ("Total annual mortality", row => Number(row.Series.AnnualMortality[row.Index])));

    public static void ShowSelectivity(this Page page, Case[] cases)
    {
        var chart = new Chart(cases[0].Key, cases.Select(each => each.Key)) { Columns = cases.Length > CasesInPanel + 1 ? 3 : null };
        foreach (string gear in cases.SelectMany(each => each.Value.Selectivity.Keys).Distinct())
        {
            ByCase(cases, gear, "Age", "Selectivity",
                (panel, each) => panel.Line(each.Key, Plot.Pairs(each.Value.Ages, each.Value.Selectivity.GetValueOrDefault(gear) ?? [])), chart);
        }

        page.Show("selectivity", "Selectivity in each gear's last year.", chart);
    }

    public static void ShowEstimates(this Page page, Case[] cases)
    {
        page.Show("parameters", "The estimates, apart from those by year or age.", Table.Of<string>(
            cases.SelectMany(each => each.Value.MainParameters.Select(slot => slot.Name)).Distinct(),
            [
                ("Parameter", name => name),
                .. cases.Select(each => (each.Key,
                    (Func<string, Cell>)(name => each.Value.Parameters.TryGetValue(name, out ParameterEstimate? found) ? Estimate(found) : ""))),
            ]));
        page.Attach("all-parameters", "Every estimate with its standard error.", Table.Of(
            cases.SelectMany(each => each.Value.Parameters.Select(parameter => (Case: each.Key, Name: parameter.Key, Found: parameter.Value))),
            ("Case", row => row.Case),
            ("Parameter", row => row.Name),
            ("Estimate", row => Estimate(row.Found)),
            ("SE", row => StandardError(Number(row.Found.Se))),
            ("On a bound", row => row.Found.OnBound ? "yes" : "no")));
    }

    // The Hessian comes from finite differences, so further digits would be noise.
    private static Cell StandardError(Cell cell) => cell with { CsvFormat = "G3" };

    // Where a fit stopped on a ridge is chance, and differs between machines.
    private static Cell Estimate(ParameterEstimate found) => found is { OnBound: false, Se: null } ? "undetermined" : Number(found.Estimate);

    private static (double, double?, double?) Lognormal((int Year, double Value, double Error) point) =>
        (point.Year, point.Value * Math.Exp(-1.96 * point.Error / point.Value), point.Value * Math.Min(3, Math.Exp(1.96 * point.Error / point.Value)));

    // The first case is in every panel, beside a few of the others.
    private static Chart ByCase(Case[] cases, string title, string xLabel, string yLabel, Action<Panel, Case> draw, Chart? chart = null)
    {
        chart ??= new Chart(cases[0].Key, cases.Select(each => each.Key));
        foreach (Case[] group in cases.Skip(1).Reverse().Chunk(CasesInPanel).Reverse().DefaultIfEmpty([]))
        {
            Panel panel = chart.Panel(title, xLabel, yLabel).FromZero();
            foreach (Case each in group.Append(cases[0]).Where(each => each.Value.Converged))
            {
                draw(panel, each);
            }
        }

        return chart;
    }
}
