using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;

namespace AgeDsl.Core.Management;

/// <summary>Applies a model's target and its rule to one stock.</summary>
/// <param name="firstYear">That of the advice.</param>
internal sealed class StockAdviser(Advice advice, int firstYear, StockAdviser.Parts parts, IEnumerator<ProjectedYear> furtherYears) : IAdviser
{
    private const double UsualSpawningRatio = 0.4;

    private readonly List<ProjectedYear> years = [];
    private ReferenceSpawners reference;

    // What Allowed is asked, for the function whose root it finds.
    private (ProjectedYear Year, double Fishing) asked;

    public IEnumerable<Term> Sources => parts.Future.Sexes.SelectMany(sex => sex.Terms).Append(parts.Future.MeanRecruits);

    public int ProjectedYears => advice.ProjectedYears;

    public int FutureYearClasses => advice.YearsAhead - 1 + ProjectedYears;

    public double RecruitSd => parts.Evaluator.Evaluate(parts.AveragedRecruits).Values.Select(recruits => Math.Log(recruits)).StandardDeviation();

    private HarvestTargets Targets => parts.Targets;

    private Func<double, double> ExcessF => field ??= tried => tried - (asked.Fishing * parts.Rule!.At(SpawnersAt(asked.Year, tried), reference));

    public static StockAdviser Of(Stock stock, ModelContext model) => Of(stock, model, model.Specification.Advice, model.Years.Last);

    /// <param name="last">The last year that it knows of.</param>
    public static StockAdviser Of(Stock stock, ModelContext model, Advice advice, double last)
    {
        YearRange? recruitYears = model.Continued(advice.RecruitYears);
        Axis averaged = model.Years.Where(year => year <= last && (recruitYears?.Contains(year) ?? true));
        Term recruits = averaged.Count == 0 ? double.NaN : stock.Population.Recruits.At(averaged);
        double fished = LastFishedYear(stock, model, last);
        LastYear[] sexes = [.. stock.Sexes.Select(sex => LastYearOf(sex, last, fished, model.Specification))];
        var future = new Projection(sexes, model.Ages, recruits.Sum() / recruits.Count, advice.SpawningTime ?? model.Specification.SpawningTime);

        Evaluator evaluator = model.Evaluator;
        var targets = HarvestTargets.Of(evaluator, future, model.Specification.Fbar is null ? null : model.FbarPlaces);
        var parts = new Parts(evaluator, future, targets, recruits, evaluator.Watch(future.MeanRecruits))
        {
            Rule = advice.Rule is { } rule ? RuleShare.Of(rule, stock.Rule, evaluator) : null,
            Settling = new(() => SettledStock.Of(future, targets, stock.Population.Recruitment, last, model)),
        };
        return new StockAdviser(advice, (int)last + advice.YearsAhead, parts, future.Years(advice.YearsAhead, evaluator).GetEnumerator());
    }

    public void Advise(StockFigures figures)
    {
        ProjectedYear first = Year(0);
        Aims aims = Aim();
        figures[Output.OverfishingLimit][0] = OverfishingLimit(first, aims.Limit);
        double allowed = Allowed(first, aims.Target);
        figures[Output.F40][0] = aims.F40;
        figures[Output.TargetF][0] = allowed;
        figures[Output.CatchLimit][0] = CatchAt(first, allowed);
        figures[Output.B40][0] = UsualSpawningRatio * reference.Unfished;
        figures[Output.TargetSsb][0] = reference.Target;
        figures[Output.Depletion][0] = advice.OverfishingRatio is null ? double.NaN : first.Spawners.Read()[0] / reference.Unfished;
    }

    public ForecastStep[] Project()
    {
        Aims aims = Aim();
        ForecastStep StepOf(int index)
        {
            ProjectedYear year = Year(index);
            double overfishingLimit = OverfishingLimit(year, aims.Limit);
            double caught = CatchAt(year, Allowed(year, aims.Target));
            double spawners = year.Spawners.Read()[0];
            return new ForecastStep(firstYear + index, spawners, spawners / reference.Unfished, overfishingLimit, caught, Landings: double.NaN, IsTaken: true);
        }

        return [.. Enumerable.Range(0, ProjectedYears).Select(StepOf)];
    }

    public void ShiftRecruits(int yearClass, double shift)
    {
        // A year's input exists only once the year has been built.
        _ = Year(ProjectedYears - 1);
        parts.Evaluator.Set(parts.Future.Shifts[yearClass], 0, shift);
    }

