namespace AgeDsl.Reports;

/// <summary>The answer of a simulation test, in words.</summary>
internal sealed class SimulationFindings(CatchAtAgeSimulationStudy study, CatchAtAgeSimulationResult result, Vocabulary words)
{
    /// <summary>The errors of a fit to exact data, in percent. The catch limit's comes last.</summary>
    public static (string Quantity, Cell Value)[] Errors(AssessmentCase fit, PopulationState truth)
    {
        int ages = Math.Min(fit.Ages.Count, truth.Ages.Count);
        List<(string, Cell)> errors = [];
        void Add(string name, Func<PopulationState, double> figure) =>
            errors.Add(($"Error in {name} (%)", fit.Converged ? Signed(100 * ((figure(fit) / figure(truth)) - 1), 1) : "failed"));

        if (truth.Series.CarryingCapacity is not null)
        {
            Add("the trend of capacity", state => Trend(state.Series.CarryingCapacity!));
            Add("last capacity", state => state.Series.CarryingCapacity![^1]);
        }

        Add("the trend of abundance", state => Trend(state.Series.Abundance));
        Add("last abundance", state => state.Series.Abundance[^1]);
        Add("mean M", state => state.NaturalMortality.Take(ages).Average());
        Add("mean recruits", state => state.Series.Recruits.Average());
        Add("the catch limit", state => state.Advice.CatchLimit);
        return [.. errors];
    }

    public IEnumerable<string> All(NamedFit[] estimators)
    {
        List<string> findings = [];
        if (result.EffectSize is { } effect)
        {
            findings.Add(Effect(effect, study.EffectSize!, estimators[0].Quoted) + FailedTrials(effect));
        }

        findings.AddRange(result.Replicates.Select(each => OverReplicates(words.Quoted(each.Key), each.Value)));
        findings.AddRange(estimators.Select(OnExactData));
        if (estimators.Length == 0)
        {
            findings.Add("The data are generated, and no estimator is fitted to them.");
            findings.Add($"The true catch limit behind them is {words.Biomass.Amount(Number(result.ExampleTruth.Advice.CatchLimit))}.");
        }

        return findings;
    }

    private static double Trend(IReadOnlyList<double> series) => series[^1] / series[0];

    private static string FailedTrials(EffectSize effect)
    {
        int failed = effect.FalseTrendPercent.Count(double.IsNaN);
        return failed == 0 ? "" : $" {failed} fit(s) in that search did not converge, and count as showing none.";
    }

    // "peaks at 2.66 times its first value in 1960 and ends at 1.61 times".
    private static string Course(StockSeries series)
    {
        const double Visible = 1.01;
        IReadOnlyList<double> capacity = series.CarryingCapacity!;
        (int peak, double highest) = capacity.Index().MaxBy(year => year.Item);
        Cell last = Fixed(Trend(capacity), 2);
        if (highest > Visible * Math.Max(capacity[0], capacity[^1]))
        {
            return $"peaks at {Fixed(highest / capacity[0], 2)} times its first value in {series.Year[peak]}, and ends at {last} times";
        }

        return highest < Visible * capacity.Min() ? "is constant" : $"ends at {last} times its first value";
    }

    private string Effect(EffectSize effect, EffectSizeSearch search, string estimator)
    {
        string parameter = words.Label(search.Parameter);
        Cell threshold = Exact(search.Threshold);
        if (effect.Value is not { } value)
        {
            return $"{estimator} shows no false trend of {threshold}% for {parameter} from {Exact(search.From)} to {Exact(search.To)}.";
        }

        if (!effect.IsJump)
        {
            return $"{estimator} shows a false trend of {threshold}% or more once {parameter} reaches {Number(value)}.";
        }

        string leap = $"from {Signed(effect.TrendBeforePercent, 0)}% to {Signed(effect.TrendAfterPercent, 0)}%";
        return $"Near {parameter} = {Number(value)} the false trend of {estimator} jumps {leap}, as it does where a fit changes its optimum. "
            + $"It does not pass through {threshold}%, so that value is no effect size.";
    }

    private string OnExactData(NamedFit estimator)
    {
        AssessmentCase fit = estimator.Fit;
        if (estimator.Doubt is not null)
        {
            return $"On exact data, the fit of {estimator.Quoted} {(fit.Converged ? "is singular" : "failed")}.";
        }

        StockSeries truth = result.Truth.Series;
        string abundance = $"{Fixed(Trend(fit.Series.Abundance), 2)} times its first value (truly {Fixed(Trend(truth.Abundance), 2)})";
        string limit = TooHigh(Errors(fit, result.Truth)[^1].Value);
        string finding = $"On exact data, {estimator.Quoted} has abundance ending at {abundance}, and its catch limit is {limit}.";
        return truth.CarryingCapacity is null ? finding : $"{finding} Its capacity {Course(fit.Series)}. The true one {Course(truth)}.";
    }

    private string OverReplicates(string name, EstimatorPerformance performance)
    {
        string opening = $"Over {study.Replicates} replicates,";
        if (performance.Figures.GetValueOrDefault("catch_limit") is not { } limit)
        {
            return $"{opening} {name} gave no catch limit.";
        }

        string spread = $"90% between {Signed(limit.Error.Low, 0)}% and {Signed(limit.Error.High, 0)}%";
        string median = $"the median catch limit of {name} is {TooHigh(Fixed(limit.Error.Median, 0))} ({spread})";
        string faults = $"Failed fits: {performance.Failed}; with rival optima: {performance.RivalOptima}; on a bound: {performance.OnBound}.";
        return $"{opening} {median}, and its 95% interval holds the truth {Fixed(limit.CoveragePercent, 0)}% of the time. {faults}";
    }
}
