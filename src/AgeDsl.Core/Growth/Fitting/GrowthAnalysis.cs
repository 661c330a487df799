using MathNet.Numerics.Statistics;

namespace AgeDsl.Core;

/// <summary>Fits growth as the ages were read, and then under each account of their error, for all fish and for each group.</summary>
internal sealed class GrowthAnalysis(GrowthStudy study, StudyContext context)
{
    private const int ErrorDraws = 60;

    // With more than this share at the oldest age, still older fish are probably being pushed into it.
    private const double MostAtOldestAge = 0.02;
    private const double LeastShareOfCommonAge = 0.01;

    private Readings Data => study.Data.Readings;

    public GrowthResult Run()
    {
        List<string> unfitted = [];
        Dictionary<string, IReadOnlyDictionary<string, GrowthResult>> byGroup = [];
        GrowthResult whole = Fit(Data, study.SurvivalFromAge);
        foreach ((int column, string name) in Data.Groups.Index())
        {
            IGrouping<string, ReadFish>[] groups = [.. Data.Fish.GroupBy(fish => fish.Groups[column]).OrderBy(group => group.Key, StringComparer.Ordinal)];
            unfitted.AddRange(groups.Where(group => !GrowthSample.CanBeFitted(group)).Select(group => $"{name} '{group.Key}'"));
            byGroup[name] = groups.Where(GrowthSample.CanBeFitted).ToDictionary(group => group.Key, group => Fit(Data.With(group), whole.SurvivalFromAge));
        }

        string[] warnings = unfitted.Count == 0 ? [] : [$"Too few ages to fit growth to: {Phrases.Join(unfitted)}."];
        return whole with { ByGroup = byGroup, Warnings = warnings };
    }

    private static int CommonestAge(ReaderFit fit)
    {
        double[] shares = fit.Table.Groups[0].Proportions();
        return fit.Design.TrueAges.First + Array.IndexOf(shares, shares.Max());
    }

    private GrowthResult Fit(Readings data, int? survivalFromAge)
    {
        var problem = GrowthProblem.Of(study, data);
        Func<ReaderFit>[] posed =
        [
            problem.Uncorrected,
            .. study.ErrorModels.Select<ErrorModel, Func<ReaderFit>>(errors => () => problem.Under(errors)),
            .. study.ReaderModels.Select<KeyValuePair<string, ReaderModel>, Func<ReaderFit>>(readers => () => problem.With(readers.Value)),
        ];
        double[][] searches = context.Keep(posed.Length, index => posed[index]().Search(study.Starts).Numbers);
        ReaderFit[] fits = [.. posed.Zip(searches, (pose, search) => pose().Restore(search))];
        int fromAge = survivalFromAge ?? CommonestAge(fits[0]);

        Dictionary<string, FittedGrowth> cases = [];
        foreach ((ErrorModel errors, ReaderFit fit) in study.ErrorModels.Zip(fits[1..]))
        {
            cases[errors.Name] = Describe(fit, fromAge, errors.IsUncertain ? SpreadOverDraws(problem, errors, fit, fromAge) : null);
        }

        foreach ((string name, ReaderFit fit) in study.ReaderModels.Select(readers => readers.Key).Zip(fits[(1 + study.ErrorModels.Count)..]))
        {
            cases[name] = Describe(fit, fromAge, addedSds: null);
        }

        return new GrowthResult
        {
            Fish = data.Fish.Where(fish => fish.Length > 0 || fish.Readings.Length > 0).Sum(fish => (long)fish.Count),
            Aged = data.Fish.Where(fish => fish.Readings.Length > 0).Sum(fish => (long)fish.Count),
            SurvivalFromAge = fromAge,
            Uncorrected = Describe(fits[0], fromAge, addedSds: null),
            Cases = cases,
        };
    }

