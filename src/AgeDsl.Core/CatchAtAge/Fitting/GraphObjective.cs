namespace AgeDsl.Core;

/// <summary>A term that is a single number, as a function of its parameters' coordinates.</summary>
internal sealed class GraphObjective(
    Evaluator evaluator, Watched total, Cells[] inputs, BackwardSweep sweep, Lazy<ExactHessian> hessian, Slot[] slots) : GradientObjective
{
    public Slot[] Slots => slots;

    public Schedule Schedule => total.Schedule;

    public override double[] Lower { get; } = [.. slots.Select(slot => slot.Transform.ToSearch(slot.Range.Min))];

    public override double[] Upper { get; } = [.. slots.Select(slot => slot.Transform.ToSearch(slot.Range.Max))];

    public static GraphObjective Of(Evaluator evaluator, Term total, IReadOnlyList<EstimatedParameter> parameters)
    {
        Term[] terms = [.. parameters.Select(parameter => parameter.Searched)];
        Watched watched = evaluator.Watch(total);
        Cells[] inputs = [.. terms.Select(evaluator.CellsOf)];
        var sweep = BackwardSweep.Of(watched.Cells, watched.Schedule, inputs);
        var hessian = new Lazy<ExactHessian>(() => ExactHessian.Of(evaluator, total, terms));
        return new GraphObjective(evaluator, watched, inputs, sweep, hessian, [.. parameters.SelectMany(parameter => parameter.Slots)]);
    }

    /// <summary>Each parameter at its start, or at the value given for its name. A family's name stands for all its members.</summary>
    public double[] Start(IReadOnlyList<KeyValuePair<string, double>> given)
    {
        Dictionary<string, double> values = given.ToDictionary();
        double StartOf(Slot slot)
        {
            double ofFamily = values.GetValueOrDefault(slot.Parameter.Family, slot.Range.Start);
            double value = values.GetValueOrDefault(slot.Name, ofFamily);
            return slot.Transform.ToSearch(Math.Clamp(value, slot.Range.Min, slot.Range.Max));
        }

        return [.. slots.Select(StartOf)];
    }

    public void Set(ReadOnlySpan<double> parameters)
    {
        foreach (Cells input in inputs)
        {
            evaluator.Set(input, parameters[..input.Count]);
            parameters = parameters[input.Count..];
        }
    }

    public override double Evaluate(ReadOnlySpan<double> parameters)
    {
        Set(parameters);
        return total.Read()[0];
    }

    public override void Gradient(Span<double> gradient) => sweep.Run(gradient);

    public override void Differentiate(Span<double> gradient, Span<double> matrix)
    {
        Gradient(gradient);
        hessian.Value.Write(matrix, Size);
    }
}
