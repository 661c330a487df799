namespace AgeDsl.Core;

/// <summary>A population model with its workspace. It belongs to one thread.</summary>
internal sealed class BuiltModel(AssembledModel model)
{
    public ModelContext Context => model.Context;

    public IReadOnlyList<Stock> Stocks => model.Stocks;

    /// <summary>Empty unless the case corrects its biology.</summary>
    public BiologyCorrection[] Corrections { get; } = [.. model.Stocks.Select(stock => stock.Correction).OfType<BiologyCorrection>()];

    /// <summary>A truth's has no parameters.</summary>
    public ModelObjective Objective => field ??= Context switch
    {
        { Setting.IsTruth: true } => GraphObjective.Of(Context.Evaluator, total: 0, []),
        { Parameters.Random: [] } => GraphObjective.Of(Context.Evaluator, Context.Likelihood.Total, Context.Parameters.Estimated),
        _ => MarginalObjective.Of(Context.Evaluator, Context.Likelihood.Components.Values, Context.Parameters.Estimated, Context.Parameters.Random),
    };

    /// <summary>Of each stock.</summary>
    public IAdviser[] Advisers => [.. Readers.Select(reader => reader.Adviser)];

    private StockReader[] Readers => field ??= [.. Stocks.Select(stock => StockReader.Of(stock, Context))];

    private ModelFigures Figures => field ??= new(NoFigures(), Stocks.Count == 1 ? [] : [.. Stocks.Select(_ => NoFigures())]);

    public static BuiltModel Of(ModelSetting setting) => new(AssembledModel.Of(setting));

    /// <summary>They hold until the next call.</summary>
    public ModelFigures Outputs(ReadOnlySpan<double> parameters)
    {
        _ = Readers;
        Objective.Set(parameters);
        return ReadOutputs();
    }

    /// <summary>The same as the model stands.</summary>
    public ModelFigures ReadOutputs()
    {
        StockReader[] readers = Readers;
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

    /// <summary>Another build, which keeps this one's corrections of the biology.</summary>
    public BuiltModel Like(ModelSetting setting)
    {
        BuiltModel other = Of(setting);
        foreach ((BiologyCorrection own, BiologyCorrection copy) in Corrections.Zip(other.Corrections))
        {
            copy.CopyFrom(own);
        }

        return other;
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
            data is SeriesData series ? Context.Evaluator.Evaluate(series.Sd) : null)
        {
            IsLognormal = data is SeriesData { Errors.IsLognormal: true },
            EffectiveSizes = data is CompositionData rows && samples is null ? Context.ValuesOf(rows.EffectiveSizes) : samples?[data.Name].Sizes.ToArray() ?? [],
            Layout = data.Layout,
            Correlations = data is SeriesData { Correlation: { } correlation } ? Context.ValuesOf(correlation) : null,
        };

        return [.. Context.Likelihood.Data.Select(Of)];
    }

    private StockFigures NoFigures() => StockFigures.Empty(Context.Years.Count, Context.Ages.Count);
}
