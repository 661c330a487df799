namespace AgeDsl.Core.Assembly;

/// <summary>
/// Corrects a stock's weight and maturity from read ages to true ones. The correction needs the fitted age structure,
/// so it is an input of the graph: none at first, and set between rounds of the fit. Setting it allocates nothing.
/// </summary>
internal sealed class BiologyCorrection(ModelContext model, Term operators)
{
    private readonly Unmixing unmixing = new(model.Ages.Count);
    private readonly double[] values = new double[operators.Count];
    private readonly List<(Watched Sampled, Watched Errors)> gears = [];
    private bool changesByYear;

    public static BiologyCorrection Of(ModelContext model)
    {
        Axis trueAges = model.Ages with { Dimension = Dimension.Bin };
        Term identity = Term.Equal(Term.Of(model.Ages), Term.Of(trueAges)).Over(model.Years, model.Ages, trueAges);
        return new BiologyCorrection(model, Term.Data(identity.Axes, model.ValuesOf(identity)));
    }

    public Term Apply(Term byReadAge) => Product.Of(byReadAge.ByAge(model.Ages), operators).Cells(0, [model.Years, model.Ages]);

    /// <summary>Names one of the gears whose aged fish are taken as the source of the biology.</summary>
    /// <param name="selected">The numbers that it meets, by year and true age.</param>
    public void AddSource(string gear, AgeingError? own, Term selected)
    {
        Term errors = model.Errors.Of(new AgeReadings(gear, own, model.Years, model.AgeRange), model.AgeRange);
        Term sampled = selected.Shares().Sum(Dimension.Year).Shares();
        changesByYear |= errors.Has(Dimension.Year);
        gears.Add((model.Evaluator.Watch(sampled), model.Evaluator.Watch(errors)));
    }

    public void Reset() => model.Evaluator.Set(model.Evaluator.CellsOf(operators), ((Input)operators.Primitive).Start);

    public void CopyFrom(BiologyCorrection other) => model.Evaluator.Set(model.Evaluator.CellsOf(operators), other.values);

    /// <summary>From the age structure under the present parameters.</summary>
    public void Update()
    {
        int size = model.Ages.Count * model.Ages.Count;
        for (int year = 0; year < model.Years.Count; year++)
        {
            Span<double> own = values.AsSpan(year * size, size);
            if (year > 0 && !changesByYear)
            {
                values.AsSpan(0, size).CopyTo(own);
                continue;
            }

            unmixing.Clear();
            foreach ((Watched sampled, Watched errors) in gears)
            {
                ReadOnlySpan<double> chances = errors.Read();
                unmixing.Add(sampled.Read(), chances.Length == size ? chances : chances.Slice(year * size, size), 1.0 / gears.Count);
            }

            unmixing.WriteOperator(own);
        }

        model.Evaluator.Set(model.Evaluator.CellsOf(operators), values);
    }
}
