namespace AgeDsl.Reports;

/// <summary>The charts and tables of how well readings repeat.</summary>
internal sealed class PrecisionParts(Page page, PrecisionResult result, Readings data)
{
    private const int MostPairsShown = 6;
    private const int FewestForInterval = 5;
    private const int WidestDifference = 5;

    private Vocabulary Words => page.Words;

    public void Show(string? reference)
    {
        IEnumerable<ReaderPair> ranked = result.Pairs
            .OrderByDescending(pair => pair.First == reference)
            .ThenByDescending(pair => pair.Fish)
            .ThenBy(pair => pair.EvansHoenig.P ?? 1);
        ReaderPair[] shown = [.. ranked.Take(MostPairsShown)];
        bool areAll = shown.Length == result.Pairs.Count;
        string which = areAll ? "" : $" These are the {shown.Length} pairs that share most fish and, among equals, differ most.";

        page.Show("age-bias", $"Age bias: the mean difference at each age, with a 95% interval where there are five fish or more.{which}", AgeBias(shown));
        page.Show("by-age", "Precision by age.", Agreements("Age", result.ByAge.Append(new("all", result))));
        foreach ((int index, string column) in result.ByGroup.Keys.Index())
        {
            page.Show($"by-group-{index + 1}", $"Precision by {Words.Label(column)}.", Agreements(Words.Label(column), result.ByGroup[column]));
        }

        ShowReaders();
        ShowPairs();
        new FishParts(page, data).Show(result.DoubtfulFirst);
        page.IsInDetail = true;
        page.Show("counts", $"Reader against reader. The area of a disc is its number of fish.{which}", Counts(shown));
        page.Show("scatter", $"The SD of the second reader's ages at each age of the first, with its regression.{which}", Scatter(shown));
        ShowDifferences();
    }

    private static Table Agreements(string heading, IEnumerable<KeyValuePair<string, Agreement>> rows)
    {
        var table = Table.Of(rows);
        table.With(heading, row => row.Key);
        table.With("Fish", row => row.Value.Fish);
        table.With("All agree (%)", row => Fixed(row.Value.PercentAgreement, 1));
        table.With("Modal age (%)", row => Fixed(row.Value.ModalAgreement, 1));
        table.With("Pairs agree (%)", row => Fixed(row.Value.PairAgreement, 1));
        table.With("APE (%)", row => Fixed(row.Value.Ape, 2));
        table.With("CV (%)", row => Fixed(row.Value.Cv, 2));
        table.With("Mean SD (years)", row => Fixed(row.Value.Sd, 2));
        table.With("Mean absolute deviation (years)", row => Fixed(row.Value.AbsoluteDeviation, 2));
        return table;
    }

    private static IEnumerable<DifferenceAtAge> DifferencesByAge(ReaderPair pair)
    {
        foreach (var cells in pair.Counts.GroupBy(cell => cell.First))
        {
            var moments = ReaderPairs.Moments(cells.Select(cell => ((double)(cell.Second - cell.First), cell.Fish)));
            yield return new DifferenceAtAge(cells.Key, moments.Count, moments.Mean, moments.Sd);
        }
    }

    private static Spread IntervalOf(DifferenceAtAge difference)
    {
        double half = ReaderPairs.HalfInterval(difference.Fish, difference.Sd);
        return new Spread(difference.Age, difference.Mean - half, difference.Mean + half);
    }

    private Panel PanelOf(Chart chart, ReaderPair pair, string yLabel) =>
        chart.Panel(Words.Label(pair.Second), $"Age from {Words.Label(pair.First)} (years)", yLabel);

    private Chart AgeBias(ReaderPair[] shown)
    {
        var chart = new Chart();
        foreach (ReaderPair pair in shown)
        {
            DifferenceAtAge[] byAge = [.. DifferencesByAge(pair)];
            Panel panel = PanelOf(chart, pair, "Difference (years)").Guide(0);
            panel.Bars("", byAge.Where(age => age.Fish >= FewestForInterval).Select(IntervalOf));
            panel.Points("", byAge.Select(age => (age.Age, (double?)age.Mean)));
        }

        return chart;
    }

    private Chart Scatter(ReaderPair[] shown)
    {
        var chart = new Chart();
        foreach (ReaderPair pair in shown.Where(pair => pair.SdOnAge is not null))
        {
            DifferenceAtAge[] byAge = [.. DifferencesByAge(pair).Where(age => age.Fish > 1)];
            Panel panel = PanelOf(chart, pair, "SD (years)").FromZero().Guide(pair.SdOnAge!.Intercept, pair.SdOnAge.Slope);
            panel.Points("", byAge.Select(age => (age.Age, (double?)age.Sd)));

            string path = $"pairs.{result.Pairs.ToList().IndexOf(pair)}.sd_on_age";
            double? intercept = page.Published($"{path}.intercept");
            double? slope = page.Published($"{path}.slope");
            panel.Published(byAge.Select(age => ((double?)age.Age, intercept + (slope * age.Age))));
        }

        return chart;
    }

