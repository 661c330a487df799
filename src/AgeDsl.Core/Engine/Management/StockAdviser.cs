namespace AgeDsl.Core.Management;

/// <summary>Applies a model's target to one stock.</summary>
internal sealed class StockAdviser(Advice advice, HarvestTargets targets, Watched meanRecruits)
{
    private const double UsualSpawningRatio = 0.4;

    /// <param name="recruits">Of both sexes, by year.</param>
    public static StockAdviser Of(Stock stock, Term recruits, ModelContext model)
    {
        Advice advice = model.Specification.Advice;
        Axis averaged = model.Years.Where(year => advice.RecruitYears?.Contains(year) ?? true);
        Term meanRecruits = averaged.Count == 0 ? double.NaN : recruits.At(averaged).Sum() / averaged.Count;

        double last = model.Years.Last;
        double fished = LastFishedYear(stock, model);
        LastYear Of(SexHistory sex) => new(
            new Step(sex.Numbers.In(last), sex.AllYears.Rates.In(last)),
            sex.Biology.Mortality.In(last),
            sex.FishingMortality.In(fished),
            sex.CatchWeight(last, fished),
            sex.Biology.Spawning.In(last));

        var future = new Projection([.. stock.Sexes.Select(Of)], model.Ages, meanRecruits);
        double spawningTime = advice.SpawningTime ?? model.Specification.SpawningTime;
        var targets = HarvestTargets.Of(model.Evaluator, future, spawningTime, advice.YearsAhead);
        return new StockAdviser(advice, targets, model.Evaluator.Watch(meanRecruits));
    }

    public void Advise(StockFigures figures)
    {
        targets.Update();
        double f40 = targets.FAtSpawningRatio(UsualSpawningRatio);
        double target = advice switch
        {
            { FishingMortality: { } stated } => stated,
            { AnnualMortality: { } share } => targets.FAtAnnualMortality(share),
            { SpawningRatio: { } ratio and not UsualSpawningRatio } => targets.FAtSpawningRatio(ratio),
            _ => f40,
        };

        figures[Output.F40][0] = f40;
        figures[Output.TargetF][0] = target;
        figures[Output.CatchLimit][0] = targets.Catch(target);
        figures[Output.B40][0] = UsualSpawningRatio * targets.SpawningPerRecruit(0) * meanRecruits.Read()[0];
    }

    // An F that is undefined at the start belongs to a catch that the starting stock cannot bear.
    private static double LastFishedYear(Stock stock, ModelContext model)
    {
        Term fishing = Term.Total(stock.Sexes.Select(sex => sex.FishingMortality)).Sum(Dimension.Age);
        double[] byYear = model.Evaluator.Evaluate(fishing).Values;
        bool IsFished(int index) => byYear[index] != 0 && stock.FishedYears.Contains(model.Years.Values[index]);

        return model.Years.Values[Enumerable.Range(0, byYear.Length).LastOrDefault(IsFished)];
    }
}
