using System.Globalization;

namespace AgeDsl.Reports;

internal sealed class ReaderSimulationPresenter() : Presenter<ReaderSimulationStudy, ReaderSimulationResult>("How well reader error is estimated")
{
    // In percent. Below this, the mean readings are taken as recovered.
    private const double LeastErrorInMean = 1;

    protected override void Present(Page page, ReaderSimulationStudy study, ReaderSimulationResult result)
    {
        // With several sample sizes the question is about the final estimator, not each model.
        bool featuresChoice = result.Samples.Count > 1 && study.SelectAmong.Count > 0;
        string[] featured = [.. featuresChoice ? study.SelectAmong.Select(set => set.Key) : result.Samples[0].Estimators.Keys];
        foreach ((string name, int? fish) in result.FishNeeded.Where(each => featured.Contains(each.Key)))
        {
            page.Findings.Add(Needed(page.Words.Quoted(name), fish, study, result));
        }

        SimulatedSample[] ends = [.. new[] { result.Samples[0], result.Samples[^1] }.Distinct()];
        foreach (string name in featured)
        {
            IEnumerable<string> sentences = ends.Select(sample => Finding(sample.Fish, sample.Estimators[name], study, page.Words));
            page.Findings.Add($"{page.Words.Quoted(name)}: {string.Join(' ', sentences)}");
        }

        page.Warnings.AddRange(result.Warnings);
        page.Note("simulation", "The readings are simulated.");
        Assume(page, study);
        new ReaderSimulationParts(page, study, result).Show(featured);
    }

    protected override IEnumerable<Headline> Headlines(ReaderSimulationResult result, Vocabulary words)
    {
        foreach ((string name, SimulatedEstimator estimator) in result.Samples[^1].Estimators)
        {
            double? error = Medians(estimator, reader => reader.Sd).Average(median => (double?)median);
            yield return new Headline(name, ("Typical error in the SD (%)", Signed(error, 0)), ("Failed fits", estimator.Failed));
        }
    }

    // One for each reader and age.
    private static double[] Medians(SimulatedEstimator estimator, Func<ReaderPerformance, IReadOnlyList<RelativeError>> curve) =>
        [.. estimator.Readers.Values.SelectMany(curve).Select(error => error.Median).Where(double.IsFinite)];

    private static string Range(double[] percents) =>
        percents.Length == 0 ? "nowhere, as every fit failed" : $"from {Signed(percents.Min(), 0)}% to {Signed(percents.Max(), 0)}%";

    private static string Needed(string name, int? fish, ReaderSimulationStudy study, ReaderSimulationResult result)
    {
        string ages = Join(result.Ages.Select(age => $"{age}"));
        string aim = $"90% of the estimates of {name} within {Exact(study.TargetError!.Value)}% of every SD at the ages {ages}";
        if (fish is not { } count)
        {
            return $"Even {(Cell)result.Samples[^1].Fish} fish do not bring {aim}.";
        }

        double rounded = double.Parse(count.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return count == result.Samples[0].Fish
            ? $"The smallest sample tried, {(Cell)count} fish, already brings {aim}."
            : $"It takes about {Number(rounded)} fish, each read by every reader, to bring {aim}.";
    }

    private static string Finding(int fish, SimulatedEstimator estimator, ReaderSimulationStudy study, Vocabulary words)
    {
        List<string> clauses = [$"the median errors in the SD run {Range(Medians(estimator, reader => reader.Sd))}"];
        double[] means = Medians(estimator, reader => reader.Mean);
        if (means.Any(error => Math.Abs(error) >= LeastErrorInMean))
        {
            clauses.Add($"those in the mean reading {Range(means)}");
        }

        if (estimator.SelectedPercent.Count > 0)
        {
            (string model, double percent) = estimator.SelectedPercent.MaxBy(each => each.Value);
            clauses.Add($"{study.SelectBy.ToString().ToUpperInvariant()} picks {words.Quoted(model)} {Fixed(percent, 0)}% of the time");
        }

        return $"With {(Cell)fish} fish {string.Join(", and ", clauses)}.";
    }

    private static void Assume(Page page, ReaderSimulationStudy study)
    {
        page.Assume("True ages", $"{study.Ages}, with relative frequency {study.Composition}");
        page.Assume("Readers", string.Join(", ", study.Readers.Select(reader => $"{reader.Key} is '{reader.Value.Name}'")));
        page.Describe(study.Readers.Select(reader => reader.Value), study.Year);
        page.Assume("Correlation of errors", Exact(study.Correlation), study.Correlation == 0);
        page.Assume("Replicates", $"{(Cell)study.Replicates}, each fit from {study.Starts} start(s)");
        foreach ((string name, ReaderModel model) in study.Models)
        {
            List<string> parts = [];
            foreach (var (reader, stated) in model.Readers)
            {
                parts.Add(stated.Known ? $"{reader}: known" : $"{reader}: mean {Stated(stated.Mean)}, SD {Stated(stated.Sd)}");
            }

            parts.AddRange(model.TrueAge == TrueAge.MeanReading ? ["the mean reading is taken as the true age"] : []);
            page.Assume($"Model '{name}'", string.Join("; ", parts));
        }
    }

    private static string Stated(ReaderCurve? curve) => curve switch
    {
        { SameAs: { } other } => $"as {other}",
        { Formula: { } formula } => formula.Text,
        _ => Words.Of(curve?.Form ?? ReaderForm.Unbiased),
    };
}
