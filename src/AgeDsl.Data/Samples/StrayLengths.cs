using MathNet.Numerics.Statistics;

namespace AgeDsl.Data;

/// <summary>Names lengths that no fish of the sample has, such as one in millimetres among centimetres.</summary>
internal static class StrayLengths
{
    private const double WidestRatio = 4;
    private const int FewestOfAnAge = 5;

    public static void Warn(Table table, int lengths, int ages)
    {
        Cell[][] measured = [.. table.Rows.Where(row => !row[lengths].IsMissing && row[lengths].Number > 0)];
        double LengthOf(Cell[] row) => row[lengths].Number!.Value;

        double longestUsual = measured.Select(LengthOf).Quantile(0.9);
        List<Cell[]> strays = [.. measured.Where(row => LengthOf(row) > WidestRatio * longestUsual)];

        // Fish of age 0 can be of any small size.
        foreach (IGrouping<int?, Cell[]> alike in measured.Where(row => row[ages].Age > 0).GroupBy(row => row[ages].Age))
        {
            double median = alike.Select(LengthOf).Median();
            if (alike.Count() >= FewestOfAnAge)
            {
                strays.AddRange(alike.Where(row => Math.Abs(Math.Log(LengthOf(row) / median)) > Math.Log(WidestRatio)));
            }
        }

        if (strays is [var first, ..])
        {
            table.Source.Warn($"A length such as {first[lengths].Text} is far from that of other fish, on {Rows.Lines(strays)}. "
                + "It may be in another unit, or be a code to list under 'missing'.");
        }
    }
}
