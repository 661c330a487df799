namespace AgeDsl.Core;

/// <summary>A population model recorded once, and replayed for each value and gradient. It belongs to one thread.</summary>
internal sealed class BuiltModel
{
    private readonly StockOutputs[] outputs;
    private readonly Tape reported;

    public BuiltModel(ModelSetting setting)
    {
        Context = new ModelContext(setting);
        string?[] names = setting.Model.Stocks.Count > 0 ? [.. setting.Model.Stocks] : [null];
        Stocks = [.. names.Select((name, index) => new Stock(new ModelPoint(Context) { Stock = name }, Context.SampledAges?[index]))];
        Objective = new TapeObjective(Term.Total(Context.Likelihood.Components.Values), [.. Context.Parameters.Slots.Where(slot => slot.Storage.IsVariable)]);
        outputs = [.. Stocks.Select(stock => new StockOutputs(stock, Context))];
        reported = new Tape(outputs.SelectMany(stock => stock.Terms));
    }

    public ModelContext Context { get; }

    public Stock[] Stocks { get; }

    public TapeObjective Objective { get; }

    public ModelFigures Outputs(ReadOnlySpan<double> parameters)
    {
        Objective.Set(parameters);
        reported.Forward();
        StockFigures[] stocks = [.. outputs.Select(stock => stock.Read())];
        return stocks is [var only] ? new(only, []) : new(StockFigures.Together(stocks), stocks);
    }
}
