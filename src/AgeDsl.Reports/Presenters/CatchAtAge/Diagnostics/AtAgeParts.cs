namespace AgeDsl.Reports;

/// <summary>The numbers and the F of each age through the years.</summary>
internal sealed class AtAgeParts(Page page, NamedFit[] all)
{
    // Of the largest. Smaller discs cannot be seen.
    private const double LeastDrawn = 0.02;
    private const int MostAgesDrawn = 8;

    private readonly NamedFit[] cases = [.. all.Where(each => each.Fit.Converged)];

    public void Show()
    {
        var numbers = new Chart();
        var fishing = new Chart();
        foreach (NamedFit each in cases)
        {
            IEnumerable<AgeCell> ofAllSexes = each.Fit.AtAge.SelectMany(sex => Cells(each, sex));
            var fish = ofAllSexes.GroupBy(cell => (cell.Year, cell.Age)).Select(cells => (cells.Key, Fish: cells.Sum(cell => cell.Numbers))).ToArray();
            double most = fish.Max(cell => cell.Fish);
            var discs = fish.Where(cell => cell.Fish >= LeastDrawn * most).Select(cell => ((double)cell.Key.Year, (double)cell.Key.Age, cell.Fish));
            numbers.Panel(each.Marked, "Year", "Age (years)").Bubbles("numbers", discs, most, largestRadius: 5);

            Panel panel = fishing.Panel(each.Marked, "Year", "F (per year)").FromZero();
            int stride = (each.Fit.Ages.Count + MostAgesDrawn - 1) / MostAgesDrawn;
            foreach (IGrouping<int, AgeCell> age in Cells(each, each.Fit.AtAge[0]).GroupBy(cell => cell.Age).Where((_, index) => index % stride == 0))
            {
                panel.Line($"age {age.Key}", age.Select(cell => ((double)cell.Year, (double?)cell.Fishing)), thickness: 1.25);
            }
        }

        page.Show("numbers-at-age", "Numbers at age at the start of each year. A disc's area follows the numbers.", numbers);
        page.Show("f-at-age", "F at some ages, for the first sex and stock.", fishing);

        static Cell[] RowOf(NamedFit each, AtAgeHistory sex, AgeCell cell) =>
        [
            each.Cell, sex.Stock ?? "", sex.Sex ?? "", Exact(cell.Year), Exact(cell.Age),
            Number(cell.Numbers) with { CsvFormat = "G4" }, Fixed(cell.Fishing, 4) with { CsvFormat = "F4" },
        ];

        IEnumerable<Cell[]> rows = from each in cases from sex in each.Fit.AtAge from cell in Cells(each, sex) select RowOf(each, sex, cell);
        string[] headings = ["Case", "Stock", "Sex", "Year", "Age", page.Words.Numbers.Heading("Numbers"), "F"];
        page.Attach("at-age.csv", "Numbers and F at every age.", Table.Csv(headings, rows));
    }

    private static IEnumerable<AgeCell> Cells(NamedFit each, AtAgeHistory sex)
    {
        IReadOnlyList<int> ages = each.Fit.Ages;
        IReadOnlyList<int> years = each.Fit.Series.Year;
        return sex.Numbers.Select((numbers, cell) => new AgeCell(years[cell / ages.Count], ages[cell % ages.Count], numbers, sex.FishingMortality[cell]));
    }

    private readonly record struct AgeCell(int Year, int Age, double Numbers, double Fishing);
}
