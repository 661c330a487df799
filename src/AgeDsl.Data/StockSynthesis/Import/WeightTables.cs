namespace AgeDsl.Data.Synthesis;

/// <summary>Writes the weights of wtatage.ss as tables by year and age. Weights that are the same share one.</summary>
internal sealed class WeightTables(SynthesisModel model, ScenarioTables tables)
{
    private readonly Dictionary<int, string> whole = [];

    private int[] AllYears => [.. Enumerable.Range(model.Data.Years.First, model.LastYear - model.Data.Years.First + 1)];

    /// <param name="fleet">Its number in the file.</param>
    /// <param name="years">Those that the model needs. By default all, to the end of the forecast.</param>
    /// <returns>The name of the table.</returns>
    public string Of(int fleet, string name, int[]? years = null)
    {
        int[] needed = years ?? AllYears;
        bool IsSame(int other) => Rows(fleet, needed).Zip(Rows(other, needed)).All(pair => pair.First.Weights.SequenceEqual(pair.Second.Weights));

        if (whole.FirstOrDefault(table => IsSame(table.Key)).Value is { } known)
        {
            return known;
        }

        name = tables.FreeName(name);
        foreach ((string? sex, int year, double[] weights) in Rows(fleet, needed))
        {
            tables[name].Add([("sex", sex), ("year", year), .. weights.Select((weight, age) => (Invariant($"{age}"), (object?)weight))]);
        }

        if (years is null)
        {
            whole[fleet] = name;
        }

        return name;
    }

    private IEnumerable<(string? Sex, int Year, double[] Weights)> Rows(int fleet, int[] years)
    {
        for (int sex = 1; sex <= model.Data.Sexes; sex++)
        {
            string? label = model.Data.Sexes == 1 ? null : sex == 1 ? Translation.Female : Translation.Male;
            foreach (int year in years)
            {
                yield return (label, year, model.EmpiricalWeights!.Of(fleet, sex, year));
            }
        }
    }
}
