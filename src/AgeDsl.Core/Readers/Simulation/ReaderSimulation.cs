namespace AgeDsl.Core;

/// <summary>Fits every model to every simulated sample, and compares the estimates with the truth.</summary>
internal sealed class ReaderSimulation
{
    private readonly ReaderSimulationStudy study;
    private readonly string[] readers;
    private readonly int[] sizes;
    private readonly int[] reportAges;
    private readonly AgeRange readAges;
    private readonly ReadingSampler sampler;
    private readonly CurveErrorModel[] truths;

    public ReaderSimulation(ReaderSimulationStudy study)
    {
        this.study = study;
        double[] frequencies = study.Composition.Over(study.Ages);
        if (!frequencies.All(frequency => frequency >= 0) || frequencies.Sum() is not (> 0 and < double.PositiveInfinity))
        {
            throw new UnusableInputException("'composition' must be 0 or more at every age, and above 0 at some.");
        }

        double[] composition = [.. frequencies.Select(frequency => frequency / frequencies.Sum())];
        int Quantile(double share) => study.Ages.First + Enumerable.Range(0, composition.Length).First(age => composition.Take(age + 1).Sum() >= share);

        (readers, sizes, readAges) = ([.. study.Readers.Select(reader => reader.Key)], [.. study.Fish.Distinct().Order()], study.Ages with { First = 0 });
        reportAges = study.ReportAges.Count > 0 ? [.. study.ReportAges] : [.. new[] { Quantile(0.25), Quantile(0.5), Quantile(0.75) }.Distinct()];
        truths = [.. study.Readers.Select(reader => reader.Value.InForce(study.Year) as CurveErrorModel
            ?? throw new UnusableInputException($"'{reader.Value.Name}' is a matrix, so it has no true mean and SD to compare estimates with."))];
        sampler = new ReadingSampler(composition, readers, [.. truths.Select(truth => truth.ToMatrix(study.Ages, readAges, study.Year))], study.Correlation);
    }

    // A fit is kept as its criterion, or NaN if it failed, and then each reader's means and SDs.
    private int FitWidth => 1 + (2 * readers.Length * reportAges.Length);

    public void Check()
    {
        Readings sample = sampler.Draw(sizes[0], default);
        foreach ((_, ReaderModel model) in study.Models)
        {
            _ = new BoundModel(model, sample, study.Ages.Last);
        }
    }

    public ReaderSimulationResult Run(StudyContext context)
    {
        (string Name, int[] Models)[] estimators =
        [
            .. study.Models.Select((model, index) => (model.Key, new[] { index })),
            .. study.SelectAmong.Select(set => (set.Key, set.Value.Select(name => study.Models.Select(model => model.Key).ToList().IndexOf(name)).ToArray())),
        ];
        double[][] fits = context.Share(
            sizes.Length * study.Replicates, item => FitAll(sampler.Draw(sizes[item / study.Replicates], context.RandomFor(item % study.Replicates))));
        SimulatedSample[] samples =
        [
            .. sizes.Zip(fits.Chunk(study.Replicates), (size, replicates) => new SimulatedSample(
                size, estimators.ToDictionary(estimator => estimator.Name, estimator => Summarise(replicates, estimator.Models)))),
        ];
        return new ReaderSimulationResult
        {
            Example = sampler.Draw(sizes[0], context.RandomFor(0)),
            Ages = reportAges,
            Samples = samples,
            FishNeeded = estimators.Where(_ => study.TargetError is not null)
                .ToDictionary(estimator => estimator.Name, estimator => FishNeeded(samples, estimator.Name)),
            Warnings =
            [
                .. from estimator in estimators
                   let failed = samples.Sum(sample => sample.Estimators[estimator.Name].Failed)
                   where failed > 0
                   select Invariant(
                       $"{failed} of {sizes.Length * study.Replicates} fits of '{estimator.Name}' did not converge. Its errors describe only the others."),
            ],
        };
    }

    private double[] FitAll(Readings sample) => [.. study.Models.SelectMany(model =>
    {
        ReaderFit fit = new ReaderFit(new ReaderDesign(sample, study.Ages, readAges), model.Value).Search(study.Starts);
        return fit.Model.Readers
            .SelectMany(reader => new[] { reader?.Mean.At(fit.Estimates) ?? Curve.Identity, reader?.Sd.At(fit.Estimates) ?? Curve.Constant(0) })
            .SelectMany(curve => reportAges.Select(age => curve.At(age)))
            .Prepend(fit.Best.IsConverged ? fit.Criterion(study.SelectBy) : double.NaN);
    })];

    private SimulatedEstimator Summarise(double[][] replicates, int[] models)
    {
        (double[] Values, int Model)[] chosen =
        [
            .. replicates.SelectMany(values => models.Where(model => !double.IsNaN(values[model * FitWidth]))
            .OrderBy(model => values[model * FitWidth]).Take(1).Select(model => (values, model))),
        ];
        RelativeError[] Errors(int curve, Curve truth) =>
        [
            .. reportAges.Select((age, index) => RelativeError.Of(
                chosen.Select(fit => fit.Values[(fit.Model * FitWidth) + 1 + (curve * reportAges.Length) + index]), truth.At(age, study.Year))),
        ];

        return new SimulatedEstimator
        {
            Failed = replicates.Length - chosen.Length,
            SelectedPercent = models.Where(_ => models.Length > 1)
                .ToDictionary(model => study.Models[model].Key, model => 100.0 * chosen.Count(fit => fit.Model == model) / replicates.Length),
            Readers = readers.Index().ToDictionary(
                reader => reader.Item, reader => new ReaderPerformance(
                    Errors(2 * reader.Index, truths[reader.Index].Mean), Errors((2 * reader.Index) + 1, truths[reader.Index].Sd))),
        };
    }

    // Error falls as a power of the sample size, so the crossing is found on logarithms.
    private int? FishNeeded(SimulatedSample[] samples, string estimator)
    {
        double target = study.TargetError!.Value;
        double[] worst = [.. samples.Select(sample => sample.Estimators[estimator].Readers.Values.SelectMany(reader => reader.Sd)
            .Select(error => error.Within).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Max())];
        int lastMiss = Array.FindLastIndex(worst, error => !(error <= target));
        if (lastMiss == sizes.Length - 1 || lastMiss < 0 || double.IsNaN(worst[lastMiss]))
        {
            return lastMiss == sizes.Length - 1 ? null : sizes[lastMiss + 1];
        }

        double share = Math.Log(worst[lastMiss] / target) / Math.Log(worst[lastMiss] / worst[lastMiss + 1]);
        return (int)Math.Ceiling(sizes[lastMiss] * Math.Pow((double)sizes[lastMiss + 1] / sizes[lastMiss], share));
    }
}
