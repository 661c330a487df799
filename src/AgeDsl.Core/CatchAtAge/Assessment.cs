namespace AgeDsl.Core;

/// <summary>Fits each case with its retrospective peels and its profiles, and compares the cases.</summary>
internal sealed class Assessment(CatchAtAgeStudy study, StudyContext context)
{
    private int Starts => study.StartCount;

    private int FitsOfCase => study.Retrospective + 1;

    private CaseFitter[] Fitters => field ??=
    [
        .. from each in study.Cases
           from peel in Enumerable.Range(0, FitsOfCase)
           select new CaseFitter(new ModelSetting(study.Model, each.Value) { Peel = peel }, Starts),
    ];

    // Refits start from the full fits, so every shard then needs those.
    private bool HasRefits => study.Profiles.Count > 0 || study.StatedErrors.Any(errors => errors.IsFitted);

    public CatchAtAgeResult Run()
    {
        bool IsNeededByAll(int item) => HasRefits && item / Starts % FitsOfCase == 0;
        double[][] searches = context.ShareSome(Fitters.Length * Starts, item => Fitters[item / Starts].Descend(item % Starts), IsNeededByAll);
        double[][][] descents = [.. searches.Chunk(Starts)];
        if (!HasRefits)
        {
            context.EndSharing();
        }

        FittedCase[] cases = context.Map([.. Enumerable.Range(0, study.Cases.Count)], index => Finish(index * FitsOfCase, descents));
        double[][][] draws = [.. cases.Select(each => context.ShareAny(each.ErrorDraws, draw => each.UnderDraw(context.RandomForDraw(draw))))];
        ProfileFit[] profiled = [.. cases.SelectMany(ProfileFits)];
        double[][] profiles = context.ShareAny(profiled.Length, item => profiled[item].Case.Profiler.Fit(profiled[item].Name, profiled[item].Value));
        context.EndSharing();

        int[] peeled = [.. Enumerable.Range(0, Fitters.Length).Where(index => index % FitsOfCase > 0)];
        StockSeries?[] peels = context.Map(peeled, index => Peel(Fitters[index].Finish(descents[index]), cases[index / FitsOfCase]));
        CaseDraws Whole(FittedCase each, int index)
        {
            AssessmentCase fit = Retrospectives.AddTo(each.Described, peels[(index * study.Retrospective)..((index + 1) * study.Retrospective)]);
            return each.WithDraws(WithProfiles(fit, [.. profiled.Zip(profiles).Where(point => point.First.Case == each)]), draws[index]);
        }

        IEnumerable<string> names = study.Cases.Select(each => each.Key);
        return new CatchAtAgeResult { Cases = names.Zip(CaseComparison.Of([.. cases.Select(Whole)])).ToDictionary() };
    }

    private static AssessmentCase WithProfiles(AssessmentCase fit, (ProfileFit Asked, double[] Numbers)[] points)
    {
        Dictionary<string, IReadOnlyList<ProfilePoint>> profiles = points
            .GroupBy(point => point.Asked.Name, point => point.Asked.Case.Profiler.PointOf(point.Asked.Value, point.Numbers))
            .ToDictionary(profile => profile.Key, IReadOnlyList<ProfilePoint> (profile) => [.. profile]);

        List<string> warnings = [.. fit.Warnings];
        foreach ((string name, IReadOnlyList<ProfilePoint> profile) in profiles)
        {
            if (profile.Count(point => !point.Converged) is var failed and > 0)
            {
                warnings.Add(Invariant($"{failed} of the {profile.Count} fits in the profile of '{name}' did not converge, and are not drawn."));
            }

            if (fit.Parameters.ContainsKey(name) && profile.Any(point => point.Objective < fit.Objective - ModelFit.SameOptimum))
            {
                warnings.Add($"The profile of '{name}' finds a lower objective than the fit, which is therefore not the best one. Start it there.");
            }
        }

        return profiles.Count == 0 ? fit : fit with { Profiles = profiles, Warnings = warnings };
    }

    // A shorter fit keeps the weights of the full one.
    private static StockSeries? Peel(ModelFit fit, FittedCase full)
    {
        IReadOnlyDictionary<string, double> factors = full.Fit.Model.Context.Setting.SizeFactors;
        fit = fit.IsConverged ? fit : full.Restarted(fit);
        fit = factors.Count == 0 ? fit : FrancisWeights.Under(factors, fit);
        return fit.IsConverged ? StateDescription.SeriesOf(fit.Model.Context, fit.Outputs.Whole, errors: null) : null;
    }

    private IEnumerable<ProfileFit> ProfileFits(FittedCase each) =>
        from profile in study.Profiles
        where each.Fit.IsConverged && each.Profiler.Has(profile.Key)
        from value in profile.Value
        select new ProfileFit(each, profile.Key, value);

    private FittedCase Finish(int fitter, double[][][] descents) => FittedCase.Of(Fitters[fitter].Finish(descents[fitter]), study);

    private sealed record ProfileFit(FittedCase Case, string Name, double Value);
}
