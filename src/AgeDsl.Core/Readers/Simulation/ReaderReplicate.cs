namespace AgeDsl.Core;

/// <summary>
/// Where a replicate's numbers stand, as a shard holds them. For each model there is its criterion, or NaN if it
/// failed, and then each reader's means and SDs at the report ages.
/// </summary>
internal sealed record ReaderRecordLayout(int Models, int Readers, int[] ReportAges)
{
    public int Length => Criterion(Models);

    public int Criterion(int model) => model * (1 + (2 * Readers * ReportAges.Length));

    public int FirstMean(int model, int reader) => Criterion(model) + 1 + (2 * reader * ReportAges.Length);

    public int FirstSd(int model, int reader) => FirstMean(model, reader) + ReportAges.Length;
}

/// <summary>One thread's workspace for samples of one size. After the first, a replicate allocates nothing.</summary>
internal sealed class ReaderReplicate(
    ReaderSimulationStudy study, ReadingSampler sampler, ReadingTally sample, SimulatedFit[] models, ReaderRecordLayout layout)
{
    public void Run(RandomStream random, Span<double> record)
    {
        sampler.Draw(sample, random);
        for (int model = 0; model < models.Length; model++)
        {
            ReaderFit fit = models[model].Fit(sample, study.Starts);
            record[layout.Criterion(model)] = fit.Best.IsConverged ? fit.Criterion(study.SelectBy) : double.NaN;
            for (int reader = 0; reader < layout.Readers; reader++)
            {
                WriteCurves(fit, reader, record[layout.FirstMean(model, reader)..], record[layout.FirstSd(model, reader)..]);
            }
        }
    }

    private void WriteCurves(ReaderFit fit, int reader, Span<double> means, Span<double> sds)
    {
        BoundReader? curves = fit.Model.Readers[reader];
        for (int index = 0; index < layout.ReportAges.Length; index++)
        {
            var at = new FormulaPoint { Age = layout.ReportAges[index], Year = double.NaN };
            means[index] = curves?.Mean.Value(at, fit.Estimates) ?? at.Age;
            sds[index] = curves?.Sd.Value(at, fit.Estimates) ?? 0;
        }
    }
}
