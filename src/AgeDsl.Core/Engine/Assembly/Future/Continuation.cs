namespace AgeDsl.Core.Assembly;

/// <summary>A model with further years, in which all goes on as it did last. A closed loop replaces their data.</summary>
/// <param name="present">The model's own last year.</param>
internal sealed class Continuation(int present, int last)
{
    // A gear or a column that has had no data for so long has ceased.
    private const int LongestGap = 5;

    private IEnumerable<int> Future => Enumerable.Range(present + 1, last - present);

    public static PopulationModel Of(PopulationModel model, int lastYear) => new Continuation(model.Years.Last, lastYear).Model(model);

    private PopulationModel Model(PopulationModel model) => model with
    {
        Years = model.Years with { Last = last },
        Tables = [.. model.Tables.Select(Table)],
        Fleets = [.. model.Fleets.Select(fleet => KeyValuePair.Create(fleet.Key, (Fleet)Gear(fleet.Value)))],
        Surveys = [.. model.Surveys.Select(survey => KeyValuePair.Create(survey.Key, (Survey)Gear(survey.Value)))],
        Recruitment = Births(model.Recruitment),
        Forecast = null,
    };

    private Recruitment Births(Recruitment stated)
    {
        if (stated.Eras.Count == 0 || last == present)
        {
            return stated;
        }

        var era = new RecruitmentEra { Years = new YearRange(present + 1, last) };
        return stated with { Eras = [.. stated.Eras, new("of_closed_loop", era)] };
    }

    private Gear Gear(Gear gear)
    {
        Composition? Continued(Composition? composition) => composition?.Data is { } data ? composition with { Data = Table(data) } : composition;

        return gear.Years?.Last < present ? gear : gear with
        {
            Years = gear.Years is { } years ? years with { Last = last } : null,
            Ages = Continued(gear.Ages),
            Lengths = Continued(gear.Lengths),
            AgeLengthKeys = Continued(gear.AgeLengthKeys),
            Samples = [.. gear.Samples.Select(set => KeyValuePair.Create(set.Key, set.Value with { Data = Table(set.Value.Data) }))],
        };
    }

    private ModelTable Table(ModelTable table)
    {
        int yearColumn = table.Find("year");
        if (yearColumn < 0)
        {
            return table;
        }

        // The sexes of one sample stay together.
        int[] labels = [.. ModelTable.LabelColumns.Where(name => name != "sex").Select(table.Find).Where(column => column >= 0)];
        DataRow[] past = [.. table.Rows.Where(row => !(row.Cells[yearColumn].Number > present))];
        IEnumerable<DataRow> recent = past.Where(row => row.Cells[yearColumn].Number > present - LongestGap);
        string LabelOf(DataRow row) => string.Join('\n', labels.Select(column => row.Cells[column].Text));
        DataRow[] pattern = [.. recent.GroupBy(LabelOf).SelectMany(rows => Latest(rows, yearColumn))];

        DataRow Dated(DataRow row, int year)
        {
            DataCell[] cells = [.. row.Cells];
            cells[yearColumn] = cells[yearColumn] with { Text = Invariant($"{year}"), Number = year };
            return row with { Cells = cells };
        }

        return table.WithRows([.. past, .. Future.SelectMany(year => pattern.Select(row => Dated(row, year)))]);
    }

    // With one row a year, each column gives its own latest value.
    private static DataRow[] Latest(IEnumerable<DataRow> rows, int yearColumn)
    {
        DataRow[][] years = [.. rows.GroupBy(row => row.Cells[yearColumn].Number).OrderByDescending(year => year.Key).Select(year => year.ToArray())];
        if (years.Any(year => year.Length > 1))
        {
            return years[0];
        }

        DataCell Filled(DataCell cell, int column) => years.Select(year => year[0].Cells[column]).FirstOrDefault(each => !double.IsNaN(each.Number), cell);
        return [years[0][0] with { Cells = [.. years[0][0].Cells.Select(Filled)] }];
    }
}
