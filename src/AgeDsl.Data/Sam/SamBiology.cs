namespace AgeDsl.Data.Sam;

/// <summary>Writes the biology of a SAM assessment, each quantity as briefly as its values allow.</summary>
internal sealed class SamBiology(SamData data, ScenarioTables tables, List<string> notes)
{
    private const double Unlimited = double.PositiveInfinity;

    // Catch weights often end a year before the surveys do, and the advice needs the last year's.
    private const int YearsAveraged = 3;

    private int[] Ages => data.Ages.ToArray();

    public YamlBlock Keys()
    {
        AgeGrid weights = data.Grid("sw.dat");
        YamlBlock shares = new() { { "fishing", Share("pf.dat", "f_before_spawning") }, { "natural", Share("pm.dat", "m_before_spawning") } };
        return new YamlBlock
        {
            { "natural_mortality", Whole(data.Grid("nm.dat"), "mortality", Unlimited) },
            { "weight", Whole(weights, "stock_weights", Unlimited) },
            { "catch_weight", CatchWeights(weights) },
            { "maturity", Whole(data.Grid("mo.dat"), "mature", most: 1) },
            { "before_spawning", shares.IfAny },
        };
    }

    private object? Share(string file, string table)
    {
        AgeGrid? grid = data.Optional(file);
        if (grid is null)
        {
            notes.Add($"There is no {file}, so none of that mortality comes before spawning.");
        }

        return grid is null ? null : Whole(grid, table, most: 1) is var share and not 0.0 ? share : null;
    }

    private object? CatchWeights(AgeGrid stockWeights)
    {
        if (data.CatchWeights is not { } stated)
        {
            notes.Add("There is no cw.dat, so the catch has the stock's weights.");
            return null;
        }

        SortedSet<int> filled = [];
        double At(int year, int age)
        {
            IEnumerable<int> before = Enumerable.Range(year - YearsAveraged, YearsAveraged);
            double[] earlier = [.. before.Select(each => stated[each, age] ?? -1).Where(weight => weight >= 0)];

            // SAM does not need the last year's weights, so a 0 often holds their place. The advice does need them.
            bool holdsPlace = year == data.Years.Last && stated[year, age] == 0 && earlier.Any(weight => weight > 0);
            if (stated[year, age] is { } own and >= 0 && !holdsPlace)
            {
                return own;
            }

            filled.Add(year);
            return YamlBlock.Rounded(earlier.DefaultIfEmpty(stockWeights.Needed(year, age, Unlimited)).Average(), 6);
        }

        object weights = Shortest(At, "catch_weights");
        if (filled.Count > 0)
        {
            notes.Add($"Catch weights are missing in {Phrases.Numbered("year", filled)}. Each is taken as the mean of the three years before, or else as the stock's weight.");
        }

        return weights;
    }

    private object Whole(AgeGrid grid, string table, double most) => Shortest((year, age) => grid.Needed(year, age, most), table);

    // One number, a list by age, or a table.
    private object Shortest(Func<int, int, double> valueAt, string table)
    {
        double[][] rows = [.. data.AllYears.Select(year => Ages.Select(age => valueAt(year, age)).ToArray())];
        if (rows.All(row => row.SequenceEqual(rows[0])))
        {
            return rows[0].Distinct().Count() == 1 ? rows[0][0] : rows[0];
        }

        foreach ((int year, double[] row) in data.AllYears.Zip(rows))
        {
            tables[table].Add([("year", year), .. Ages.Zip(row, (age, value) => (Invariant($"{age}"), (object?)value))]);
        }

        return table;
    }
}
