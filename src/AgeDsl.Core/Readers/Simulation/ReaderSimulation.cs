namespace AgeDsl.Core;

/// <summary>Fits every model to every simulated sample, and compares the estimates with the truth.</summary>
/// <param name="truths">Each reader's true error model.</param>
internal sealed class ReaderSimulation(ReaderSimulationStudy study, CurveErrorModel[] truths, ReadingSampler sampler, ReaderRecordLayout layout)
{
    private readonly int[] sizes = [.. study.Fish.Distinct().Order()];

    public int RecordLength => layout.Length;

    public static ReaderSimulation Of(ReaderSimulationStudy study)
    {
        double[] composition = CompositionOf(study);
        CurveErrorModel[] truths = [.. study.Readers.Select(reader => CurvesOf(reader.Value, study.Year))];
        AgeMatrix[] matrices = [.. truths.Select(truth => truth.ToMatrix(study.Ages, ReadAgesOf(study), study.Year))];
        var sampler = new ReadingSampler(composition, [.. study.Readers.Select(reader => reader.Key)], matrices, study.Correlation);
        int[] reportAges = study.ReportAges.Count > 0 ? [.. study.ReportAges] : Quartiles(composition, study.Ages.First);
        return new ReaderSimulation(study, truths, sampler, new ReaderRecordLayout(study.Models.Count, truths.Length, reportAges));
    }

    public void Check()
    {
        Readings sample = sampler.Draw(sizes[0], default);
        foreach ((_, ReaderModel model) in study.Models)
        {
            BoundModel.Of(model, sample, study.Ages.Last);
        }
    }

    public ReaderReplicate NewReplicate(int fish)
    {
        var pilot = new ReaderDesign(sampler.Draw(fish, default), study.Ages, ReadAgesOf(study));
        SimulatedFit[] models = [.. study.Models.Select(model => SimulatedFit.Of(pilot, model.Value, fish))];
        return new ReaderReplicate(study, sampler, new ReadingTally(fish, sampler.ReaderCount), models, layout);
    }

    public ReaderSimulationResult Run(StudyContext context)
    {
        WorkspacePool<ReaderReplicate>[] pools = [.. sizes.Select(fish => new WorkspacePool<ReaderReplicate>(() => NewReplicate(fish)))];
        double[] Replicate(int item) => pools[item / study.Replicates].Use(workspace =>
        {
            double[] record = new double[layout.Length];
            workspace.Run(context.RandomFor(item % study.Replicates), record);
            return record;
        });

        OrderedDictionary<string, int[]> estimators = Estimators();
        SimulatedSample SampleOf(int fish, double[][] records) =>
            new(fish, estimators.ToDictionary(estimator => estimator.Key, estimator => Summarise(records, estimator.Value)));

        double[][] all = context.Share(sizes.Length * study.Replicates, Replicate);
        SimulatedSample[] samples = [.. sizes.Zip(all.Chunk(study.Replicates), SampleOf)];
        return new ReaderSimulationResult
        {
            Example = sampler.Draw(sizes[0], context.RandomFor(0)),
            Ages = layout.ReportAges,
            Samples = samples,
            FishNeeded = study.TargetError is { } target ? estimators.Keys.ToDictionary(name => name, name => FishNeeded(samples, name, target)) : [],
            Warnings = [.. estimators.Keys.Select(name => Failures(samples, name)).OfType<string>()],
        };
    }

    private static AgeRange ReadAgesOf(ReaderSimulationStudy study) => study.Ages with { First = 0 };

    private static double[] CompositionOf(ReaderSimulationStudy study)
    {
        double[] frequencies = study.Composition.Over(study.Ages);
        double total = frequencies.Sum();
        if (!frequencies.All(frequency => frequency >= 0) || total is not (> 0 and < double.PositiveInfinity))
        {
            throw new UnusableInputException("'composition' must be 0 or more at every age, and above 0 at some.");
        }

        return [.. frequencies.Select(frequency => frequency / total)];
    }

