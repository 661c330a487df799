namespace AgeDsl.Reports;

/// <summary>The tables of each fish's readings.</summary>
internal sealed class FishParts(Page page, Readings data)
{
    private const int MostShown = 10;

    // With more readers than this, most of their columns would be empty.
    private const int MostColumns = 60;

    private static readonly string[] Headings = ["Fish", "Number alike", "Modal age", "Mean age", "SD (years)", "CV (%)"];

    public void Show(IReadOnlyList<FishAgreement> doubtfulFirst)
    {
        IEnumerable<FishAgreement> doubtful = doubtfulFirst.Take(MostShown).Where(each => each.Sd > 0);
        var shown = new Table([.. Headings, "Readings"], [.. doubtful.Select(WithReadingsInWords)]);
        page.Show("doubtful", "The fish to read again: those with the greatest SD over the root of their mean age.", shown);

        ReaderTurn[] turns = [.. doubtfulFirst.SelectMany(each => each.Fish.Readings).Select(ReaderTurn.Of).Distinct().Order()];
        string all = turns.Length > MostColumns
            ? Table.Csv(shown.Columns, doubtfulFirst.Select(WithReadingsInWords))
            : Table.Csv([.. Headings, .. turns.Select(turn => turn.NameIn(data))], doubtfulFirst.Select(each => WithColumns(each, turns)));
        page.Attach("fish.csv", "Every fish with two or more readings, in the same order.", all);
    }

    private static Cell[] Figures(FishAgreement each) =>
        [each.Fish.Label, each.Fish.Count, each.ModalAge, Fixed(each.Mean, 1), Fixed(each.Sd, 2), Fixed(each.Cv, 1)];

    private static IReadOnlyList<Cell> WithColumns(FishAgreement each, ReaderTurn[] turns)
    {
        var ages = new Cell[turns.Length];
        Array.Fill(ages, "");
        foreach (AgeReading reading in each.Fish.Readings)
        {
            ages[Array.BinarySearch(turns, ReaderTurn.Of(reading))] = new Cell("", reading.Value);
        }

        return [.. Figures(each), .. ages];
    }

    private IReadOnlyList<Cell> WithReadingsInWords(FishAgreement each)
    {
        IEnumerable<string> readings = each.Fish.Readings.OrderBy(ReaderTurn.Of).Select(reading => $"{data.Readers[reading.Reader]} {Exact(reading.Value)}");
        return [.. Figures(each), string.Join(", ", readings)];
    }
}
