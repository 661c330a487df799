namespace AgeDsl.Core;

/// <summary>An objective that is one term of the graph.</summary>
internal sealed class GraphObjective(Evaluator evaluator, Watched total, Cells[] inputs, BackwardSweep sweep, Lazy<ExactHessian> hessian, Slot[] slots)
    : ModelObjective(slots)
{
    public Schedule Schedule => total.Schedule;

    public static GraphObjective Of(Evaluator evaluator, Term total, IReadOnlyList<EstimatedParameter> parameters)
    {
        Term[] terms = [.. parameters.Select(parameter => parameter.Searched)];
        Watched watched = evaluator.Watch(total);
        Cells[] inputs = [.. terms.Select(evaluator.CellsOf)];
        var sweep = BackwardSweep.Of(watched.Cells, watched.Schedule, inputs);
        var hessian = new Lazy<ExactHessian>(() => ExactHessian.Of(evaluator, total, terms));
        return new GraphObjective(evaluator, watched, inputs, sweep, hessian, [.. parameters.SelectMany(parameter => parameter.Slots)]);
    }

    public override void Set(ReadOnlySpan<double> parameters) => evaluator.Set(inputs, parameters);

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