    public Outlook Look()
    {
        Aims aims = Aim();
        SettledStock settling = parts.Settling.Value;
        double atMsy = settling.FAtMsy();
        Dictionary<string, double> points = new() { ["unfished"] = 0, ["target"] = aims.Target, ["spawning_ratio"] = aims.F40, ["msy"] = atMsy };
        Dictionary<string, double> options = new()
        {
            ["no_fishing"] = 0,
            ["half_target"] = aims.Target / 2,
            ["advice"] = Allowed(Year(0), aims.Target),
            ["target"] = aims.Target,
            ["last_year"] = Targets.LastF,
            ["msy"] = atMsy,
            ["overfishing_limit"] = LimitF(Year(0), aims.Limit),
        };

        return new Outlook(points.ToDictionary(point => point.Key, point => settling.At(point.Value)), Project())
        {
            CatchOptions = options.Where(option => double.IsFinite(option.Value)).ToDictionary(option => option.Key, option => OptionAt(option.Value)),
        };
    }

    private static LastYear LastYearOf(SexHistory sex, double last, double fished, PopulationModel model) => new(
        sex.AllYears.In(last),
        sex.Biology.Mortality.In(last),
        sex.FishingMortality.In(fished),
        sex.CatchWeight(last, fished, model),
        sex.Biology.Spawning.In(last),
        sex.Biology.PerRecruit.In(last))
    {
        Weight = sex.Biology.Weight.AtAge.In(last),
        FishingBeforeSpawning = sex.Biology.FishingBeforeSpawning.In(last),
    };

    // An F that is undefined at the start belongs to a catch that the starting stock cannot bear.
    private static double LastFishedYear(Stock stock, ModelContext model, double last)
    {
        Term fishing = Term.Total(stock.Sexes.Select(sex => sex.FishingMortality)).Sum(Dimension.Age);
        double[] byYear = model.Evaluator.Evaluate(fishing).Values;
        bool IsFished(int index) => byYear[index] != 0 && stock.IsFished(model.Years.Values[index]);
        return model.Years.Values[Enumerable.Range(0, model.Years.IndexOf(last) + 1).LastOrDefault(IsFished)];
    }

    private ProjectedYear Year(int index)
    {
        while (years.Count <= index && furtherYears.MoveNext())
        {
            years.Add(furtherYears.Current);
        }

        return years[index];
    }

    private Aims Aim()
    {
        Targets.Update();
        double f40 = Targets.FAtSpawningRatio(UsualSpawningRatio);
        double target = advice switch
        {
            { FishingMortality: { } stated } => stated,
            { AnnualMortality: { } share } => Targets.FAtAnnualMortality(share),
            { SpawningRatio: { } ratio and not UsualSpawningRatio } => Targets.FAtSpawningRatio(ratio),
            _ => f40,
        };

        double recruits = parts.MeanRecruits.Read()[0];
        reference = new ReferenceSpawners(recruits * Targets.SpawningPerRecruit(0), recruits * Targets.SpawningPerRecruit(target));
        return new Aims(f40, target, advice.OverfishingRatio is { } limit ? Targets.FAtSpawningRatio(limit) : double.NaN);
    }

    // Where fish spawn late in the year, the spawners on which the rule rests depend on its own F.
    private double Allowed(ProjectedYear year, double fishing)
    {
        if (parts.Rule is null || !(fishing > 0))
        {
            return fishing;
        }

        asked = (year, fishing);
        double highest = Math.Max(fishing, -ExcessF(0));
        if (ExcessF(highest) <= 0)
        {
            return highest;
        }

        return Brent.TryFindRoot(ExcessF, 0, highest, accuracy: 1e-13, maxIterations: 100, out double root) ? root : double.NaN;
    }

    private double LimitF(ProjectedYear year, double fishing) => parts.Rule is { CoversLimit: true } ? Allowed(year, fishing) : fishing;

    private double OverfishingLimit(ProjectedYear year, double fishing) => double.IsNaN(fishing) ? fishing : CatchAt(year, LimitF(year, fishing));

    private double CatchAt(ProjectedYear year, double fishing)
    {
        Targets.Fish(year, fishing);
        return year.Catch.Read()[0];
    }

    private double SpawnersAt(ProjectedYear year, double fishing)
    {
        Targets.Fish(year, fishing);
        return year.Spawners.Read()[0];
    }

    private CatchOption OptionAt(double fishing) => new(fishing, CatchAt(Year(0), fishing), SpawnersAt(Year(0), fishing), SpawnersAt(Year(1), fishing));

    internal sealed record Parts(Evaluator Evaluator, Projection Future, HarvestTargets Targets, Term AveragedRecruits, Watched MeanRecruits)
    {
        public required RuleShare? Rule { get; init; }

        public required Lazy<SettledStock> Settling { get; init; }
    }

    /// <summary>Three rates of fishing, before any rule.</summary>
    private readonly record struct Aims(double F40, double Target, double Limit);
}
