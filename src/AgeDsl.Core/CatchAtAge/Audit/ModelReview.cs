namespace AgeDsl.Core;

/// <summary>Reviews the inputs of a population model, over all its cases, before it is fitted.</summary>
internal static class ModelReview
{
    // Few labs age more fish than this in a year, and such a sample would outweigh all other data.
    private const double LargestSample = 5000;

    public static InputReview Of(IReadOnlyList<ModelContext> cases)
    {
        PopulationModel model = cases[0].Specification;
        var ages = new AgeRange(cases.Min(each => each.AgeRange.First), cases.Max(each => each.AgeRange.Last));
        List<string> warnings = [.. cases.SelectMany(each => each.Audit.Doubts)];
        Dictionary<string, string> unused = [];
        foreach ((ModelTable table, TableUse use) in Together(cases))
        {
            var data = new UnusedData(table, use, model, ages);
            warnings.AddRange(data.Warnings());
            warnings.AddRange(SampleSizes(table, use));
            if (data.Account() is { } account)
            {
                unused[$"Not used in '{table.Name}'"] = account;
            }
        }

        warnings.AddRange(model.Surveys.SelectMany(survey => OfSurvey(survey.Key, survey.Value, model)));
        warnings.AddRange(cases.SelectMany(each => each.Errors.EndingAtPlusGroup).Select(NotSpread));
        warnings.AddRange(Implausible.Fishing(model.Advice.FishingMortality));
        warnings.AddRange(cases.SelectMany(each => Implausible.Of(each.Errors.Used, each.AgeRange, model.Years.Last)));
        return new InputReview([.. warnings.Distinct()]) { Unused = unused };
    }

    private static string NotSpread(string errors) =>
        $"'{errors}' has no rows for fish older than the plus group, so 'plus_group: spread' changes nothing for it.";

    private static Dictionary<ModelTable, TableUse> Together(IEnumerable<ModelContext> cases)
    {
        Dictionary<ModelTable, TableUse> tables = [];
        foreach ((ModelTable table, TableUse use) in cases.SelectMany(each => each.Audit.Tables))
        {
            tables.TryAdd(table, new TableUse());
            TableUse all = tables[table];
            all.Rows.UnionWith(use.Rows);
            all.Columns.UnionWith(use.Columns);
            all.SampleSizes.AddRange(use.SampleSizes);
            all.IsComposition |= use.IsComposition;
        }

        return tables;
    }

    private static IEnumerable<string> SampleSizes(ModelTable table, TableUse use)
    {
        const string Remedy = "Give the number of fish sampled in a column 'n', or give the composition a 'sample_size'.";
        if (use.SampleSizes.Count == 0)
        {
            yield break;
        }

        bool isSummed = table.Find("n") < 0;
        (DataRow row, double largest) = use.SampleSizes.MaxBy(each => each.Size);
        if (largest > LargestSample)
        {
            string source = isSummed ? "the sum of each row" : "its column 'n'";
            yield return Invariant($"The sample size of '{table.Name}' is {source}, which is {largest:N0} on line {row.Line}. ")
                + $"So large a sample outweighs all other data. {Remedy}";
        }

        double[] sums = [.. use.SampleSizes.Select(each => each.Size).Distinct()];
        if (isSummed && sums.Length > 1 && sums.All(sum => Math.Abs(sum - 100) <= 3))
        {
            yield return $"The rows of '{table.Name}' sum to about 100, like percentages, and that is taken as their sample size. {Remedy}";
        }
    }

    private static IEnumerable<string> OfSurvey(string name, Survey survey, PopulationModel model)
    {
        if (model.TimingOf(survey) is { } timing && (survey.StatedTime < timing.Start || survey.StatedTime > timing.End))
        {
            yield return Invariant($"The survey '{name}' has the time {survey.Time}, but its file says {timing.Start} to {timing.End}.");
        }

        bool sumsNumbers = model.TablesIn(survey.Index).Any(table => table is { Timing: not null, Bins.Length: > 1 });
        if (sumsNumbers && survey.StatedUnits is null)
        {
            yield return $"The index of '{name}' is taken as a biomass, but comes from a Lowestoft file of numbers at age. Give the survey its 'units'.";
        }
    }
}
