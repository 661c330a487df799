namespace AgeDsl.Reports;

/// <summary>The tables and charts that compare fits of a population model.</summary>
internal sealed class AssessmentParts(Page page, NamedFit[] cases)
{
    private const int CasesInPanel = 4;
    private const double WidestBand = 3;
    private const string Band = "with a 95% band for the first, cut off at three times the estimate";

    private Vocabulary Words => page.Words;

    private string Spawners => Words.Biomass.Heading("Spawning biomass");

    public static Table SeriesTable(IEnumerable<NamedState> states, Vocabulary words)
    {
        TableOf<SeriesRow> table = Table.Of(states.SelectMany(SeriesRow.AllOf));
        table.With("Case", row => row.Name);
        table.With("Stock", row => row.Stock);
        table.With("Year", row => Exact(row.Series.Year[row.Index]));
        table.With(words.Biomass.Heading("Spawning biomass"), row => Number(row.Series.Ssb[row.Index]));
        table.With("SE", row => StandardError(IfAny(Number(row.Series.SsbSe?[row.Index]))));
        table.With(words.Numbers.Heading("Recruits"), row => Number(row.Series.Recruits[row.Index]));
        table.With(words.Biomass.Heading("Biomass"), row => Number(row.Series.Biomass[row.Index]));
        table.With(words.Numbers.Heading("Abundance"), row => Number(row.Series.Abundance[row.Index]));
        table.With(words.Numbers.Heading("Carrying capacity"), row => IfAny(Number(row.Series.CarryingCapacity?[row.Index])));
        table.With("F", row => Number(row.Series.FishingMortality[row.Index]));
        table.With("Fbar", row => Number(row.Series.Fbar[row.Index]));
        table.With("Fbar's SE", row => StandardError(IfAny(Number(row.Series.FbarSe?[row.Index]))));
        table.With("Total annual mortality", row => Number(row.Series.AnnualMortality[row.Index]));
        return table;
    }

    public void ShowComponents()
    {
        const string Caption = "The objective (minus the log likelihood, with penalties) by case and component. "
            + "Lower is better, but only among cases with the same data and weights.";
        TableOf<NamedFit> table = Table.Of(cases);
        table.With("Case", each => each.Cell);
        table.With("Objective", each => Fixed(each.Fit.Objective, 2));
        table.With("Above the best", each => IfAny(Fixed(each.Fit.AboveBest, 2)));
        table.With("Parameters", each => each.Fit.ParameterCount);
        foreach (string name in cases.SelectMany(each => each.Fit.Components.Keys).Distinct())
        {
            table.With(Words.CompoundLabel(name), each => each.Fit.Components.TryGetValue(name, out double cost) ? Fixed(cost, 2) : "");
        }

        page.Show("likelihood", Caption, table);
    }

    public void ShowSpawners() =>
        page.Show("biomass", $"Spawning biomass by case, {Band}.", History(Spawners, series => series.Ssb, series => series.SsbSe));

    public void ShowOtherHistories(AgeRange? fbarAges)
    {
        Chart recruits = History(Words.Numbers.Heading("Recruits"), series => series.Recruits, series => series.RecruitsSe);
        Chart mortality = History("Share that dies in the year", series => series.AnnualMortality, _ => null);
        page.Show("recruits", $"Recruits by case, {Band}.", recruits);
        string ages = fbarAges is null ? "all ages" : $"the ages {fbarAges}";
        page.Show("fbar", $"The mean F over {ages} by case, {Band}.", History("Fbar (per year)", series => series.Fbar, series => series.FbarSe));
        page.Show("mortality", "Total annual mortality by case, at the most vulnerable age.", mortality);
        page.Attach("series", "These series as a table.", SeriesTable(cases.Select(each => each.State), Words));
    }

