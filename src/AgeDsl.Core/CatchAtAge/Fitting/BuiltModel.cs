namespace AgeDsl.Core;

/// <summary>A population model with its workspace. It belongs to one thread.</summary>
internal sealed class BuiltModel(AssembledModel model)
{
    public ModelContext Context => model.Context;

    public IReadOnlyList<Stock> Stocks => model.Stocks;

    /// <summary>Empty unless the case corrects its biology.</summary>
    public BiologyCorrection[] Corrections { get; } = [.. model.Stocks.Select(stock => stock.Correction).OfType<BiologyCorrection>()];

    /// <summary>A truth's has no parameters.</summary>
    public GraphObjective Objective => field ??= Context.Setting.IsTruth
        ? GraphObjective.Of(Context.Evaluator, total: 0, [])
        : GraphObjective.Of(Context.Evaluator, Context.Likelihood.Total, Context.Parameters.Estimated);

    private StockReader[] Readers => field ??= [.. Stocks.Select(stock => StockReader.Of(stock, Context))];

    private ModelFigures Figures => field ??= new(NoFigures(), Stocks.Count == 1 ? [] : [.. Stocks.Select(_ => NoFigures())]);

    public static BuiltModel Of(ModelSetting setting) => new(AssembledModel.Of(setting));

    /// <summary>They hold until the next call.</summary>
    public ModelFigures Outputs(ReadOnlySpan<double> parameters)
    {
        StockReader[] readers = Readers;
        Objective.Set(parameters);
        for (int stock = 0; stock < readers.Length; stock++)
        {
            readers[stock].Read(Figures.Each[stock]);
        }

        if (readers.Length > 1)
        {
            Figures.Whole.Combine(Figures.Stocks);
        }

        return Figures;
    }

    /// <summary>Each series and composition beside its prediction under the present parameters.</summary>
    /// <param name="samples">By default the data that are bound.</param>
    public Observation[] Observations(IReadOnlyDictionary<string, Sample>? samples = null)
    {
        Sample Bound(ObservedData data) => new(Context.ValuesOf(data.Values), data is CompositionData rows ? Context.ValuesOf(rows.Sizes) : []);

        Observation Of(ObservedData data) => new(
            data.Name,
            Context.Evaluator.Evaluate(data.Predicted),
            samples?[data.Name].Copy() ?? Bound(data),
            data is SeriesData series ? Context.Evaluator.Evaluate(series.Sd) : null);

        return [.. Context.Likelihood.Data.Select(Of)];
    }

    private StockFigures NoFigures() => StockFigures.Empty(Context.Years.Count, Context.Ages.Count);
}
