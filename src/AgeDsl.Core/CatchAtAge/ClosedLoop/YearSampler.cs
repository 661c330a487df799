namespace AgeDsl.Core;

/// <summary>Samples one set of data from a true stock, a year at a time. It allocates nothing.</summary>
/// <param name="rowYears">The year of each value of a series, or of each sample of a composition.</param>
internal abstract class YearSampler(string name, double[] rowYears, double[] values)
{
    public string Name => name;

    /// <summary>The real data and then the drawn ones. They are in the order of their years, so an estimator takes the first.</summary>
    public double[] Values => values;

    public static YearSampler Of(ObservedData data, Evaluator evaluator)
    {
        double[] values = evaluator.Evaluate(data.Values).Values;
        if (data is CompositionData composition)
        {
            Watched sizes = evaluator.Watch(composition.EffectiveSizes.Over(composition.Sizes.Axes));
            return new OfComposition(data.Name, [.. EffectLayout.YearsOfCells(composition.Sizes)], values, evaluator.Watch(composition.Amounts), sizes);
        }

        var series = (SeriesData)data;
        return new OfSeries(data.Name, [.. EffectLayout.YearsOfCells(data.Values)], values, SeriesSampler.Of(series, evaluator));
    }

    public void Draw(double year, RandomStream random)
    {
        int first = Array.IndexOf(rowYears, year);
        if (first >= 0)
        {
            Draw(first, end: Array.LastIndexOf(rowYears, year) + 1, ref random);
        }
    }

    protected abstract void Draw(int first, int end, ref RandomStream random);

    private sealed class OfSeries(string name, double[] rowYears, double[] values, SeriesSampler sampler) : YearSampler(name, rowYears, values)
    {
        protected override void Draw(int first, int end, ref RandomStream random) => sampler.Draw(first, end, ref random, Values);
    }

    private sealed class OfComposition(string name, double[] rowYears, double[] values, Watched amounts, Watched sizes) : YearSampler(name, rowYears, values)
    {
        private readonly Sample row = new(new double[amounts.Cells.Count / sizes.Cells.Count], [0]);
        private readonly double[] size = [0];

        private CompositionSampler Sampler => field ??= new CompositionSampler(row.Values.Length, size);

        protected override void Draw(int first, int end, ref RandomStream random)
        {
            int width = row.Values.Length;
            for (int index = first; index < end; index++)
            {
                ReadOnlySpan<double> present = amounts.Read().Slice(index * width, width);
                size[0] = sizes.Read()[index];
                Array.Clear(row.Values);
                if (size[0] > 0 && Vectors.Sum(present) is > 0 and < double.PositiveInfinity)
                {
                    Sampler.Draw(present, ref random, row);
                }

                row.Values.CopyTo(Values, index * width);
            }
        }
    }
}
