namespace AgeDsl.Data;

/// <summary>Tells a count of fish from an id or a tag, which can have the same heading.</summary>
internal static class Tallies
{
    private const int FewRows = 8;
    private const double LeastShareOfNewRows = 0.95;

    /// <summary>A tally's rows differ in something else, and its rarest readings are of one fish or a few.</summary>
    public static bool IsTally(Table table, int column, IReadOnlyList<int> ageColumns)
    {
        double[] counts = [.. table.CellsOf(column).Select(cell => cell.Number ?? double.NaN)];
        if (!counts.All(count => count >= 0 && double.IsInteger(count)))
        {
            return false;
        }

        if (counts.Length < FewRows)
        {
            return true;
        }

        // Ids are about as many as the rows. Counts repeat, and most of all the small ones.
        bool isLikeIds = counts.Distinct().Count() > 0.8 * counts.Length || new ColumnFacts(table, column).IsSerial;
        bool hasSmallRepeats = counts.Count(count => count <= 3) > 0.2 * counts.Length && !isLikeIds;
        return hasSmallRepeats || (HasNewRows(table, column) && !new ColumnFacts(table, column).IsSerial && AgreementIsCommon(table, counts, ageColumns));
    }

    /// <summary>Whether hardly any two rows are the same without this column.</summary>
    public static bool HasNewRows(Table table, int column)
    {
        string Rest(Cell[] row) => string.Join('\t', row.Where((_, index) => index != column).Select(cell => cell.Text));

        return table.Rows.DistinctBy(Rest).Count() >= LeastShareOfNewRows * table.Rows.Count;
    }

    private static bool AgreementIsCommon(Table table, double[] counts, IReadOnlyList<int> ageColumns)
    {
        bool Agrees(Cell[] row) => ageColumns.Select(column => row[column]).Where(cell => !cell.IsMissing).DistinctBy(cell => cell.Text).Count() < 2;

        ILookup<bool, double> byAgreement = table.Rows.Zip(counts).ToLookup(each => Agrees(each.First), each => each.Second);
        return !byAgreement[true].Any() || !byAgreement[false].Any() || byAgreement[true].Average() > 1.5 * byAgreement[false].Average();
    }
}
