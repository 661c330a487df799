namespace AgeDsl.Reports;

/// <summary>One reader, or several who share both curves.</summary>
/// <param name="Name">As the data write it. It names files.</param>
/// <param name="Index">Of the first of them in the data.</param>
internal sealed record ShownReader(string Name, string Label, int Index, ReaderCurves Curves);

/// <summary>The model that a reader fit selects, as a report sees it.</summary>
internal sealed record SelectedReaders(ReaderErrorStudy Study, ReaderErrorResult Result, ShownReader[] Readers)
{
    public FittedReaders Fit => Result.Models[Result.Selected];

    public ReaderDesign Design => Fit.Summary.Design;

    public string Criterion => Study.SelectBy.ToString().ToUpperInvariant();

    /// <summary>The selected model first, and then the sound ones, the flawed ones and those that did not converge.</summary>
    public KeyValuePair<string, FittedReaders>[] Ranked =>
        [.. Result.Models.OrderBy(model => (model.Key != Result.Selected, !model.Value.Converged, model.Value.Flaw is not null, Behind(model.Value)))];

    public static SelectedReaders Of(ReaderErrorStudy study, ReaderErrorResult result, Vocabulary words)
    {
        FittedReaders fit = result.Models[result.Selected];
        IReadOnlyList<string> names = fit.Summary.Design.Data.Readers;
        IEnumerable<int> fitted = Enumerable.Range(0, names.Count).Where(index => fit.Summary.Model.Readers[index] is not null);

        List<ShownReader> shown = [];
        foreach (IEnumerable<int> alike in fitted.GroupBy(index => fit.Summary.Model.Readers[index]))
        {
            string[] own = [.. alike.Select(index => names[index])];
            string label = NameOf([.. own.Select(words.Label)], names.Count);
            shown.Add(new ShownReader(NameOf(own, names.Count), label, alike.First(), fit.Readers[own[0]]));
        }

        return new SelectedReaders(study, result, [.. shown]);
    }

    public static bool IsSingular(FittedReaders model) => model.Parameters.Values.Any(found => found.IsUndetermined);

    /// <summary>How far its criterion is above the selected model's.</summary>
    public double Behind(FittedReaders model) => Study.SelectBy == InformationCriterion.Aic ? model.Aic - Fit.Aic : model.Bic - Fit.Bic;

    /// <summary>The 10%, 50% and 90% points of the readings.</summary>
    public int[] TypicalAges()
    {
        (int Age, int Count)[] readings = [.. Design.Data.Fish.SelectMany(fish => fish.Readings.Select(read => (read.Age, fish.Count))).Order()];
        long total = readings.Sum(reading => (long)reading.Count);
        int At(double share)
        {
            long passed = 0;
            int age = readings.First(reading => (passed += reading.Count) >= share * total).Age;
            return Design.TrueAges.First + Design.TrueAges.PooledIndex(age);
        }

        return [.. new[] { At(0.1), At(0.5), At(0.9) }.Distinct()];
    }

    private static string NameOf(string[] alike, int allReaders) => alike.Length switch
    {
        > 2 when alike.Length == allReaders => "all readers",
        > 3 => $"{alike[0]} and {alike.Length - 1} more",
        _ => Join(alike),
    };
}
