namespace AgeDsl.Core;

/// <summary>Draws the values of a series about their predictions. It allocates nothing.</summary>
/// <param name="correlations">Null if they are independent.</param>
internal sealed class SeriesSampler(SeriesErrors errors, Watched predicted, Watched sd, Watched? correlations)
{
    public ReadOnlySpan<double> Expected => predicted.Read();

    public static SeriesSampler Of(SeriesData data, Evaluator evaluator) =>
        new(data.Errors, evaluator.Watch(data.Predicted), evaluator.Watch(data.Sd), data.Correlation is { } term ? evaluator.Watch(term) : null);

    /// <param name="first">A row that is correlated with none before it.</param>
    public void Draw(int first, int end, ref RandomStream random, Span<double> values)
    {
        ReadOnlySpan<double> centres = predicted.Read();
        ReadOnlySpan<double> sds = sd.Read();
        ReadOnlySpan<double> links = correlations is null ? [] : correlations.Read();
        for (int row = first; row < end; row++)
        {
            // Correlated values are lognormal, so each is lognormal again given the one before it.
            double link = links.IsEmpty ? 0 : links[row];
            double carried = link == 0 ? 1 : Math.Pow(values[row - 1] / centres[row - 1], link * sds[row] / sds[row - 1]);
            values[row] = errors.Draw(centres[row] * carried, sds[row] * Math.Sqrt(1 - (link * link)), ref random);
        }
    }
}
