using MathNet.Numerics.Statistics;

namespace AgeDsl.Data;

/// <summary>Names lengths that no fish of the sample has, such as one in millimetres among centimetres.</summary>
internal static class StrayLengths
{
    private const double WidestRatio = 4;
    private const int FewestOfAnAge = 5;

    public static void Warn(Table table, int lengths, int ages)
    {
        IEnumerable<Cell[]> measured = table.Rows.Where(row => !row[lengths].IsMissing && row[lengths].Number > 0);
        if (Among([.. measured], row => row[lengths].Number!.Value, row => row[ages].Age) is [var first, ..] strays)
        {
            table.Source.Warn(InWords(first[lengths].Text, $"on {Rows.Lines(strays)}"));
        }
    }

    public static void Warn(Table table, IEnumerable<ReadFish> read)
    {
        IEnumerable<ReadFish> measured = read.Where(fish => fish.Length > 0);
        if (Among([.. measured], fish => fish.Length, fish => fish.Readings is [var reading, ..] ? reading.Age : null) is [var first, ..] strays)
        {
            string labels = FitDoubts.Some([.. strays.Select(fish => fish.Label).Distinct()]);
            table.Source.Warn(InWords(Invariant($"{first.Length}"), $"at {labels}"));
        }
    }

    private static string InWords(string length, string place) =>
        $"A length such as {length} is far from that of other fish, {place}. It may be in another unit, or be a code to list under 'missing'.";

    private static List<TFish> Among<TFish>(TFish[] measured, Func<TFish, double> lengthOf, Func<TFish, int?> ageOf)
    {
        double longestUsual = measured.Select(lengthOf).Quantile(0.9);
        List<TFish> strays = [.. measured.Where(fish => lengthOf(fish) > WidestRatio * longestUsual)];

        // Fish of age 0 can be of any small size.
        foreach (IGrouping<int?, TFish> alike in measured.Where(fish => ageOf(fish) > 0).GroupBy(ageOf))
        {
            double median = alike.Select(lengthOf).Median();
            if (alike.Count() >= FewestOfAnAge)
            {
                strays.AddRange(alike.Where(fish => Math.Abs(Math.Log(lengthOf(fish) / median)) > Math.Log(WidestRatio)));
            }
        }

        return strays;
    }
}
