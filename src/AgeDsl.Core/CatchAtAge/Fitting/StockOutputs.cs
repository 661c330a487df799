namespace AgeDsl.Core;

/// <summary>Reads a stock's figures off its terms, as they stand after a forward sweep.</summary>
internal sealed class StockOutputs
{
    private readonly ModelContext model;
    private readonly Stock stock;
    private readonly Term[] series;

    public StockOutputs(Stock stock, ModelContext model)
    {
        (this.stock, this.model) = (stock, model);
        Term Sum(Func<SexHistory, Term> byAge) => Term.Total(stock.Sexes.Select(sex => byAge(sex).Sum(Dimension.Age)));
        series =
        [
            Sum(sex => sex.NumbersAt(model.Specification.SpawningTime) * sex.Biology.Spawning),
            Sum(sex => sex.Numbers.At(model.Ages with { Values = model.Ages.Values[..1] })),
            Sum(sex => sex.Numbers * sex.Biology.Weight),
            stock.Abundance(stock.Sexes.Select(sex => sex.Numbers)),
            (stock.Capacity ?? double.NaN).Over(model.Years),
        ];
        Terms = [.. series, .. stock.Selectivities.Values, .. stock.Sexes.SelectMany(
            sex => new[] { sex.Numbers, sex.FishingMortality, sex.Biology.Mortality, sex.Biology.CatchWeight, sex.Biology.Spawning })];
    }

    /// <summary>All that <see cref="Read"/> looks at.</summary>
    public Term[] Terms { get; }

    public StockFigures Read()
    {
        (int years, int ages, Advice advice) = (model.Years.Count, model.Ages.Count, model.Specification.Advice);
        (double[] highest, double[] mean, double[] total) = (new double[years], new double[years], new double[years]);
        foreach (SexHistory sex in stock.Sexes)
        {
            for (int year = 0; year < years; year++)
            {
                ReadOnlySpan<double> fishing = Row(sex.FishingMortality, year), natural = Row(sex.Biology.Mortality, year);
                for (int age = 0; age < ages; age++)
                {
                    (highest[year], total[year]) = (double.MaxNative(highest[year], fishing[age]), double.MaxNative(total[year], fishing[age] + natural[age]));
                }

                mean[year] += Vectors.Sum(fishing) / (ages * stock.Sexes.Count);
            }
        }

        (int last, int fished) = (years - 1, Math.Max(0, Array.FindLastIndex(highest, rate => rate > 0)));
        double[] recruits = series[(int)Output.Recruits].Values.ToArray();
        double meanRecruits = recruits.Where((_, year) => advice.RecruitYears?.Contains(model.Years.Values[year]) ?? true).DefaultIfEmpty(double.NaN).Average();
        LastYear[] sexes =
        [
            .. stock.Sexes.Select(sex => new LastYear(
                [.. Row(sex.Numbers, last)], [.. Row(sex.Biology.Mortality, last)], [.. Row(sex.FishingMortality, last)],
                [.. Row(sex.FishingMortality, fished)], [.. Row(sex.Biology.CatchWeight, last)], [.. Row(sex.Biology.Spawning, last)])),
        ];
        var future = new Projection(sexes, meanRecruits, advice.SpawningTime ?? model.Specification.SpawningTime);
        double f40 = future.FAtSpawningRatio(0.4);
        double target = advice.FishingMortality ?? (advice.AnnualMortality is { } share ? future.FAtAnnualMortality(share)
            : advice.SpawningRatio is { } ratio and not 0.4 ? future.FAtSpawningRatio(ratio) : f40);
        return new(
        [
            .. series.Select(term => term.Values.ToArray()),
            [future.Catch(target, advice.YearsAhead)],
            [0.4 * future.SpawningPerRecruit(0) * meanRecruits],
            highest,
            mean,
            [.. total.Select(rate => 1 - Math.Exp(-rate))],
            sexes[0].NaturalMortality,
            [target],
            [f40],
        ]);
    }

    private ReadOnlySpan<double> Row(Term byAge, int year) => byAge.Values.Slice(byAge.Axes.Length == 1 ? 0 : year * model.Ages.Count, model.Ages.Count);
}