    private Chart Counts(ReaderPair[] shown)
    {
        var chart = new Chart();
        double halfWidth = shown.Length == 1 ? 220 : 110;
        foreach (ReaderPair pair in shown)
        {
            int oldest = pair.Counts.Max(cell => Math.Max(cell.First, cell.Second));
            double largestRadius = Math.Clamp(halfWidth / (oldest + 1), 3, 16);
            var discs = pair.Counts.Select(cell => ((double)cell.First, (double)cell.Second, (double)cell.Fish));
            PanelOf(chart, pair, "Age (years)").Square(0, oldest).Bubbles("", discs, pair.Counts.Max(cell => cell.Fish), largestRadius);
        }

        return chart;
    }

    private void ShowReaders()
    {
        const string Caption = "Each reader against the other readings of the same fish. A tie for the modal age is shared. "
            + "One stray reading of a fish of age 0 can make a reader's CV very large.";
        var table = Table.Of(result.ByReader);
        table.With("Reader", reader => Words.CellOf(reader.Key));
        table.With("Readings", reader => reader.Value.Readings);
        table.With("Modal age (%)", reader => Fixed(reader.Value.ModalAgreement, 1));
        table.With("APE (%)", reader => Fixed(reader.Value.Ape, 2));
        table.With("CV (%)", reader => Fixed(reader.Value.Cv, 2));
        table.With("Mean difference (years)", reader => Signed(reader.Value.MeanDifference, 2));
        page.Show("by-reader", Caption, table);
    }

    private void ShowPairs()
    {
        TableOf<ReaderPair> table = Table.Of(result.Pairs);
        table.With("First", pair => Words.CellOf(pair.First));
        table.With("Second", pair => Words.CellOf(pair.Second));
        table.With("Fish", pair => pair.Fish);
        table.With("Agree (%)", pair => Fixed(pair.PercentAgreement, 1));
        table.With("CV (%)", pair => Fixed(pair.Cv, 2));
        table.With("Mean difference (years)", pair => Signed(pair.Difference.Mean, 2));
        table.With("p of no difference", pair => Chance(pair.Difference.P));
        table.With("McNemar", pair => Chance(pair.Mcnemar.P));
        table.With("Evans-Hoenig", pair => Chance(pair.EvansHoenig.P));
        table.With("Bowker", pair => Chance(pair.Bowker.P));
        table.With("Slope of SD", pair => IfAny(Fixed(pair.SdOnAge?.Slope, 3)));
        table.With("Slope on logs", pair => IfAny(Fixed(pair.SdOnLogAge?.Slope, 3)));
        page.Show("pairs", "Each pair of readers. The difference is the second less the first; the tests of symmetry are given as p-values.", table);
    }

    private void ShowDifferences()
    {
        static int Pooled(int difference) => Math.Clamp(difference, -WidestDifference, WidestDifference);
        static string Heading(int years) => years switch { -WidestDifference => $"{years} or less", WidestDifference => $"{years} or more", _ => $"{years}" };

        int[] differences = [.. result.Pairs.SelectMany(pair => pair.Counts).Select(cell => Pooled(cell.Second - cell.First)).Distinct().Order()];
        IReadOnlyList<Cell> RowOf(ReaderPair pair, IGrouping<int, (int First, int Second, long Fish)> atAge)
        {
            long[] fish = new long[differences.Length];
            foreach ((int first, int second, long count) in atAge)
            {
                fish[Array.IndexOf(differences, Pooled(second - first))] += count;
            }

            return [Words.CellOf(pair.First), Words.CellOf(pair.Second), atAge.Key, .. Array.ConvertAll(fish, count => (Cell)count)];
        }

        const string Caption = "Numbers of fish by the first reader's age and the second reader's difference from it.";
        string[] headings = ["First", "Second", "Age", .. differences.Select(Heading)];
        IEnumerable<IReadOnlyList<Cell>> rows = result.Pairs.SelectMany(pair => pair.Counts.GroupBy(cell => cell.First), RowOf);
        if (Table.IsTooLong(result.Pairs.Sum(pair => pair.Counts.DistinctBy(cell => cell.First).Count())))
        {
            page.Attach("differences.csv", Caption, Table.Csv(headings, rows));
        }
        else
        {
            page.Show("differences", Caption, new Table(headings, [.. rows]));
        }
    }

    private sealed record DifferenceAtAge(double Age, long Fish, double Mean, double Sd);
}
