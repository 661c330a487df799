using MathNet.Numerics.Statistics;

namespace AgeDsl.Data;

/// <summary>Finds numbers such as 1.042 among whole ones such as 816, where the point may mark thousands.</summary>
internal static class ThousandsPoints
{
    // Read as decimals, they would be this many times smaller than the rest of their column.
    private const double LeastContrast = 10;

    public static void Mark(Table table)
    {
        Notation notation = table.Source.Notation;
        if (notation.StatedMark is not null || notation.ShowsDecimalCommas)
        {
            return;
        }

        foreach (int column in table.AllColumns)
        {
            Cell[] pointed = [.. table.CellsOf(column).Where(cell => cell.Text.Contains('.') && !cell.IsMissing)];
            if (pointed.Length > 0 && AreSuspect(pointed, table.CellsOf(column)))
            {
                notation.SuspectPoints.UnionWith(pointed.Select(cell => cell.Position));
            }
        }
    }

    private static bool AreSuspect(Cell[] pointed, IEnumerable<Cell> column)
    {
        if (!pointed.All(cell => Notation.MayBeGroupedBy(cell.Text, '.')))
        {
            return false;
        }

        IEnumerable<Cell> unpointed = column.Where(cell => !cell.Text.Contains('.'));
        double[] whole = [.. unpointed.Select(cell => cell.Number).OfType<double>().Where(number => number > 0)];
        double asDecimals = pointed.Min(cell => cell.Number ?? 1);
        return whole.Length > 0 && whole.Max() < 1000 && whole.Median() > LeastContrast * asDecimals;
    }
}