    public void ShowSelectivity()
    {
        Chart chart = NewChart();
        foreach (string gear in cases.SelectMany(each => each.Fit.Selectivity.Keys).Distinct())
        {
            foreach (NamedFit[] group in Groups())
            {
                Panel panel = chart.Panel(Words.CompoundLabel(gear), "Age (years)", "Selectivity").FromZero();
                Array.ForEach(group, each => panel.Line(each.Marked, Plot.Pairs(each.Fit.Ages, each.Fit.Selectivity.GetValueOrDefault(gear) ?? [])));
            }
        }

        page.Show("selectivity", "Selectivity in each gear's last year.", chart);
    }

    public void ShowEstimates()
    {
        TableOf<string> main = Table.Of(cases.SelectMany(each => each.Fit.MainParameters).Select(slot => slot.Name).Distinct());
        main.With("Parameter", Words.CompoundCellOf);
        foreach (NamedFit each in cases)
        {
            main.With(each.Marked, name => each.Fit.Parameters.TryGetValue(name, out ParameterEstimate? found) ? Estimate(found) : "");
        }

        page.Show("parameters", "The estimates, apart from those by year or age.", main);

        var all = Table.Of(cases.SelectMany(each => each.Fit.Parameters.Select(found => (Case: each.Name, Name: found.Key, Found: found.Value))));
        all.With("Case", row => row.Case);
        all.With("Parameter", row => row.Name);
        all.With("Estimate", row => Estimate(row.Found));
        all.With("SE", row => StandardError(Number(row.Found.Se)));
        all.With("On a bound", row => row.Found.OnBound ? "yes" : "no");
        page.Attach("all-parameters", "Every estimate with its standard error.", all);
    }

    // Further digits differ between machines.
    private static Cell StandardError(Cell cell) => cell with { CsvFormat = "G3" };

    // Where a fit stopped on a ridge is chance, and differs between machines.
    private static Cell Estimate(ParameterEstimate found) => found.IsUndetermined ? "undetermined" : Number(found.Estimate);

    public static Spread BandAt((int Year, double Value, double Error) point)
    {
        var band = Spread.Lognormal(point.Year, point.Value, point.Error / point.Value);
        return band with { High = Math.Min(WidestBand * point.Value, band.High!.Value) };
    }

    private Chart NewChart() => new(cases[0].Marked, cases.Select(each => each.Marked)) { Columns = cases.Length > CasesInPanel + 1 ? 3 : null };

    private Chart History(string quantity, Func<StockSeries, IReadOnlyList<double>> values, Func<StockSeries, IReadOnlyList<double>?> errors)
    {
        Chart chart = NewChart();
        StockSeries first = cases[0].Fit.Series;
        foreach (NamedFit[] group in Groups())
        {
            Panel panel = chart.Panel("", "Year", quantity).FromZero();
            if (cases[0].Fit.Converged)
            {
                panel.Band(cases[0].Marked, first.Year.Zip(values(first), errors(first) ?? []).Select(BandAt));
            }

            Array.ForEach(group, each => panel.Line(each.Marked, Plot.Pairs(each.Fit.Series.Year, values(each.Fit.Series))));
        }

        return chart;
    }

    // The cases of each panel: a few of the others, and then the first, so that it is drawn on top.
    private IEnumerable<NamedFit[]> Groups()
    {
        foreach (NamedFit[] others in cases.Skip(1).Chunk(CasesInPanel).DefaultIfEmpty([]))
        {
            yield return [.. others.Append(cases[0]).Where(each => each.Fit.Converged)];
        }
    }

    private sealed record SeriesRow(Cell Name, string Stock, StockSeries Series, int Index)
    {
        public static IEnumerable<SeriesRow> AllOf(NamedState named)
        {
            foreach ((string stock, StockState state) in named.State.Stocks.DefaultIfEmpty(new("", named.State)))
            {
                for (int index = 0; index < state.Series.Year.Count; index++)
                {
                    yield return new SeriesRow(named.Name, stock, state.Series, index);
                }
            }
        }
    }
}