    // The SD of each figure over refits under draws of a fitted error model.
    private double[] SpreadOverDraws(GrowthProblem problem, ErrorModel errors, ReaderFit fit, int fromAge)
    {
        double[] Refit(int draw)
        {
            ReaderFit refit = problem.Under(errors.Draw(context.RandomForDraw(draw), study.Ages)).SearchFrom(fit.Estimates);
            return refit.Best.IsConverged ? new GrowthFigures(refit, fromAge).At(refit.Estimates) : [];
        }

        double[][] refits = [.. context.Keep(ErrorDraws, Refit).Where(figures => figures.Length > 0)];
        return [.. new GrowthFigures(fit, fromAge).At(fit.Estimates).Select((_, figure) => refits.Select(own => own[figure]).StandardDeviation())];
    }

    private FittedGrowth Describe(ReaderFit fit, int fromAge, double[]? addedSds)
    {
        const int FirstLength = 6;
        var summary = FitSummary.Of(fit);
        var figures = new GrowthFigures(fit, fromAge);
        double[] values = figures.At(fit.Estimates);
        double?[] errors = [.. figures.StandardErrors(summary.Covariance).Select((own, figure) => own is { } sd ? double.Hypot(sd, addedSds?[figure] ?? 0) : own)];
        Dictionary<string, ParameterEstimate> parameters = summary.Parameters();
        ParameterEstimate Figure(int figure, string name = "") =>
            parameters.GetValueOrDefault(name) is { OnBound: true } held ? held : new(values[figure], errors[figure], OnBound: false);

        int firstShare = FirstLength + fit.Design.TrueAges.Count;
        bool isConverged = fit.Best.IsConverged && !summary.Covariance.IsSaddle;
        return new FittedGrowth
        {
            Converged = isConverged,
            NegativeLogLikelihood = fit.NegativeLogLikelihood,
            Linf = Figure(0, "linf"),
            K = Figure(1, "k"),
            T0 = Figure(2, "t0"),
            Cv = Figure(3, "cv"),
            LengthAtZero = Figure(4, "length_at_zero"),
            Survival = Figure(5),
            Parameters = parameters,
            Ages = fit.Design.TrueAges.ToArray(),
            Length = values[FirstLength..firstShare],
            LengthSe = errors[FirstLength..firstShare],
            Shares = values[firstShare..],
            SharesSe = errors[firstShare..],
            Warnings = [.. isConverged ? [] : new[] { FitDoubts.Unconverged }, .. FitDoubts.Of(parameters), .. Doubts(fit, values[0], values[^1]), .. CoarseLengths(fit, values[firstShare..])],
        };
    }

    // A density at the midpoint stands for a class only while the class is narrow beside the spread of length.
    private IEnumerable<string> CoarseLengths(ReaderFit fit, double[] shares)
    {
        double[] lengths = [.. Data.Fish.Select(fish => fish.Length).Where(length => length > 0).Distinct().Order()];
        double step = lengths.Zip(lengths.Skip(1), (shorter, longer) => longer - shorter).DefaultIfEmpty().Min();
        int youngest = fit.Design.TrueAges.First + Array.FindIndex(shares, share => share >= LeastShareOfCommonAge);
        double sd = fit.Model.Readers[^1]!.Sd.At(fit.Estimates).At(youngest);
        if (study.ClassWidth is null && step > sd)
        {
            yield return Invariant($"The lengths come in steps of {step:G3}, which is more than their SD at age {youngest}. ")
                + "Taking them as exact biases the fit: state 'class_width', and give each class by its midpoint.";
        }
    }

    private IEnumerable<string> Doubts(ReaderFit fit, double linf, double shareOfOldest)
    {
        if (shareOfOldest > MostAtOldestAge)
        {
            yield return Invariant($"{100 * shareOfOldest:F0}% of the fish are put at the oldest age, {fit.Design.TrueAges.Last}. ")
                + "If some are older, survival is too low and Linf too high: raise 'ages'.";
        }

        double longest = Data.Fish.Where(fish => fish.Length > 0).Max(fish => fish.Length);
        if (linf > 1.5 * longest)
        {
            yield return Invariant($"Linf is {linf / longest:F1} times the longest fish. The sample shows too little of the curve to fix Linf and K apart.");
        }
    }
}
