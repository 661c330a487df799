namespace AgeDsl.Data;

/// <summary>The values of a row in some grouping columns.</summary>
internal sealed class GroupLabels(int[] columns)
{
    private const string NoGroup = "(missing)";

    // The first spelling of each label, so that North and north are one group.
    private readonly Dictionary<(int Column, string Key), string> spellings = [];

    public int[] Columns => columns;

    public static GroupLabels Of(Table table, IEnumerable<string> names) => new([.. names.Select(table.Column)]);

    public string[] Of(Cell[] row) => columns.Length == 0 ? [] : [.. columns.Select(column => Of(row, column))];

    public string Of(Cell[] row, int column)
    {
        Cell cell = row[column];
        if (cell.IsMissing)
        {
            return NoGroup;
        }

        (int, string) key = (column, Table.Key(cell.Text));
        return spellings.TryAdd(key, cell.Text) ? cell.Text : spellings[key];
    }
}
