namespace AgeDsl.Reports;

/// <summary>Says what each procedure gains or costs beside the first.</summary>
internal sealed class LoopFindings(ClosedLoopStudy study, NamedProcedure[] procedures, Unit biomass)
{
    // Beyond this share of failed assessments, the fallback is much of what is being tested.
    private const double ManyFailures = 0.05;

    private NamedProcedure Baseline => procedures[0];

    public IEnumerable<string> All() => [OfBaseline(), .. procedures.Skip(1).Select(Compared)];

    public IEnumerable<string> Warnings()
    {
        foreach (NamedProcedure each in procedures.Where(each => each.Outcome.Failed > 0))
        {
            ProcedureOutcome outcome = each.Outcome;
            string weight = outcome.Failed > ManyFailures * outcome.Assessments ? " So many failures shape its results." : "";
            yield return $"{each.Quoted}: {(Cell)outcome.Failed} of {(Cell)outcome.Assessments} assessments failed, and the limit before each stayed in force.{weight}";
        }

        foreach (NamedProcedure each in procedures.Where(each => each.Outcome.Shortfalls > 0))
        {
            yield return $"{each.Quoted}: the stock could not give the limit in {(Cell)each.Outcome.Shortfalls} of {(Cell)(study.Years * study.Replicates)} years.";
        }
    }

    private static Effect Relative(string what, MonteCarloMean difference, double baseline) =>
        new(what, difference, $"{Fixed(100 * Math.Abs(difference.Mean) / baseline, 1)}% (± {Fixed(100 * difference.Se / baseline, 1)})");

    private string OfBaseline()
    {
        LoopPerformance found = Baseline.Outcome.Performance;
        string caught = $"{biomass.Amount(Number(found.Catch.Mean))} (± {Number(found.Catch.Se, 2)})";
        string risk = $"{Fixed(100 * found.Risk.Mean, 1)}% (± {Fixed(100 * found.Risk.Se, 1)})";
        return $"Under {Baseline.Quoted} the mean catch over {study.Years} simulated years is {caught}. "
            + $"Spawning biomass is below {Exact(100 * study.Limit)}% of the unfished level in {risk} of them. Each ± is a Monte Carlo error.";
    }

    private string Compared(NamedProcedure each)
    {
        LoopPerformance before = Baseline.Outcome.Performance;
        LoopPerformance difference = each.Outcome.Difference;
        string points = $"{Fixed(100 * Math.Abs(difference.Risk.Mean), 1)} points (± {Fixed(100 * difference.Risk.Se, 1)})";
        Effect[] effects =
        [
            Relative("the catch", difference.Catch, before.Catch.Mean),
            Relative("the catch's variability", difference.CatchVariability, before.CatchVariability.Mean),
            Relative("spawning biomass", difference.Ssb, before.Ssb.Mean),
            new("the risk", difference.Risk, points),
        ];

        string[] clear = [.. effects.Where(effect => effect.IsClear).Select(effect => effect.InWords)];
        string[] unclear = [.. effects.Where(effect => !effect.IsClear).Select(effect => effect.What)];
        string rest = unclear.Length == 0 ? "" : $" Any change in {Join(unclear)} is within the Monte Carlo error.";
        return clear.Length == 0 ? $"{Subject(each)} changes nothing beyond the Monte Carlo error." : $"{Subject(each)} {Join(clear)}.{rest}";
    }

    // A procedure is named by its ageing error only where nothing else sets it apart.
    private string Subject(NamedProcedure each)
    {
        ManagementProcedure own = each.Stated;
        ManagementProcedure first = Baseline.Stated;
        bool isManagedAlike = own.Interval == first.Interval && own.Advice?.ToString() == first.Advice?.ToString();
        bool startsFromTruth = first is { AssumedError: null, TrueError: null, PerfectInformation: false };
        string? change = own switch
        {
            _ when !isManagedAlike || !startsFromTruth => null,
            { PerfectInformation: true } => "Knowing the stock exactly",
            { TrueError: null, AssumedError: { Model: null, ByGear.Count: 0 } } => "Ignoring the ageing error",
            { TrueError: null, AssumedError: not null } => "Assuming another ageing error",
            { TrueError: { Model: null, ByGear.Count: 0 }, AssumedError: null } => "Reading without error from now on",
            { TrueError: not null, AssumedError: null } => "A change of readers",
            _ => null,
        };
        return change is null ? $"Beside {Baseline.Quoted}, {each.Quoted}" : $"{change} ({each.Quoted})";
    }

    private sealed record Effect(string What, MonteCarloMean Difference, string Amount)
    {
        public bool IsClear => Math.Abs(Difference.Mean) > NormalPoints.Of95 * Difference.Se;

        public string InWords => $"{(Difference.Mean > 0 ? "raises" : "lowers")} {What} by {Amount}";
    }
}
