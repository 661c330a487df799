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
            [.. stocks[0][output].Select((_, index) => output < (int)Output.FishingMortality ? stocks.Sum(stock => stock[output][index]) : stocks.Max(stock => stock[output][index]))];
        return stocks.Length == 1 ? stocks : [[.. stocks[0].Select((_, output) => Together(output))], .. stocks];
    }
}

internal sealed class TapeObjective(Term total, Slot[] slots) : GradientObjective(slots.Length)
{
    private readonly Tape tape = new([total]);

    public Slot[] Slots => slots;

    public override double[] Lower { get; } = [.. slots.Select(slot => slot.ToSearch(slot.Min))];

    public override double[] Upper { get; } = [.. slots.Select(slot => slot.ToSearch(slot.Max))];

    /// <summary>Each parameter at its start, or at the value given for its name. A family's name stands for all its members.</summary>
    public double[] Start(IReadOnlyList<KeyValuePair<string, double>> given)
    {
        Dictionary<string, double> values = given.ToDictionary();
        return [.. slots.Select(slot => slot.ToSearch(Math.Clamp(values.GetValueOrDefault(slot.Name, values.GetValueOrDefault(slot.Family, slot.Start)), slot.Min, slot.Max)))];
    }

    public void Set(ReadOnlySpan<double> parameters)
    {
        parameters.CopyTo(Point);
        for (int index = 0; index < slots.Length; index++)
        {
            slots[index].Storage.Values[slots[index].Index] = parameters[index];
        }
    }

    public override double Evaluate(ReadOnlySpan<double> parameters)
    {
        Set(parameters);
        tape.Forward();
        return total.Values[0];
    }

    public override void Gradient(Span<double> gradient)
    {
        if (total.IsVariable)
        {
            total.Adjoints[0] = 1;
            tape.Backward();
        }

        for (int index = 0; index < slots.Length; index++)
        {
            ref double adjoint = ref slots[index].Storage.Adjoints[slots[index].Index];
            (gradient[index], adjoint) = (adjoint, 0);
        }
    }
}
