namespace AgeDsl.Core.Assembly;

/// <summary>The places at which programs differ in their arithmetic, and AgeDsl's own way at each.</summary>
internal class Habits(ModelContext model)
{
    /// <summary>Before the stock-recruit curve.</summary>
    public virtual double AddedToSpawners => 0;

    /// <summary>Before a stated or estimated catchability scales it.</summary>
    public virtual double AddedToIndex => 0;

    /// <summary>To the predicted fish of a sample of ages. Some would otherwise divide by 0.</summary>
    public virtual double AddedToAgedFish => 1e-100;

    /// <summary>To the number, the sum and the sum of squares of the sizes at a read age.</summary>
    public virtual double AddedToMoments => 1e-100;

    /// <summary>Whether recruits that are born in the first year come from the curve, and not from the level before it.</summary>
    public virtual bool HasFirstRecruitsOnCurve => false;

    /// <summary>Of one fleet, or of all together in a forecast.</summary>
    public virtual double HighestF => double.PositiveInfinity;

    /// <summary>Whether a forecast keeps what is left of the last recruitment deviation.</summary>
    public virtual bool CarriesLastDeviation => true;

    protected ModelContext Model => model;

    public static Habits Of(ModelContext model) =>
        model.Specification.Convention is { } stated ? new StockSynthesisHabits(model, stated) : new Habits(model);

    public virtual Transform TransformOf(bool isLog, SearchRange range) => Transform.For(isLog, range.Start);

    /// <summary>The share of each normal distribution in each class.</summary>
    /// <param name="edges">Between the classes.</param>
    public virtual Term ClassShares(Axis classes, double[] edges, Axis groups, Term mean, Term sd) => NormalClasses.Of(classes, edges, groups, mean, sd);

    /// <summary>By true age and then read age.</summary>
    public virtual double[] ErrorMatrix(ErrorModel errors, AgeRange trueAges, AgeRange readAges, int year) =>
        [.. errors.ToMatrix(trueAges, readAges, year).ToRows().SelectMany(row => row)];

    /// <param name="sexes">The year without these fleets.</param>
    /// <param name="naturalMortality">Of each sex.</param>
    public virtual SolvedCatches Solve(IReadOnlyList<CatchOrder> orders, IReadOnlyList<Step> sexes, Term[] naturalMortality) =>
        CatchEquation.Solve(orders, sexes);

    /// <summary>A harvest rate in the middle of the year. To take more fish than there are is undefined.</summary>
    public virtual Term Limited(Term rate) => 1 - Elementwise.NotNegative(1 - rate);

    /// <summary>A fleet's relative share of F, after years in which none has fished.</summary>
    public virtual double ShareWithoutFishing(int fleet) => 1;

    public virtual Term WithExtraSd(Term sd, Term extra) => LognormalSeries.WithExtraSd(sd, extra);

    public virtual bool CountsLogSd(Term sd, bool withConstant) => model.Varies(sd) || withConstant || model.Specification.HasStates;

    /// <summary>How many times the log of the SD of recruits counts.</summary>
    /// <param name="biasRamp">For each deviation.</param>
    public virtual double CountOfLogSd(Term sd, double[] biasRamp) => model.Varies(sd) ? biasRamp.Length : 0;

    /// <summary>What the correlation of neighbouring deviations adds to the cost of each.</summary>
    public virtual Term CostOfCorrelation(Term correlation) =>
        model.Varies(correlation) ? 0.5 * Term.Log(1 - (correlation * correlation)) : 0;

    /// <summary>Null where a catch is an ordinary lognormal series.</summary>
    public virtual Term? CatchCost(Term observed, Term predicted, Term sd) => null;

    /// <summary>Told of each term that says how a gear selects, keeps or weighs its fish.</summary>
    public virtual void NoteSelection(Term term)
    {
    }

    /// <summary>Called once the model is whole.</summary>
    public virtual void AddPenalties()
    {
    }
}
