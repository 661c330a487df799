namespace AgeDsl.Core.Assembly;

/// <summary>Gives one sex's growth its parameters, and spreads each age over the length classes.</summary>
/// <param name="newcomers">By year, the share of next year's plus group that is new to it. Null until the stock has been run.</param>
internal sealed class GrowthAssembly(LengthGrowth stated, ModelPoint at, Term? newcomers)
{
    // Under a CV, a length of 0 at age 0 would have no spread, and its shares no derivative.
    private const double LeastSd = 1e-12;

    private ModelPoint OfCurve => at with { MeanLength = () => throw new UnusableInputException("The growth curve cannot be a formula in 'length'.") };

    private Term K => field ??= OfCurve.Get(ParameterId.OfModel("growth_k"), stated.K, Quantity.Positive(0.2));

    private Term Linf => field ??= OfCurve.Get(ParameterId.OfModel("growth_linf"), stated.Linf, Quantity.Positive(0.8 * stated.Midpoints[^1]));

    private GrowthAges Ages => field ??= new(at.Ages, stated.YoungAge, stated.Boundaries[0], at.Model.Specification.Recruitment.Time, stated.Steps);

    public YearOfGrowth Build()
    {
        if (stated.YoungLength is null)
        {
            LengthAtAge allYear = ByT0();
            return new YearOfGrowth(_ => 0, _ => allYear);
        }

        var curve = new GrowthThroughYears(Parameters(), stated, Ages, at.Years, newcomers);
        return new YearOfGrowth(Ages.StepOf, time => InClasses(curve.MeanAt(time), SdAt(curve, time)));
    }

    private LengthAtAge ByT0()
    {
        Term linf = Linf;
        Term k = K;
        Term t0 = OfCurve.Get(ParameterId.OfModel("growth_t0"), stated.T0, new Quantity { Start = -1 });
        AuditK();

        double firstYear = at.Years.First;
        Term mean = GrowthCurves.LengthAtAge(at.Age, linf, k.In(firstYear), t0);
        if (k.Has(Dimension.Year))
        {
            mean = GrowthCurves.ByCohort(mean.In(firstYear), linf, k, at.Years);
        }

        return InClasses(mean, StatedSd(mean));
    }

    private GrowthParameters Parameters()
    {
        Term young = OfCurve.Get(ParameterId.OfModel("growth_young_length"), stated.YoungLength, new Quantity { Start = stated.Midpoints[0] });
        Term old = stated.OldLength is null
            ? Linf
            : OfCurve.Get(ParameterId.OfModel("growth_old_length"), stated.OldLength, new Quantity { Start = 0.8 * stated.Midpoints[^1] });
        Term shape = stated.Form == GrowthForm.VonBertalanffy ? 1 : OfCurve.Get(ParameterId.OfModel("growth_shape"), stated.Shape, new Quantity { Start = 1 });
        if (stated.Form != GrowthForm.Cessation)
        {
            AuditK();
        }

        return new GrowthParameters(young, old, K, shape);
    }

    private void AuditK() => at.Model.Audit.AtMost("The growth coefficient K", at.Model.Evaluator.Evaluate(K), Implausible.HighestK);

    private Term StatedSd(Term mean)
    {
        Quantity usual = Quantity.Positive(stated.Midpoints.Average() / 10);
        return (at with { MeanLength = () => mean }).Require(ParameterId.OfModel("growth_sd"), Domain.AboveZero, stated.Sd, usual);
    }

    // The line between the young and the old is drawn once, in the first year.
    private Term SdAt(GrowthThroughYears curve, double time)
    {
        Term mean = curve.MeanAt(time);
        if (stated.Spread is not { } spread)
        {
            return StatedSd(mean);
        }

        Term young = at.Require(ParameterId.OfModel("growth_spread_young"), Domain.AboveZero, spread.Young, Quantity.Positive(0.1));
        Term old = at.Require(ParameterId.OfModel("growth_spread_old"), Domain.AboveZero, spread.Old, Quantity.Positive(0.1));
        double oldAge = Math.Min(stated.OldAge ?? double.MaxValue, at.Ages.Last);
        Term along = spread.By == SelectivityBasis.Age
            ? Ages.ByAge(age => (Ages.Exact(age, time) - stated.YoungAge) / (oldAge - stated.YoungAge))
            : curve.First.ShareOfGrowth(mean.In(at.Years.First));
        Term isOld = Ages.Where(age => Ages.Exact(age, time) >= oldAge);
        Term isBetween = Ages.Where(age => Ages.Exact(age, time) >= stated.YoungAge) - isOld;

        Term measure = young + ((old - young) * (isOld + (isBetween * along)));
        double added = Math.Max(spread.Added, LeastSd);
        return added + (spread.Measure == SpreadMeasure.Cv ? measure * mean : measure);
    }

    private LengthAtAge InClasses(Term mean, Term sd)
    {
        Axis classes = at.Model.Lengths!;
        double[] edges = stated.Boundaries[1..^1];
        Term SharesOf(Term centre, Term scale) => stated.Spread?.Measure == SpreadMeasure.LogSd
            ? at.Model.Habits.ClassShares(classes, [.. edges.Select(edge => Math.Log(edge))], at.Ages, Term.Log(centre) - (0.5 * scale * scale), scale)
            : at.Model.Habits.ClassShares(classes, edges, at.Ages, centre, scale);
        return new LengthAtAge(mean, sd, SharesOf);
    }
}
