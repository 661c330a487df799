namespace AgeDsl.Core;

/// <summary>A population model's objective as a function of its parameters and its random effects.</summary>
/// <param name="slope">Its derivative along <paramref name="direction"/>.</param>
internal sealed class JointDensity(
    Evaluator evaluator, EffectLayout layout, JointDensity.Inputs inputs, WatchedGradient total, WatchedGradient slope, Cells direction, HessianPart[] parts)
    : IJointDensity
{
    private readonly double[] effectsByPlace = new double[layout.Count];
    private readonly double[] sums = new double[inputs.Parameters.Sum(input => input.Count) + layout.Count];

    // The sum of the steady parts, which holds until the parameters are set again.
    private double[]? steadyCells;
    private bool hasSteadyCells;

    /// <returns>Also zeros in the shape of its Hessian.</returns>
    public static (JointDensity Density, BandMatrix Hessian) Of(Evaluator evaluator, ICollection<Term> components, IEnumerable<Term> parameters, EffectLayout layout)
    {
        var inputs = new Inputs([.. parameters.Select(evaluator.CellsOf)], [.. layout.Inputs.Select(evaluator.CellsOf)]);
        Cells[] all = [.. inputs.Parameters, .. inputs.Effects];
        Term total = Term.Total(components);
        Term direction = Term.Data([Rearranging.Counting(Dimension.Bin, layout.Count)]);
        Term slope = ForwardMode.Tangents([total], layout.Inputs, Rearranging.Split(direction, layout.Inputs))[0];

        List<CostGroup> groups = CostGroup.AllOf(components, layout);
        int LastRow(int column) => groups.Select(group => group.Neighbours[column].LastOrDefault()).DefaultIfEmpty().Max();
        var band = BandMatrix.Reaching([.. Enumerable.Range(0, layout.Count).Select(LastRow)]);
        HessianPart[] parts = [.. groups.Select(group => HessianPart.Of(group, layout, band, evaluator, all))];

        WatchedGradient Watch(Term term) => WatchedGradient.Of(evaluator, term, all);
        return (new JointDensity(evaluator, layout, inputs, Watch(total), Watch(slope), evaluator.CellsOf(direction), parts), band);
    }

    public void Set(ReadOnlySpan<double> parameters)
    {
        evaluator.Set(inputs.Parameters, parameters);
        hasSteadyCells = false;
    }

    public void SetEffects(ReadOnlySpan<double> effects)
    {
        layout.ToPlaces(effects, effectsByPlace);
        evaluator.Set(inputs.Effects, effectsByPlace);
    }

    public void Undefine()
    {
        Array.Fill(effectsByPlace, double.NaN);
        evaluator.Set(inputs.Effects, effectsByPlace);
    }

    public double Evaluate(ReadOnlySpan<double> effects)
    {
        SetEffects(effects);
        return total.Number.Read()[0];
    }

    public void Gradient(Span<double> gradient) => ToNumbers(total.Read(), gradient);

    public void WriteHessian(BandMatrix hessian)
    {
        steadyCells ??= new double[hessian.Cells.Length];
        if (hasSteadyCells)
        {
            steadyCells.CopyTo(hessian.Cells, 0);
        }
        else
        {
            Array.Clear(hessian.Cells);
            AddParts(hessian, areSteady: true);
            hessian.Cells.CopyTo(steadyCells, 0);
            hasSteadyCells = true;
        }

        AddParts(hessian, areSteady: false);
    }

    public void GradientOfHessian(BandMatrix weights, Span<double> gradient)
    {
        Array.Clear(sums);
        foreach (HessianPart part in parts)
        {
            part.AddGradient(weights, sums);
        }

        ToNumbers(sums, gradient);
    }

    public void GradientOfSlope(ReadOnlySpan<double> along, Span<double> gradient)
    {
        layout.ToPlaces(along, effectsByPlace);
        evaluator.Set(direction, effectsByPlace);
        ToNumbers(slope.Read(), gradient);
    }

    private void AddParts(BandMatrix hessian, bool areSteady)
    {
        foreach (HessianPart part in parts)
        {
            if (part.IsSteady == areSteady)
            {
                part.AddTo(hessian);
            }
        }
    }

    private void ToNumbers(ReadOnlySpan<double> byPlace, Span<double> gradient)
    {
        byPlace[..^layout.Count].CopyTo(gradient);
        layout.ToNumbers(byPlace[^layout.Count..], gradient[^layout.Count..]);
    }

    internal sealed record Inputs(Cells[] Parameters, Cells[] Effects);
}
