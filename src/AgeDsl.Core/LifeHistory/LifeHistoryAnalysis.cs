using MathNet.Numerics.Statistics;

namespace AgeDsl.Core;

/// <summary>Estimates the reference from the ages as they stand, then compares each error model's replicates with it.</summary>
/// <param name="asAged">It holds the sample as it was aged, from which <paramref name="reference"/> is estimated.</param>
/// <param name="fishing">Null where there is no yield to find.</param>
internal sealed class LifeHistoryAnalysis(
    LifeHistoryStudy study, CatchCurveSurvival catchCurve, LifeHistoryEstimator asAged, LifeHistoryDraw reference, Fishing? fishing)
{
    private Species Species => study.Species;

    public static LifeHistoryAnalysis Of(LifeHistoryStudy study)
    {
        Species species = study.Species;
        int survivalFromAge = study.SurvivalFromAge ?? CommonestAge(study.Data);
        var catchCurve = new CatchCurveSurvival(survivalFromAge, study.Data.PlusGroup, AreCounts: !study.Data.IsFrequencyRelative);
        var asAged = new LifeHistoryEstimator(species.Ages, study.GrowthFit, catchCurve);
        foreach (AgedFish cell in study.Data.Fish.OrderBy(cell => cell.Length))
        {
            asAged.Totals[cell.Age - species.Ages.First] += new AgeTotals(cell) * cell.Count;
        }

        LifeHistoryDraw reference = asAged.Estimate(nearK: double.NaN);
        bool hasYield = species is { NaturalMortality: not null, Weight: not null } && reference.Growth.IsFitted;
        double firstCapture = study.FirstCapture ?? Math.Max(survivalFromAge, study.RecruitAge ?? 0);
        Fishing? fishing = hasYield ? Fishing.Of(species, firstCapture, study.FishingMortality) : null;
        return new LifeHistoryAnalysis(study, catchCurve, asAged, reference, fishing);
    }

    public LifeHistoryResult Run(StudyContext context)
    {
        double measured = asAged.Totals.Sum(totals => totals.Measured);
        HarvestResult? truth = Harvest(reference.Growth);
        var estimates = new LifeHistoryReference
        {
            Linf = Defined(reference.Growth.Linf),
            K = Defined(reference.Growth.K),
            T0 = Defined(reference.Growth.T0),
            Survival = Defined(reference.Survival),
            Ages = Species.Ages.ToArray(),
            MeanLength = [.. asAged.Totals.Select((_, index) => Defined(asAged.MeanLength(index)))],
            Composition = [.. asAged.Totals.Select(totals => totals.Measured / measured)],
            Harvest = truth,
        };
        Rereading[][] rereadings = [.. study.ErrorModels.Select(model => Rereadings(model, context))];
        LifeHistoryMonteCarlo[] replicates = LifeHistoryMonteCarlo.Run(context, rereadings, study.Replicates, NewEstimator, reference.Growth.K);
        Dictionary<string, LifeHistoryCase> cases = [];
        foreach ((int index, ErrorModel model) in study.ErrorModels.Index())
        {
            cases[model.Name] = Case(replicates[index], model.IsUncertain ? rereadings[index] : [], context, truth);
        }
        return new LifeHistoryResult
        {
            SurvivalFromAge = catchCurve.FromAge,
            Reference = estimates,
            Cases = cases,
            Warnings = [.. LifeHistoryWarnings.Of(study, estimates, asAged, cases)],
        };
    }

    private static int CommonestAge(AgeLengthSample sample)
    {
        IEnumerable<IGrouping<int, AgedFish>> ages = sample.Fish.OrderBy(fish => fish.Age).GroupBy(fish => fish.Age);
        return ages.MaxBy(age => age.Key == sample.PlusGroup ? 0 : age.Sum(fish => fish.Count * fish.Expansion))!.Key;
    }

    private static double? Defined(double value) => double.IsFinite(value) ? value : null;

    // One copy and no sort, since there may be millions of draws.
    private static Bias BiasOf(LifeHistoryDraw[] draws, LifeHistoryDraw reference, Func<LifeHistoryDraw, double> quantity)
    {
        double[] values = [.. draws.Select(quantity)];
        values = Array.TrueForAll(values, double.IsFinite) ? values : Array.FindAll(values, double.IsFinite);
        (double truth, double mean, double sd) = (quantity(reference), values.Mean(), values.StandardDeviation());
        double? Percent(double value) => Defined(100 * (value - truth) / truth);
        double? Point(double share) => Percent(Quantiles.PointInPlace(values, truth < 0 ? 1 - share : share));
        return new Bias
        {
            Mean = Defined(mean),
            BiasPercent = Percent(mean),
            BiasPercentSe = Defined(100 * sd / Math.Abs(truth) / Math.Sqrt(values.Length)),
            Low = Point(0.025),
            High = Point(0.975),
        };
    }

    private LifeHistoryEstimator NewEstimator(Rereading rereading) => new(rereading.ReadAges, study.GrowthFit, catchCurve);

    private LifeHistoryCase Case(LifeHistoryMonteCarlo replicates, Rereading[] uncertain, StudyContext context, HarvestResult? truth)
    {
        LifeHistoryDraw[] draws = replicates.Draws;
        VonBertalanffy mean = MeanGrowth(draws);
        HarvestResult? harvest = Harvest(mean);

        // The optima have no replicates of their own, so their Monte Carlo error comes from batches of them.
        int batchSize = Math.Max(1, draws.Length / 10);
        Fishing?[] batches = [.. Enumerable.Range(0, draws.Length / batchSize).Select(batch => Optima(MeanGrowth(draws.AsSpan(batch * batchSize, batchSize))))];
        Fishing?[] byDraw = context.Map(uncertain, rereading => OptimaUnder(rereading, NewEstimator(rereading), context));
        double? Bound(double? centre, Func<Fishing, double> optimum, double share)
        {
            double[] values = [.. byDraw.Select(optima => optima is { } found ? optimum(found) : double.NaN)];
            return values.All(double.IsFinite) ? centre + Defined(values.Point(share) - values.Mean()) : null;
        }

        Optimum Compare(Func<HarvestResult, double?> optimum, Func<Fishing, double> inBatch) => new()
        {
            AtMean = harvest is null ? null : optimum(harvest),
            Low = harvest is null ? null : Bound(optimum(harvest), inBatch, 0.025),
            High = harvest is null ? null : Bound(optimum(harvest), inBatch, 0.975),
            AtMeanSe = Defined(batches.Select(batch => batch is { } optima ? inBatch(optima) : double.NaN).StandardDeviation() / Math.Sqrt(batches.Length)),
            BiasPercent = harvest is null || truth is null ? null : 100 * ((optimum(harvest) / optimum(truth)) - 1),
        };

        return new LifeHistoryCase
        {
            FailedGrowthFits = draws.Count(draw => !draw.Growth.IsFitted),
            FailedSurvivalEstimates = draws.Count(draw => double.IsNaN(draw.Survival)),
            Linf = BiasOf(draws, reference, draw => draw.Growth.Linf),
            K = BiasOf(draws, reference, draw => draw.Growth.K),
            T0 = BiasOf(draws, reference, draw => draw.Growth.T0),
            Survival = BiasOf(draws, reference, draw => draw.Survival),
            FMax = Compare(result => result.FMax, optima => optima.Mortality),
            BestFirstCapture = Compare(result => result.BestFirstCapture, optima => optima.FirstCapture),
            Ages = replicates.Ages.ToArray(),
            MeanLength = [.. replicates.MeanLength.Select(Defined)],
            Composition = replicates.Composition,
            Harvest = harvest,
            Advice = harvest is null || truth is null ? [] : AdviceCosts.Compare(CohortOf(reference.Growth), truth, harvest),
        };
    }

    // One for each draw of an uncertain error model, all with the same read ages.
    private Rereading[] Rereadings(ErrorModel model, StudyContext context)
    {
        ErrorModel[] models = model.IsUncertain ? context.Draws(model, Species.Ages) : [model];
        AgeRange readAges = models.Select(each => each.OpenReadAges(Species.Ages, study.Year)).MaxBy(ages => ages.Last);
        return [.. models.Select(each => Rereading.Of(study.Data, Pooled(each.ToMatrix(Species.Ages, readAges, study.Year))))];
    }

    private AgeMatrix Pooled(AgeMatrix open) => study.Data.PlusGroup is { } plusGroup && Species.Ages.Contains(plusGroup)
        ? PlusGroupReading.Of(open, plusGroup, Defined(reference.Survival) ?? 0)
        : open;

    // Every draw has the same random numbers, so the optima differ by the error model and hardly by chance.
    private Fishing? OptimaUnder(Rereading rereading, LifeHistoryEstimator estimator, StudyContext context)
    {
        const int MostReplicates = 500;

        IEnumerable<RandomStream> streams = Enumerable.Range(0, Math.Min(study.Replicates, MostReplicates)).Select(context.RandomFor);
        return Optima(MeanGrowth([.. streams.Select(random => estimator.Replicate(rereading, random, reference.Growth.K))]));
    }

    private static VonBertalanffy MeanGrowth(ReadOnlySpan<LifeHistoryDraw> draws)
    {
        (double linf, double k, double t0, int fits) = (0, 0, 0, 0);
        foreach ((VonBertalanffy growth, _) in draws)
        {
            if (growth.IsFitted)
            {
                (linf, k, t0, fits) = (linf + growth.Linf, k + growth.K, t0 + growth.T0, fits + 1);
            }
        }

        return new VonBertalanffy(linf / fits, k / fits, t0 / fits);
    }

    private HarvestResult? Harvest(VonBertalanffy growth) => fishing is { } current && growth.IsFitted ? HarvestResult.Of(CohortOf(growth), current) : null;

    private Fishing? Optima(VonBertalanffy growth)
    {
        if (fishing is not { } current || !growth.IsFitted)
        {
            return null;
        }

        Cohort cohort = CohortOf(growth);
        return new Fishing(cohort.FMax(current.FirstCapture) ?? double.NaN, cohort.BestFirstCapture(current.Mortality) ?? double.NaN);
    }

    private Cohort CohortOf(VonBertalanffy growth)
    {
        // A stated Winf belongs to the reference Linf, and moves with its cube.
        Weight weight = Species.Weight!;
        double winf = weight.Winf * Math.Pow(growth.Linf / reference.Growth.Linf, 3) ?? weight.AtLength(growth.Linf);
        return Cohort.BevertonHolt(Species, new VonBertalanffyWeight(winf, growth.K, growth.T0),
            study.RecruitAge ?? Math.Min(growth.T0, fishing!.Value.FirstCapture));
    }
}
