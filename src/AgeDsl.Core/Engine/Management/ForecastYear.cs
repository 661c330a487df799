namespace AgeDsl.Core.Management;

/// <summary>One year after the assessment, under rates of fishing that can be set. Nothing here allocates.</summary>
/// <param name="catches">For each <see cref="CatchMeasure"/>, by fleet.</param>
/// <param name="fishing">F at each age of each sex.</param>
internal sealed class ForecastYear(Evaluator evaluator, Cells rates, Cells shift, Watched spawners, Watched[] catches, Watched fishing)
{
    private const int MostPasses = 500;
    private const double Tolerance = 1e-11;

    // From which a fleet that was to catch nothing starts its search.
    private const double LeastRate = 1e-6;

    private readonly double[] trial = new double[rates.Count];

    public double Spawners => spawners.Read()[0];

    /// <summary>Of the most heavily fished age.</summary>
    public double FishingMortality => Vectors.Max(fishing.Read());

    /// <summary>The years in their order. Each starts from what the one before it leaves.</summary>
    /// <param name="copy">Takes a term of the fit into the forecast's own graph.</param>
    public static ForecastYear[] AllOf(Stock stock, FittedCurve curve, Func<Term, Term> copy, ModelContext model)
    {
        StockFuture future = stock.Future!;
        Evaluator evaluator = model.Evaluator;
        Conditions conditions = future.OfForecast.With(copy);
        int lag = stock.Population.Recruitment.Lag;
        Term history = copy(stock.Population.Spawners);
        List<Term> spawners = [.. model.Years.Values.Select(year => history.In(year))];
        Term[] survivors = [.. stock.Sexes.Select(sex => copy(sex.AllYears.In(model.Years.Last).NextNumbers(recruits: 0)))];
        Term isFirstAge = Term.Equal(Term.Of(model.Ages), model.Ages.First);

        List<ForecastYear> years = [];
        foreach (double year in future.Years.Values)
        {
            Conditions own = conditions.With(term => term.In(year));
            Term rates = Term.Data([Rearranging.Counting(Dimension.Bin, own.Fleets.Length)]);
            var harvest = new Harvest(own.Mortality, own.Fleets, [.. own.Fleets.Select((_, fleet) => rates.Cells(fleet, []))]);
            Step[] StepsOf(Term[] numbers) => [.. numbers.Zip(harvest.Rates, (ofSex, dying) => new Step(ofSex, dying))];

            Term parents = lag == 0 ? own.Spawners(StepsOf(survivors), time: 0) : spawners[Math.Max(0, spawners.Count - lag)];
            Term expected = future.SteadyRecruits is { } steady ? copy(steady) : curve.Recruits(parents + model.Habits.AddedToSpawners);
            Term shift = Term.Data([]);
            Term recruits = isFirstAge * (expected * copy(future.RecruitFactors).In(year) * Term.Exp(shift));
            Term[] numbers = [.. survivors.Zip(own.PerRecruit, (older, share) => older + (recruits * share))];
            spawners.Add(own.Spawners(StepsOf(numbers), model.Specification.SpawningTime));

            Watched[] catches = [.. Enum.GetValues<CatchMeasure>().Select(measure => evaluator.Watch(harvest.Catches(measure, numbers)))];
            Cells rateCells = evaluator.CellsOf(rates);
            Cells shiftCell = evaluator.CellsOf(shift);
            years.Add(new ForecastYear(evaluator, rateCells, shiftCell, evaluator.Watch(spawners[^1]), catches, evaluator.Watch(harvest.Fishing())));
            survivors = [.. StepsOf(numbers).Select(step => step.NextNumbers(recruits: 0))];
        }

        return [.. years];
    }

    public ReadOnlySpan<double> Catches(CatchMeasure measure) => catches[(int)measure].Read();

    public double Total(CatchMeasure measure) => Vectors.Sum(Catches(measure));

    public void Fish(ReadOnlySpan<double> shares, double rate)
    {
        for (int fleet = 0; fleet < trial.Length; fleet++)
        {
            trial[fleet] = shares[fleet] * rate;
        }

        evaluator.Set(rates, trial);
    }

    public void ShiftRecruits(double amount) => evaluator.Set(shift, 0, amount);

    public void SetRate(int fleet, double rate)
    {
        trial[fleet] = rate;
        evaluator.Set(rates, trial);
    }

    /// <summary>Changes the rates of the fleets that have an order, until they take it.</summary>
    /// <returns>False if some order needs more than the highest rate, at which its fleet then fishes.</returns>
    public bool Take(ReadOnlySpan<CatchTarget> orders, double highestRate)
    {
        for (int pass = 0; pass < MostPasses; pass++)
        {
            double worst = 0;
            for (int fleet = 0; fleet < trial.Length; fleet++)
            {
                if (!double.IsNaN(orders[fleet].Amount))
                {
                    double caught = Catches(orders[fleet].Measure)[fleet];
                    double ratio = caught == orders[fleet].Amount ? 1 : orders[fleet].Amount / caught;
                    worst = Math.Max(worst, Math.Abs(ratio - 1));
                    trial[fleet] = double.IsFinite(ratio) ? Math.Min(trial[fleet] * ratio, highestRate) : LeastRate;
                }
            }

            if (worst < Tolerance)
            {
                return true;
            }

            evaluator.Set(rates, trial);
        }

        return false;
    }
}

/// <param name="Amount">NaN for a fleet that keeps its rate.</param>
internal readonly record struct CatchTarget(double Amount, CatchMeasure Measure);
