namespace AgeDsl.Core;

/// <summary>Looks for the least bias that makes the first estimator show a false trend.</summary>
internal sealed class EffectSizeFinder(CatchAtAgeSimulationStudy study, EffectSizeSearch search, StudyContext context)
{
    private const int ScanSteps = 4;
    private const int Halvings = 5;
    private const int Digits = 12;

    // Five halvings leave about 1/32 of a smooth change. A jump keeps its size.
    private const double JumpShare = 0.25;

    private readonly List<double> tried = [];

    /// <param name="trials">From <see cref="Search"/>.</param>
    public static EffectSize Found(double[] trials, EffectSizeSearch search)
    {
        double[] values = [.. trials.Where((_, index) => index % 2 == 0)];
        double[] trends = [.. trials.Where((_, index) => index % 2 == 1)];
        Trial[] outwards = [.. values.Zip(trends, (value, trend) => new Trial(value, trend)).OrderBy(Distance)];
        int firstPassing = Array.FindIndex(outwards, trial => Math.Abs(trial.Trend) >= search.Threshold);
        if (firstPassing <= 0)
        {
            return new EffectSize(firstPassing == 0 ? outwards[0].Value : null, values, trends);
        }

        Trial before = outwards[firstPassing - 1];
        Trial after = outwards[firstPassing];
        Trial stepStart = outwards.Last(trial => Distance(trial) <= Distance(before) && IsScanned(trial));
        Trial stepEnd = outwards[^1];
        return new EffectSize(after.Value, values, trends)
        {
            IsJump = Math.Abs(after.Trend - before.Trend) > JumpShare * Math.Abs(stepEnd.Trend - stepStart.Trend),
            TrendBeforePercent = before.Trend,
            TrendAfterPercent = after.Trend,
        };

        double Distance(Trial trial) => Math.Abs(trial.Value - search.From);

        bool IsScanned(Trial trial) => Array.IndexOf(values, trial.Value) < values.Length - Halvings;
    }

    /// <summary>Steps outwards until the threshold is passed, and then halves that step.</summary>
    /// <returns>Each value tried, followed by its false trend.</returns>
    public double[] Search()
    {
        int firstPassing = Enumerable.Range(0, ScanSteps + 1).FirstOrDefault(step => Passes(ValueAt(step)), -1);
        double near = ValueAt(firstPassing - 1);
        double far = ValueAt(firstPassing);
        for (int halving = 0; halving < Halvings && firstPassing > 0; halving++)
        {
            double middle = Math.Round((near + far) / 2, Digits);
            (near, far) = Passes(middle) ? (near, middle) : (middle, far);
        }

        return [.. tried];
    }

    private double ValueAt(int step) => Math.Round(double.Lerp(search.From, search.To, (double)step / ScanSteps), Digits);

    private bool Passes(double value)
    {
        double trend = FalseTrend(value);
        tried.AddRange([value, trend]);
        return Math.Abs(trend) >= search.Threshold;
    }

    // In percent, for the stock in which it is greatest.
    private double FalseTrend(double value)
    {
        var truth = OperatingModel.Of(study.Model, study.Truth with { Adjust = errors => errors.With(search.Parameter, value) });
        var fitter = new CaseFitter(truth.Estimator(study.Estimators[0].Value), study.StartCount);
        ModelFit fit = fitter.Finish(context.WithinItem().Share(study.StartCount, fitter.Descend));
        YearRange span = search.Years ?? study.Model.Years;
        int first = truth.Model.Context.Years.PooledIndex(span.First);
        int last = truth.Model.Context.Years.PooledIndex(span.Last);
        double Trend(StockFigures stock) => stock[Output.Abundance][last] / stock[Output.Abundance][first];
        double Error(StockFigures estimated, StockFigures actual) => 100 * ((Trend(estimated) / Trend(actual)) - 1);

        return fit.IsConverged ? fit.Outputs.All.Zip(truth.Model.Outputs([]).All, Error).MaxBy(Math.Abs) : double.NaN;
    }

    private sealed record Trial(double Value, double Trend);
}
