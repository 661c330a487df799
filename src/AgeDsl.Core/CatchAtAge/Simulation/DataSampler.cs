namespace AgeDsl.Core;

/// <summary>Draws one series or composition from a truth, into a sample that it keeps.</summary>
internal abstract class DataSampler(ObservedData data, DataKind kind, Sample sample)
{
    public string Name => data.Name;

    public string Gear => data.Gear;

    public DataKind Kind => kind;

    public Sample Sample => sample;

    public static DataSampler Of(ObservedData data, Evaluator evaluator) => data switch
    {
        SeriesData series => new OfSeries(series, SeriesSampler.Of(series, evaluator)),
        CompositionData rows => new OfComposition(rows, evaluator.Watch(rows.Amounts)),
        _ => throw new ArgumentOutOfRangeException(nameof(data)),
    };

    /// <summary>Without sampling error.</summary>
    public abstract void Expect();

    public abstract void Draw(ref RandomStream random);

    private sealed class OfSeries(SeriesData data, SeriesSampler sampler) : DataSampler(data, data.Kind, new Sample(new double[data.Values.Count], []))
    {
        public override void Expect() => sampler.Expected.CopyTo(Sample.Values);

        public override void Draw(ref RandomStream random) => sampler.Draw(0, Sample.Values.Length, ref random, Sample.Values);
    }

    private sealed class OfComposition(CompositionData data, Watched amounts)
        : DataSampler(data, DataKind.Compositions, new Sample(new double[data.Values.Count], new double[data.Sizes.Count]))
    {
        private readonly CompositionSampler sampler = new(data.Values.Count / data.YearlySizes.Length, data.YearlySizes);

        public override void Expect() => sampler.Expect(amounts.Read(), Sample);

        public override void Draw(ref RandomStream random) => sampler.Draw(amounts.Read(), ref random, Sample);
    }
}
