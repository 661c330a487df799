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

    /// <summary>Each <see cref="Output"/> for all stocks together and then, if there are several, for each. Together, a rate is the highest of them.</summary>
    public double[][][] Outputs(ReadOnlySpan<double> parameters)
    {
        Objective.Set(parameters);
        reported.Forward();
        double[][][] stocks = [.. outputs.Select(stock => stock.Read())];
        double[] Together(int output) =>
            [.. stocks[0][output].Select((_, index) => output < (int)Output.FishingMortality
                ? stocks.Sum(stock => stock[output][index])
                : stocks.Max(stock => stock[output][index]))];
        return stocks.Length == 1 ? stocks : [[.. stocks[0].Select((_, output) => Together(output))], .. stocks];
    }
}
