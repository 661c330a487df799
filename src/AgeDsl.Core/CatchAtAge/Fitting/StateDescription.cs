namespace AgeDsl.Core;

/// <summary>Turns a model's figures into a result.</summary>
internal static class StateDescription
{
    /// <summary>The model must stand at the parameters that gave the figures.</summary>
    /// <param name="errors">Their standard errors.</param>
    public static PopulationState Of(BuiltModel model, ModelFigures figures, ModelFigures? errors = null)
    {
        ModelContext context = model.Context;
        Dictionary<string, StockState> stocks = [];
        foreach ((int index, StockFigures stock) in figures.Stocks.Index())
        {
            stocks[model.Stocks[index].Name!] = OfStock(context, stock, errors?.Stocks[index]);
        }

        IReadOnlyList<double> InLastYear(Term selectivity) => context.ValuesOf(selectivity)[^context.Ages.Count..];

        StockState whole = OfStock(context, figures.Whole, errors?.Whole);
        return new PopulationState
        {
            Series = whole.Series,
            Ages = whole.Ages,
            NaturalMortality = whole.NaturalMortality,
            Advice = whole.Advice,
            Outlook = double.IsFinite(whole.Series.Ssb[^1]) ? (model.Advisers[0] as Forecaster)?.Look() : null,
            Stocks = stocks,
            Selectivity = model.Stocks.SelectMany(stock => stock.Selectivities).ToDictionary(gear => gear.Key, gear => InLastYear(gear.Value)),
        };
    }

    private static StockState OfStock(ModelContext model, StockFigures figures, StockFigures? errors) => new()
    {
        Series = SeriesOf(model, figures, errors),
        Ages = model.AgeRange.ToArray(),
        NaturalMortality = [.. figures[Output.NaturalMortality]],
        Advice = AdviceOf(model, figures, errors),
    };

    private static CatchAdvice AdviceOf(ModelContext model, StockFigures figures, StockFigures? errors)
    {
        bool hasLimit = model.Specification is not { Forecast: null, Advice.OverfishingRatio: null };
        double? IfLimited(StockFigures? source, Output output) => hasLimit ? source?[output][0] : null;

        return new CatchAdvice
        {
            Year = (int)model.Years.Last + model.Specification.Advice.YearsAhead,
            CatchLimit = figures[Output.CatchLimit][0],
            CatchLimitSe = errors?[Output.CatchLimit][0],
            FishingMortality = figures[Output.TargetF][0],
            F40 = figures[Output.F40][0],
            B40 = figures[Output.B40][0],
            TargetSsb = figures[Output.TargetSsb][0],
            OverfishingLimit = IfLimited(figures, Output.OverfishingLimit),
            OverfishingLimitSe = IfLimited(errors, Output.OverfishingLimit),
            Depletion = IfLimited(figures, Output.Depletion),
            DepletionSe = IfLimited(errors, Output.Depletion),
        };
    }

    public static StockSeries SeriesOf(ModelContext model, StockFigures figures, StockFigures? errors)
    {
        double[] Copy(Output output) => [.. figures[output]];

        bool hasCapacity = model.Specification.Recruitment.Form == RecruitmentForm.DensityDependent;
        return new StockSeries
        {
            Year = [.. model.Years.Values.Select(year => (int)year)],
            Ssb = Copy(Output.Ssb),
            SsbSe = errors?[Output.Ssb],
            Recruits = Copy(Output.Recruits),
            RecruitsSe = errors?[Output.Recruits],
            Biomass = Copy(Output.Biomass),
            Abundance = Copy(Output.Abundance),
            AbundanceSe = errors?[Output.Abundance],
            CarryingCapacity = hasCapacity ? Copy(Output.CarryingCapacity) : null,
            FishingMortality = Copy(Output.FishingMortality),
            MeanFishingMortality = Copy(Output.MeanFishingMortality),
            Fbar = Copy(Output.Fbar),
            FbarSe = errors?[Output.Fbar],
            AnnualMortality = Copy(Output.AnnualMortality),
        };
    }
}
