namespace AgeDsl.Reports;

/// <summary>Each set of data, with what every case predicts for it.</summary>
/// <param name="sets">For each set of data, the cases that have fitted it.</param>
internal sealed class FitParts(Page page, FittedData[][] sets)
{
    private const string Observed = "observed";
    private const int YearsInPanel = 8;

    public void Show()
    {
        ShowSeries();
        ShowTotals();
        foreach (FittedData[] set in sets.Where(set => set[0].HasBins))
        {
            string title = page.Words.CompoundLabel(set[0].Data.Name);
            Chart chart = set[0].IsComposition ? ByYear(set) : ByAge(set);
            page.Show($"fit-{set[0].Data.Name}", $"'{title}' by {(set[0].IsComposition ? "year, from the first bin to the last" : "age")}, against the fit.", chart);
        }

        page.Attach("fitted.csv", "Every datum with its prediction and its residuals.", Table.Csv(
            ["Case", "Data", "Year", "Age or length", "Observed", "Predicted", "SD or sample size", "Pearson residual", "One-step-ahead residual"],
            sets.SelectMany(set => set).SelectMany(each => each.Values.Select(value => RowOf(each, value)))));
    }

    private static Cell[] RowOf(FittedData each, FittedValue value)
    {
        static Cell Decimals(double number, int count) => IfAny(Fixed(number, count)) with { CsvFormat = $"F{count}" };
        Cell Amount(double number) => each.IsComposition ? Decimals(number, 4) : Number(number) with { CsvFormat = "G4" };

        // Far out, a residual's digits are those of a chance that is nearly 0.
        static Cell Residual(double residual) => Decimals(Math.Clamp(residual, -99, 99), 2);
        return
        [
            each.Case.Cell, each.Data.Name, Exact(value.Year), IfAny(Exact(value.Bin)), Amount(value.Observed), Amount(value.Predicted),
            Number(value.Spread) with { CsvFormat = "G3" }, Residual(value.Pearson), Residual(value.OneStepAhead),
        ];
    }

    private static void DrawLines(Panel panel, FittedData[] set, Func<FittedData, IEnumerable<(double X, double? Y)>> points)
    {
        foreach (FittedData each in set.Take(Chart.MostSeries - 1).Reverse())
        {
            panel.Line(each.Case.Marked, points(each), thickness: 1.25);
        }
    }

    private Chart NewChart(int? columns = null)
    {
        string[] cases = [.. sets.SelectMany(set => set).Select(each => each.Case.Marked).Distinct()];
        return new Chart(cases.FirstOrDefault(), cases) { Data = Observed, Columns = columns };
    }

    private void ShowSeries()
    {
        Chart chart = NewChart();
        foreach (FittedData[] set in sets.Where(set => !set[0].HasBins))
        {
            Panel panel = chart.Panel(page.Words.CompoundLabel(set[0].Data.Name), "Year", "Amount").FromZero();
            Spread Bar(FittedValue value) =>
                set[0].Data.IsLognormal ? Spread.Lognormal(value.Year, value.Observed, value.Spread) : Spread.Normal(value.Year, value.Observed, value.Spread);

            panel.Bars(Observed, set[0].Values.Select(Bar));
            panel.Points(Observed, set[0].Values.Select(value => (value.Year, (double?)value.Observed)), size: 2.5);
            DrawLines(panel, set, each => each.Values.Select(value => (value.Year, (double?)value.Predicted)));
        }

        page.Show("fit-series", "Catches and indices, with 95% intervals, against the fit.", chart);
    }

    private void ShowTotals()
    {
        static IEnumerable<(double X, double? Y)> Pooled(FittedData each, Func<FittedValue, double> share) => each.Values
            .GroupBy(value => value.Bin)
            .Select(bin => (bin.Key, (double?)(bin.Sum(value => value.Spread * share(value)) / bin.Sum(value => value.Spread))));

        Chart chart = NewChart();
        foreach (FittedData[] set in sets.Where(set => set[0].IsComposition))
        {
            Panel panel = chart.Panel(page.Words.CompoundLabel(set[0].Data.Name), set[0].BinHeading, "Share over all years").FromZero();
            double sampled = set[0].Data.EffectiveSizes.Sum();
            (double X, double? Y)[] shares = [.. Pooled(set[0], value => value.Observed)];
            panel.Bars(Observed, shares.Select(bin => Spread.Normal(bin.X, bin.Y!.Value, Math.Sqrt(bin.Y.Value * (1 - bin.Y.Value) / sampled))));
            panel.Points(Observed, shares, size: 2.5);
            DrawLines(panel, set, each => Pooled(each, value => value.Predicted));
        }

        page.Show("fit-compositions", "Compositions, with 95% intervals, against the fit. They are summed over the years by sample size.", chart);
    }

    // The years stand side by side, a few to a panel.
    private Chart ByYear(FittedData[] set)
    {
        Chart chart = NewChart(columns: 1);
        double first = set[0].Values.Min(value => value.Bin);
        double span = set[0].Values.Max(value => value.Bin) - first;
        foreach (double[] years in set[0].Values.Select(value => value.Year).Distinct().Chunk(YearsInPanel))
        {
            IEnumerable<(double X, double? Y)> Points(FittedData each, Func<FittedValue, double> share) =>
                from year in each.Values.Where(value => years.Contains(value.Year)).GroupBy(value => Array.IndexOf(years, value.Year))
                from point in year.Select(value => (year.Key + (0.85 * (((value.Bin - first) / span) - 0.5)), (double?)share(value))).Append((year.Key, null))
                select point;

            Panel panel = chart.Panel("", "Year", "Share").FromZero().Categories([.. years.Select(year => Exact(year).Text)]);
            panel.Height = 170;
            DrawLines(panel, set, each => Points(each, value => value.Predicted));
            panel.Points(Observed, Points(set[0], value => value.Observed), size: 2);
        }

        return chart;
    }

    private Chart ByAge(FittedData[] set)
    {
        Chart chart = NewChart();
        foreach (double age in set[0].Values.Select(value => value.Bin).Distinct().Order())
        {
            IEnumerable<(double X, double? Y)> Points(FittedData each, Func<FittedValue, double> amount) =>
                each.Values.Where(value => value.Bin == age).Select(value => (value.Year, (double?)amount(value)));

            Panel panel = chart.Panel($"Age {Exact(age)}", "Year", "Amount").FromZero();
            panel.Points(Observed, Points(set[0], value => value.Observed), size: 2);
            DrawLines(panel, set, each => Points(each, value => value.Predicted));
        }

        return chart;
    }
}
