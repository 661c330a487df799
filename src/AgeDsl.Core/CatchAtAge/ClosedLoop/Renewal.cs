namespace AgeDsl.Core;

/// <summary>Draws one year of a series of deviations or states. It allocates nothing.</summary>
/// <param name="expected">For each cell of the input.</param>
/// <param name="sd">The same. 0 for a cell that is not drawn.</param>
internal sealed class Renewal(Evaluator evaluator, EstimatedParameter parameter, Cells input, Watched expected, Watched sd, bool isOfLog)
{
    private readonly Axis years = parameter.Searched.Axes[0];

    public static IEnumerable<Renewal> AllOf(ModelContext model, EstimatedParameter[] parameters)
    {
        Evaluator evaluator = model.Evaluator;
        foreach (Innovation innovation in model.Quantities.Innovations)
        {
            if (Traversal.ParametersOf(innovation.Series).ToArray() is not [var input] || !input.Has(Dimension.Year))
            {
                continue;
            }

            Watched Watch(Term term) => evaluator.Watch(term.Over(innovation.Expected.Axes).Over(input.Axes));
            EstimatedParameter parameter = parameters.First(each => each.Searched == input);
            yield return new Renewal(evaluator, parameter, evaluator.CellsOf(input), Watch(innovation.Expected), Watch(innovation.Sd), innovation.IsOfLog);
        }
    }

    /// <param name="scale">Of the SD: 1, or 0 for no error.</param>
    public void Draw(double year, RandomStream random, double scale)
    {
        int place = years.IndexOf(year);
        if (place < 0)
        {
            return;
        }

        int width = input.Count / years.Count;
        ReadOnlySpan<double> centres = expected.Read();
        ReadOnlySpan<double> sds = sd.Read();
        for (int cell = place * width; cell < (place + 1) * width; cell++)
        {
            double value = centres[cell] + (scale * sds[cell] * random.NextNormal());
            if (sds[cell] > 0)
            {
                evaluator.Set(input, cell, parameter.Transform.ToSearch(isOfLog ? Math.Exp(value) : value));
            }
        }
    }
}
