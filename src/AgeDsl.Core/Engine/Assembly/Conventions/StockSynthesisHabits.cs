namespace AgeDsl.Core.Assembly;

/// <summary>The habits of Stock Synthesis 3.30, which docs/stock-synthesis.md lists.</summary>
internal sealed class StockSynthesisHabits(ModelContext model, NumericalConvention stated) : Habits(model)
{
    private const double UsualHighestF = 4;
    private const double UsualHighestRate = 0.9;
    private const double SoftBoundStrength = 0.001;

    // A harvest rate is turned back this far below its limit.
    private const double RateMargin = 1e-6;

    private readonly HashSet<Term> selectionParameters = [];
    private readonly List<Term> excessRates = [];

    public override double AddedToSpawners => 0.1;

    public override double AddedToIndex => 1e-6;

    public override double AddedToAgedFish => 1e-15;

    public override double AddedToMoments => 1e-6;

    public override bool HasFirstRecruitsOnCurve => true;

    public override bool CarriesLastDeviation => false;

    public override double HighestF => stated.HighestF ?? (IsMidYear ? UsualHighestRate : UsualHighestF);

    private bool IsMidYear => Model.Specification.Fleets.Any(fleet => fleet.Value.Timing == CatchTiming.MidYear);

    // Its parameters all have bounds, and a start near 0 says nothing of their size.
    public override Transform TransformOf(bool isLog, SearchRange range)
    {
        double unit = Math.Min((range.Max - range.Min) / 10, Math.Max(1, Math.Abs(range.Start)));
        return isLog ? base.TransformOf(isLog, range) : new Transform(IsLog: false, unit);
    }

    public override Term ClassShares(Axis classes, double[] edges, Axis groups, Term mean, Term sd)
    {
        Term distances = (Term.Of(classes with { Values = edges }) - mean.Over(groups)) / sd;
        return NormalClasses.Between(Elementwise.Map(MapFunction.RoughBelow, distances), [classes, groups]);
    }

    public override double[] ErrorMatrix(ErrorModel errors, AgeRange trueAges, AgeRange readAges, int year)
    {
        double[] exact = base.ErrorMatrix(errors, trueAges, readAges, year);
        if (errors is not CurveErrorModel { Distribution: ReadingDistribution.Normal, Cells: ReadingCells.Integrated, Below: LowerTail.Pool, Exact: 0 } curves)
        {
            return exact;
        }

        var ages = Axis.Of(Dimension.Age, trueAges.ToArray());
        Term means = Term.Constant([ages], [.. ages.Values.Select(age => curves.Mean.At(age, year))]);
        Term sds = Term.Constant([ages], [.. ages.Values.Select(age => Math.Max(curves.Sd.At(age, year), StockSynthesisForm.LeastSd))]);
        double[] edges = [.. readAges.ToArray().Skip(1).Select(age => age - 0.5)];
        double[] byReadAge = new Evaluator().Evaluate(ClassShares(Axis.Of(Dimension.Length, readAges.ToArray()), edges, ages, means, sds)).Values;
        return [.. exact.Select((_, cell) => byReadAge[(cell % readAges.Count * ages.Count) + (cell / readAges.Count)])];
    }

    public override SolvedCatches Solve(IReadOnlyList<CatchOrder> orders, IReadOnlyList<Step> sexes, Term[] naturalMortality)
    {
        var table = new FleetTable(orders, sexes);
        var recipe = new HybridRates(stated.Passes, HighestF);
        Term rates = recipe.Of(table.Catches, table.Numbers, table.InRow(naturalMortality), table.Mortality, table.Killed, table.Landed);
        return table.Split(rates, table.Fishing(rates));
    }

    // What passes the limit is penalised, so that a search can find its way back.
    public override Term Limited(Term rate)
    {
        Term beyond = rate - (HighestF - RateMargin);
        Term excess = Term.Less(0, beyond) * beyond;
        excessRates.Add((excess * excess).Sum());
        return rate - excess;
    }

    public override double ShareWithoutFishing(int fleet) => fleet == 0 ? 1 : 0;

    public override Term WithExtraSd(Term sd, Term extra) => sd + extra;

    public override bool CountsLogSd(Term sd, bool withConstant) => stated.LogSd;

    public override double CountOfLogSd(Term sd, double[] biasRamp) => stated.LogSd ? biasRamp.Sum() : 0;

    public override Term CostOfCorrelation(Term correlation) => 0;

    public override Term? CatchCost(Term observed, Term predicted, Term sd) =>
        ResidualCost.Normal(Term.Log(1.1 * observed / (predicted + (0.1 * observed))), sd);

    public override void NoteSelection(Term term) => selectionParameters.UnionWith(Traversal.ParametersOf(term));

    public override void AddPenalties()
    {
        foreach (EstimatedParameter parameter in Model.Parameters.Estimated.Where(HasSoftBounds))
        {
            Term value = parameter.Transform.ToValue(parameter.Searched);
            Model.Likelihood.Add("soft_bounds", Priors.SymmetricBeta(value, SoftBoundStrength, parameter.Range));
        }

        if (excessRates.Count > 0)
        {
            Term excess = 0.01 * Rearranging.InRow(excessRates).Sum();
            Term damped = 1000 * excess / (1000 + excess);
            Model.Likelihood.Add("excess_harvest", damped * (2 + damped));
        }

        if (stated.Constant != 0)
        {
            Model.Likelihood.Add("constant", stated.Constant);
        }
    }

    private bool HasSoftBounds(EstimatedParameter parameter)
    {
        bool isBounded = double.IsFinite(parameter.Range.Max - parameter.Range.Min);
        return stated.SoftBounds && isBounded && !parameter.IsSeries && selectionParameters.Contains(parameter.Searched);
    }
}