    private static CurveErrorModel CurvesOf(ErrorModel errors, int? year) => errors.InForce(year) as CurveErrorModel
        ?? throw new UnusableInputException($"'{errors.Name}' is a matrix, so it has no true mean and SD to compare estimates with.");

    private static int[] Quartiles(double[] composition, int firstAge)
    {
        int Quantile(double share) => firstAge + Enumerable.Range(0, composition.Length).First(age => composition[..(age + 1)].Sum() >= share);
        return [.. new[] { Quantile(0.25), Quantile(0.5), Quantile(0.75) }.Distinct()];
    }

    // The models among which each estimator chooses.
    private OrderedDictionary<string, int[]> Estimators()
    {
        List<string> names = [.. study.Models.Select(model => model.Key)];
        OrderedDictionary<string, int[]> estimators = [];
        names.ForEach(name => estimators.Add(name, [names.IndexOf(name)]));
        foreach ((string name, IReadOnlyList<string> among) in study.SelectAmong)
        {
            estimators.Add(name, [.. among.Select(model => names.IndexOf(model))]);
        }

        return estimators;
    }

    private string? Failures(SimulatedSample[] samples, string estimator)
    {
        int failed = samples.Sum(sample => sample.Estimators[estimator].Failed);
        int fits = sizes.Length * study.Replicates;
        return failed == 0 ? null : Invariant($"{failed} of {fits} fits of '{estimator}' did not converge. Its errors describe only the others.");
    }

    private SimulatedEstimator Summarise(double[][] records, int[] models)
    {
        ChosenFit[] chosen = [.. records.Select(record => Choose(record, models)).OfType<ChosenFit>()];
        RelativeError[] Errors(Curve truth, Func<int, int> firstOfModel)
        {
            RelativeError AtAge(int age, int index) =>
                RelativeError.Of(chosen.Select(fit => fit.Record[firstOfModel(fit.Model) + index]), truth.At(age, study.Year));
            return [.. layout.ReportAges.Select(AtAge)];
        }

        ReaderPerformance Performance(int reader) => new(
            Errors(truths[reader].Mean, model => layout.FirstMean(model, reader)),
            Errors(truths[reader].Sd, model => layout.FirstSd(model, reader)));
        double Percent(int model) => 100.0 * chosen.Count(fit => fit.Model == model) / records.Length;

        return new SimulatedEstimator
        {
            Failed = records.Length - chosen.Length,
            SelectedPercent = models.Length > 1 ? models.ToDictionary(model => study.Models[model].Key, Percent) : [],
            Readers = study.Readers.Index().ToDictionary(reader => reader.Item.Key, reader => Performance(reader.Index)),
        };
    }

    // Null if every model failed.
    private ChosenFit? Choose(double[] record, int[] models)
    {
        int[] converged = [.. models.Where(model => !double.IsNaN(record[layout.Criterion(model)]))];
        return converged.Length == 0 ? null : new ChosenFit(record, converged.MinBy(model => record[layout.Criterion(model)]));
    }

    // Error falls as a power of the sample size, so the crossing is found on logarithms.
    private int? FishNeeded(SimulatedSample[] samples, string estimator, double target)
    {
        double WorstError(SimulatedSample sample)
        {
            IEnumerable<RelativeError> errors = sample.Estimators[estimator].Readers.Values.SelectMany(reader => reader.Sd);
            return errors.Select(error => error.Within).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Max();
        }

        double[] worst = [.. samples.Select(WorstError)];
        int lastMiss = Array.FindLastIndex(worst, error => !(error <= target));
        if (lastMiss == sizes.Length - 1)
        {
            return null;
        }

        if (lastMiss < 0 || double.IsNaN(worst[lastMiss]))
        {
            return sizes[lastMiss + 1];
        }

        double share = Math.Log(worst[lastMiss] / target) / Math.Log(worst[lastMiss] / worst[lastMiss + 1]);
        return (int)Math.Ceiling(sizes[lastMiss] * Math.Pow((double)sizes[lastMiss + 1] / sizes[lastMiss], share));
    }

    private sealed record ChosenFit(double[] Record, int Model);
}
