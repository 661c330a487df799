namespace AgeDsl.Data.Synthesis;

/// <summary>The weights at age of wtatage.ss, for each year to the end of the forecast.</summary>
internal sealed class EmpiricalWeights(SourceFile source, DataInput data, int lastYear)
{
    /// <summary>These stand in place of a fleet's number.</summary>
    public const int StartOfYear = 0;

    public const int Fecundity = -2;

    private const int Head = 6;

    private readonly Dictionary<(int Fleet, int Sex, int Year), double[]> weights = [];

    public static EmpiricalWeights Read(SourceFile source, DataInput data, int lastYear)
    {
        var file = EntryReader.Of(source);

        // The first versions state the number of rows before the oldest age, and need no end mark.
        bool statesCount = file.LeftOnLine == 1 && file.EndsLine(ahead: 1) && file.Peek(2) is not null
            && file.Peek(1) is > 0 and < Limits.OldestAge && file.Peek() > file.Peek(1);
        int? count = statesCount ? file.Count(Limits.Rows, "the number of rows") : null;
        int width = Head + 1 + file.Code(1, Limits.OldestAge, "the oldest age").Whole;
        List<Entry[]> rows = count is { } stated ? file.Rows(stated, width, "the weights") : file.List(width, "the weights");

        var read = new EmpiricalWeights(source, data, lastYear);
        rows.ForEach(row => read.Add(row, rows));
        return read;
    }

    /// <param name="sex">1 or 2.</param>
    public double[] Of(int fleet, int sex, int year) => weights.GetValueOrDefault((fleet, sex, year))
        ?? throw source.Refuse(Catalogue.NoData, Position.Start, Invariant($"There is no row for fleet {fleet}, sex {sex} and year {year}."));

    // A negative year fills all later ones, and so does a fleet's last row. A negative season fills all later fleets.
    private void Add(Entry[] row, List<Entry[]> all)
    {
        int first = Math.Max(data.Years.First, Math.Abs(row[0].Within(-9998, 9999, "a year")));
        int fleet = row[5].Within(Fecundity, 9999, "a fleet's number");
        Entry[][] ofFleet = [.. all.Where(other => other[5].Whole == fleet)];
        bool isLast = ofFleet.All(other => other[0] >= 0) && first == ofFleet.Max(other => other[0].Whole);
        int last = row[0] < 0 || isLast ? lastYear : Math.Min(first, lastYear);
        int lastFleet = row[1] < 0 ? data.Fleets.Count : fleet;
        if (Math.Abs(row[1]) > 1 || row[3] > 1 || row[4] > 1)
        {
            return;
        }

        double[] byAge = [.. Enumerable.Range(0, data.OldestAge + 1).Select(age => Weight(row[Math.Min(Head + age, row.Length - 1)]))];
        for (int year = first; year <= last; year++)
        {
            for (int filled = fleet; filled <= lastFleet; filled++)
            {
                weights[(filled, row[2].Whole, year)] = byAge;
            }
        }
    }

    private static double Weight(Entry entry) => entry >= 0 ? entry : throw entry.Fault("A weight cannot be negative.");
}
