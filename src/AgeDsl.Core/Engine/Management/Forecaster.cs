namespace AgeDsl.Core.Management;

/// <summary>Applies a model's <c>forecast</c> to its stock. Its advice for the first year allocates nothing.</summary>
internal sealed class Forecaster(StockFuture future, Snapshot snapshot, Equilibria equilibria, ForecastYear[] years, Forecaster.Inputs inputs, double highestRate)
    : IAdviser
{
    private const double UsualSpawningRatio = 0.4;
    private const double HighestRate = 50;

    public IEnumerable<Term> Sources => snapshot.Originals;

    public int ProjectedYears => years.Length;

    public int FutureYearClasses => years.Length;

    public double RecruitSd => inputs.RecruitSd.Read()[0];

    private Forecast Stated => future.Stated;

    private double FirstUnfished => inputs.UnfishedSpawners.Read()[0];

    public static Forecaster Of(Stock stock, ModelContext model)
    {
        StockFuture future = stock.Future!;
        Evaluator evaluator = model.Evaluator;
        var snapshot = new Snapshot(evaluator);
        RecruitmentPart recruitment = stock.Population.Recruitment;
        Term unfished = snapshot.Of(stock.Population.UnfishedSpawners);
        Term unfishedRecruits = snapshot.Of(recruitment.Mean.In(model.Years.First));
        var curve = new FittedCurve(unfishedRecruits, unfished, recruitment.LastCurve(snapshot.Of));

        bool isAnchored = future.Stated.Benchmarks.CurveOf == ReferenceBiomass.Benchmark;
        var equilibria = Equilibria.Of(future.OfBenchmarks.With(snapshot.Of), snapshot.Of(future.BenchmarkShares), curve, isAnchored, model);
        ForecastYear[] years = ForecastYear.AllOf(stock, curve, snapshot.Of, model);
        var inputs = new Inputs(
            evaluator.Watch(unfished),
            evaluator.Watch(snapshot.Of(future.ForecastShares)),
            evaluator.Watch(snapshot.Of(future.RecentRate)),
            evaluator.Watch(recruitment.Sd.In(model.Years.Last)));
        return new Forecaster(future, snapshot, equilibria, years, inputs, Math.Min(model.Habits.HighestF, HighestRate));
    }

    public void Advise(StockFigures figures)
    {
        snapshot.Take();
        double rate = TargetRate();
        ForecastYear first = years[0];
        figures[Output.OverfishingLimit][0] = OverfishingLimit(first, rate);
        figures[Output.Depletion][0] = first.Spawners / FirstUnfished;

        double bufferOnCatch = ApplyRule(first, future.Plans[0], rate, RuleReference());
        figures[Output.CatchLimit][0] = bufferOnCatch * first.Total(CatchMeasure.DeadWeight);
        figures[Output.TargetF][0] = first.FishingMortality;
        figures[Output.F40][0] = equilibria.FishingMortality(equilibria.RateAt(EquilibriumFigure.SpawningRatio, UsualSpawningRatio));
        figures[Output.TargetSsb][0] = TargetBiomass();
        figures[Output.B40][0] = UsualSpawningRatio * Biomass(ReferenceBiomass.Benchmark);
    }

    public Outlook Look()
    {
        snapshot.Take();
        Dictionary<string, double> rates = new()
        {
            ["unfished"] = 0,
            ["spawning_ratio"] = RateAt(ForecastTarget.SpawningRatio),
            ["biomass_ratio"] = RateAt(ForecastTarget.BiomassRatio),
            ["msy"] = RateAt(ForecastTarget.Msy),
        };
        return new Outlook(rates.ToDictionary(each => each.Key, each => PointAt(each.Value)), Project()) { CatchOptions = Options(rates["msy"]) };
    }

    public ForecastStep[] Project()
    {
        snapshot.Take();
        double rate = TargetRate();
        double reference = RuleReference();
        return [.. years.Zip(future.Plans, (year, plan) => Run(year, plan, rate, reference))];
    }

    public void ShiftRecruits(int yearClass, double shift) => years[yearClass].ShiftRecruits(shift);

    private static CatchTarget OrderOf(FleetPlan plan) => double.IsNaN(plan.DeadCatch)
        ? new CatchTarget(plan.Landings, CatchMeasure.LandedInUnits)
        : new CatchTarget(plan.DeadCatch, CatchMeasure.DeadInUnits);

    private double Biomass(ReferenceBiomass reference) => reference switch
    {
        ReferenceBiomass.FirstYear => FirstUnfished,
        ReferenceBiomass.Benchmark => equilibria.At(0, EquilibriumFigure.Spawners),
        _ => equilibria.At(RateAt(ForecastTarget.Msy), EquilibriumFigure.Spawners),
    };

    private double TargetBiomass() => Stated.BiomassRatio * Biomass(Stated.Benchmarks.BiomassOf);

    private double RuleReference() => Biomass(Stated.Rule?.Of ?? ReferenceBiomass.FirstYear);

    private double RateAt(ForecastTarget target) => target switch
    {
        ForecastTarget.SpawningRatio => equilibria.RateAt(EquilibriumFigure.SpawningRatio, Stated.SpawningRatio),
        ForecastTarget.BiomassRatio => equilibria.RateAt(EquilibriumFigure.Spawners, TargetBiomass()),
        ForecastTarget.Msy => Stated.Benchmarks.MsyProxy is { } proxy and not ForecastTarget.Msy ? RateAt(proxy) : equilibria.RateAtMsy(),
        _ => inputs.RecentRate.Read()[0],
    };

    private double TargetRate() => Math.Min(Stated.FishingMortality ?? RateAt(Stated.Target), highestRate);

    private double OverfishingLimit(ForecastYear year, double rate)
    {
        year.Fish(inputs.Shares.Read(), rate);
        return year.Total(CatchMeasure.DeadWeight);
    }

    /// <returns>The buffer that is still to be put on the catch.</returns>
    private double ApplyRule(ForecastYear year, YearPlan plan, double rate, double reference)
    {
        if (Stated.Rule is not { } rule)
        {
            return 1;
        }

        bool isOnCatch = rule.BufferOn == RuleSubject.Catch;
        double share = HarvestControl.Ramp(rule, year.Spawners / reference) * (isOnCatch ? 1 : plan.Buffer);
        year.Fish(inputs.Shares.Read(), share * rate);
        return isOnCatch ? plan.Buffer : 1;
    }

    // The rule sets each fleet's rate, stated catches replace theirs, and then the buffer and the caps cut all catches.
    private ForecastStep Run(ForecastYear year, YearPlan plan, double rate, double reference)
    {
        double overfishingLimit = OverfishingLimit(year, rate);
        double bufferOnCatch = ApplyRule(year, plan, rate, reference);
        foreach ((int fleet, FleetPlan own) in plan.Fleets.Index().Where(each => !double.IsNaN(each.Item.FishingMortality)))
        {
            year.SetRate(fleet, own.FishingMortality);
        }

        bool isTaken = year.Take([.. plan.Fleets.Select(OrderOf)], highestRate);
        CatchMeasure capped = Stated.CapsLandings ? CatchMeasure.LandedWeight : CatchMeasure.DeadWeight;
        double[] allowed = [.. year.Catches(capped)];
        Vectors.Scale(allowed, bufferOnCatch);
        if (plan.Year >= Stated.CappedFrom)
        {
            HarvestControl.Limit(allowed, plan.Fleets, Stated.Cap);
        }

        isTaken &= year.Take([.. allowed.Select(amount => new CatchTarget(amount, capped))], highestRate);
        double dead = year.Total(CatchMeasure.DeadWeight);
        return new ForecastStep(plan.Year, year.Spawners, year.Spawners / FirstUnfished, overfishingLimit, dead, year.Total(CatchMeasure.LandedWeight), isTaken);
    }

    private Dictionary<string, CatchOption> Options(double atMsy)
    {
        CatchOption At(double rate)
        {
            Array.ForEach(years, year => year.Fish(inputs.Shares.Read(), rate));
            double next = years.Length > 1 ? years[1].Spawners : double.NaN;
            return new CatchOption(years[0].FishingMortality, years[0].Total(CatchMeasure.DeadWeight), years[0].Spawners, next);
        }

        double target = TargetRate();
        Dictionary<string, double> rates = new()
        {
            ["no_fishing"] = 0,
            ["half_target"] = target / 2,
            ["overfishing_limit"] = target,
            ["recent_years"] = inputs.RecentRate.Read()[0],
            ["msy"] = atMsy,
        };
        return rates.Where(each => double.IsFinite(each.Value)).ToDictionary(each => each.Key, each => At(each.Value));
    }

    private ReferencePoint PointAt(double rate) => new(
        equilibria.FishingMortality(rate),
        equilibria.At(rate, EquilibriumFigure.SpawningRatio),
        equilibria.At(rate, EquilibriumFigure.Spawners),
        equilibria.At(rate, EquilibriumFigure.Biomass),
        equilibria.At(rate, EquilibriumFigure.Recruits),
        equilibria.At(rate, EquilibriumFigure.DeadCatch),
        equilibria.At(rate, EquilibriumFigure.Landings));

    internal sealed record Inputs(Watched UnfishedSpawners, Watched Shares, Watched RecentRate, Watched RecruitSd);
}
