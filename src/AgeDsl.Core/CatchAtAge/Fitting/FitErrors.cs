namespace AgeDsl.Core;

/// <summary>The covariance of the log of one figure with each parameter and with each random effect given those.</summary>
internal sealed record FigureCovariances(double[] WithParameters, double[] WithEffects);

/// <param name="Figures">The standard error of each.</param>
/// <param name="Projection">For each projected year, that of its spawning biomass and then that of its catch.</param>
/// <param name="Effects">Of each random effect.</param>
/// <param name="Advice">For each figure of a <see cref="LogAdvice"/>.</param>
internal sealed record StandardErrors(ModelFigures Figures, double[] Projection, double[] Effects, FigureCovariances[] Advice);

/// <summary>
/// A fit's standard errors by the delta method. With random effects u, the variance of a quantity is that from the
/// parameters, with u following its mode, plus d' inverse(H) d for its slopes d in u (Kass and Steffey 1989).
/// </summary>
/// <param name="projecting">The adviser whose projection is wanted too. Null for none.</param>
internal sealed class FitErrors(ModelFit fit, IAdviser? projecting)
{
    private static readonly Output[] AdviceOutputs = [Output.CatchLimit, Output.OverfishingLimit, Output.Depletion];

    // The place of each figure among the quantities. The projection follows them, and then the effects.
    private readonly ModelFigures places = fit.Outputs.With(place => place);

    private BuiltModel Model => fit.Model;

    private int FigureCount => places.Count;

    private int EffectsStart => FigureCount + (2 * (projecting?.ProjectedYears ?? 0));

    private int[] AdvicePlaces => field ??= [.. AdviceOutputs.Select(output => (int)places.Whole[output][0])];

    public StandardErrors Find()
    {
        double[] values = new double[EffectsStart + Model.Objective.Effects.Length];
        double[] errors = new double[values.Length];
        FigureCovariances Zeros(int _) => new(new double[fit.Estimates.Length], new double[Model.Objective.Effects.Length]);
        FigureCovariances[] advice = [.. AdvicePlaces.Select(Zeros)];
        ReadAt(fit.Estimates, values);
        void AddRoot(int root, double[] slopes)
        {
            foreach ((int place, FigureCovariances own) in AdvicePlaces.Zip(advice))
            {
                Vectors.AddScaled(own.WithParameters, fit.Covariance.Root(root), slopes[place] / values[place]);
            }
        }

        new DeltaMethod(ReadAt, fit.Estimates.Length, values.Length).StandardErrors(fit.Estimates, fit.Covariance, errors, AddRoot);
        Model.Objective.Set(fit.Estimates);
        if (Model.Objective is MarginalObjective marginal && double.IsFinite(marginal.Evaluate(fit.Estimates)))
        {
            AddEffects(marginal, errors, advice);
        }

        AddFutureRecruits(values, errors);
        return new StandardErrors(places.With(place => errors[place]), errors[FigureCount..EffectsStart], errors[EffectsStart..], advice);
    }

    private void ReadAt(ReadOnlySpan<double> parameters, Span<double> values)
    {
        Model.Objective.Set(parameters);
        Read(values);
        Model.Objective.Effects.CopyTo(values[EffectsStart..]);
    }

    private void Read(Span<double> values)
    {
        Model.ReadOutputs().Flatten(values);
        foreach ((int year, ForecastStep step) in (projecting?.Project() ?? []).Index())
        {
            values[FigureCount + (2 * year)] = step.Ssb;
            values[FigureCount + (2 * year) + 1] = step.DeadCatch;
        }
    }

    private void AddEffects(MarginalObjective marginal, double[] errors, FigureCovariances[] advice)
    {
        BandMatrix covariance = marginal.Laplace.Covariance();
        BandMatrix factor = marginal.Laplace.Search.Factor;

        // A series needs few passes, since each year has effects of its own. The advice would spoil that, and so goes apart.
        Linearised[] series = EffectSlopes.Of(marginal, SetsOfSeries(marginal.Layout), values => Model.ReadOutputs().Flatten(values));
        Linearised[] ofAdvice = EffectSlopes.Of(marginal, SetsOfAdvice(marginal.Layout), values => Read(values));
        foreach ((int place, Linearised line) in series.Index().Concat(ofAdvice.Index()))
        {
            errors[place] = double.Hypot(errors[place], Math.Sqrt(EffectSlopes.Variance(line, factor, covariance)));
        }

        for (int effect = 0; effect < factor.Size; effect++)
        {
            double variance = covariance.Cells[covariance.CellOf(effect, effect)];
            errors[EffectsStart + effect] = double.Hypot(errors[EffectsStart + effect], Math.Sqrt(variance));
        }

        foreach ((int place, FigureCovariances own) in AdvicePlaces.Zip(advice))
        {
            Vectors.AddScaled(own.WithEffects, EffectSlopes.Covariances(ofAdvice[place], factor), 1 / ofAdvice[place].Value);
        }
    }

    private int[][] SetsOfSeries(EffectLayout layout)
    {
        static Term[] TermsOf(Stock stock) =>
            [stock.Population.Spawners, .. stock.Sexes.SelectMany(sex => new[] { sex.Numbers, sex.FishingMortality })];

        Dictionary<double, int[]> byYear = EffectSlopes.ByYear(layout, Model.Stocks.SelectMany(TermsOf));
        Output[] withErrors = [Output.Ssb, Output.Recruits, Output.Abundance, Output.Fbar];
        int[][] sets = [.. Enumerable.Repeat<int[]>([], FigureCount)];
        foreach (double[] series in places.All.SelectMany(stock => withErrors.Select(output => stock[output])))
        {
            foreach ((double place, double year) in series.Zip(Model.Context.Years.Values))
            {
                sets[(int)place] = byYear[year];
            }
        }

        return sets;
    }

    private int[][] SetsOfAdvice(EffectLayout layout)
    {
        int[] used = IndexSets.Union([.. Model.Advisers.SelectMany(adviser => adviser.Sources).SelectMany(layout.Sparsity.Of)]);
        HashSet<int> advised = [.. places.All.SelectMany(stock => AdviceOutputs.Select(output => (int)stock[output][0]))];
        return [.. Enumerable.Range(0, EffectsStart).Select(place => place >= FigureCount || advised.Contains(place) ? used : [])];
    }

    // Each future year class varies on its own, as much as the past ones did.
    private void AddFutureRecruits(double[] values, double[] errors)
    {
        const double Step = 1e-5;
        double[] moved = new double[values.Length];
        for (int yearClass = 0; yearClass < projecting?.FutureYearClasses; yearClass++)
        {
            projecting.ShiftRecruits(yearClass, Step);
            Read(moved);
            projecting.ShiftRecruits(yearClass, 0);
            double sd = projecting.RecruitSd;
            for (int place = FigureCount; place < EffectsStart; place++)
            {
                errors[place] = double.Hypot(errors[place], sd * (moved[place] - values[place]) / Step);
            }
        }
    }
}
