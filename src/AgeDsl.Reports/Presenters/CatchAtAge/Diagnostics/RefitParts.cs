namespace AgeDsl.Reports;

/// <summary>What further fits of each case show: its starts, its weights, its retrospectives and its profiles.</summary>
internal sealed class RefitParts(Page page, NamedFit[] cases)
{
    private const string Total = "total";

    // A component that moves by less than this over a whole profile is not drawn.
    private const double LeastMove = 0.1;

    public void Show()
    {
        ShowWeights();
        ShowRetrospectives();
        ShowProfiles();
        ShowStarts();
    }

    private void ShowWeights()
    {
        var table = Table.Of(cases.SelectMany(each => each.Fit.FrancisWeights?.Select(weight => (Case: each, Weight: weight)) ?? []));
        table.With("Case", row => row.Case.Cell);
        table.With("Composition", row => page.Words.CompoundCellOf(row.Weight.Key));
        table.With("Weight", row => Number(row.Weight.Value) with { CsvFormat = "G3" });
        page.Show("weights", "Francis weights: what each case multiplies the stated sample sizes by.", table);
    }

    private void ShowRetrospectives()
    {
        const string AllYears = "all years";
        var chart = new Chart(AllYears);
        var rows = new List<(NamedFit Case, string Quantity, int To, int Year, double Value)>();
        foreach (NamedFit each in cases.Where(each => each.Fit is { Converged: true, Retrospective: not null }))
        {
            StockSeries series = each.Fit.Series;
            Retrospective peels = each.Fit.Retrospective!;
            void Draw(string quantity, IReadOnlyList<double> full, IReadOnlyList<IReadOnlyList<double>> shorter, double rho)
            {
                Panel panel = chart.Panel($"{each.Marked}: rho {Signed(rho, 2)}", "Year", quantity).FromZero();
                panel.Line(AllYears, Plot.Pairs(series.Year, full));
                foreach (IReadOnlyList<double> peel in shorter.Where(peel => peel.Count > 0))
                {
                    panel.Line($"to {series.Year[peel.Count - 1]}", Plot.Pairs(series.Year, peel));
                    rows.AddRange(series.Year.Zip(peel, (year, value) => (each, quantity, series.Year[peel.Count - 1], year, value)));
                }
            }

            Draw(page.Words.Biomass.Heading("Spawning biomass"), series.Ssb, peels.Ssb, peels.MohnsRho);
            Draw("Fbar (per year)", series.Fbar, peels.Fbar, peels.FbarRho);
            Draw(page.Words.Numbers.Heading("Recruits"), series.Recruits, peels.Recruits, peels.RecruitsRho);
        }

        const string Caption = "The retrospective analysis. Mohn's rho is the mean relative difference of each shorter fit's last value from the full fit.";
        page.Show("retrospective", Caption, chart);
        ShowRhos();
        var table = Table.Of(rows);
        table.With("Case", row => row.Case.Cell).With("Quantity", row => row.Quantity).With("Fitted to", row => Exact(row.To));
        table.With("Year", row => Exact(row.Year)).With("Value", row => Number(row.Value) with { CsvFormat = "G4" });
        page.Show("retrospective", "The shorter fits.", table);
    }

    private void ShowRhos()
    {
        var table = Table.Of(cases.Where(each => each.Fit is { Converged: true, Retrospective: not null }));
        table.With("Case", each => each.Cell);
        table.With("Spawning biomass", each => Signed(each.Fit.Retrospective!.MohnsRho, 3));
        table.With("Fbar", each => Signed(each.Fit.Retrospective!.FbarRho, 3));
        table.With("Recruits", each => Signed(each.Fit.Retrospective!.RecruitsRho, 3));
        page.Show("rho", "Mohn's rho.", table);
    }

    private void ShowProfiles()
    {
        var profiles = cases.SelectMany(each => each.Fit.Profiles?.Select(profile => (Case: each, Name: profile.Key, Points: profile.Value)) ?? []).ToArray();
        var chart = new Chart(Total);
        foreach ((NamedFit each, string name, IReadOnlyList<ProfilePoint> all) in profiles)
        {
            ProfilePoint[] points = [.. all.Where(point => point.Converged).OrderBy(point => point.Value)];
            Panel panel = chart.Panel(each.Marked, Capitalised(page.Words.CompoundLabel(name)), "Above its lowest").FromZero();
            void Draw(string series, double[] costs)
            {
                if (costs.Length > 0 && (series == Total || costs.Max() - costs.Min() >= LeastMove))
                {
                    panel.Line(series, Plot.Pairs(points.Select(point => point.Value), costs.Select(cost => cost - costs.Min())), marked: series == Total);
                }
            }

            each.Fit.Components.Keys.ToList().ForEach(key => Draw(page.Words.CompoundLabel(key), [.. points.Select(point => point.Components[key])]));
            Draw(Total, [.. points.Select(point => point.Objective)]);
            panel.Guide(NormalPoints.Of95 * NormalPoints.Of95 / 2);
        }

        page.Show("profiles", "Likelihood profiles by component. The total lies below the dashed line within a 95% interval.", chart);
        var table = Table.Of(profiles.SelectMany(profile => profile.Points.Select(point => (profile.Case, profile.Name, Point: point))));
        table.With("Case", row => row.Case.Cell).With("Parameter", row => page.Words.CompoundCellOf(row.Name)).With("Value", row => Exact(row.Point.Value));
        table.With("Objective", row => row.Point.Converged ? Fixed(row.Point.Objective, 2) : "FAILED");
        table.With(page.Words.Biomass.Heading("Last spawning biomass"), row => Number(row.Point.LastSsb));
        table.With(page.Words.Biomass.Heading("Catch limit"), row => Number(row.Point.CatchLimit));
        foreach (string key in profiles.SelectMany(profile => profile.Case.Fit.Components.Keys).Distinct())
        {
            table.With(page.Words.CompoundLabel(key), row => row.Point.Components.TryGetValue(key, out double cost) ? Fixed(cost, 2) with { CsvFormat = "F2" } : "");
        }

        page.Show("profiles", "The fits of the profiles.", table);
    }

    private void ShowStarts()
    {
        var table = Table.Of(cases.SelectMany(each => each.Fit.Starts.Select((start, index) => (Case: each, Number: index + 1, Start: start))));
        table.With("Case", row => row.Case.Cell);
        table.With("Start", row => row.Number);
        table.With("Objective", row => row.Start.Converged ? Fixed(row.Start.Objective, 2) with { CsvFormat = "F2" } : "did not converge");
        page.Show("starts", "Where each start of the search ended.", table);
    }
}
