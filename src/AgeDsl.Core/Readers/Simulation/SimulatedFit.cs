namespace AgeDsl.Core;

/// <summary>One model, to be fitted to one simulated sample after another. It allocates nothing in doing so.</summary>
/// <param name="patterns">As many as a sample can have different rows.</param>
internal sealed class SimulatedFit(ReaderFit fit, FishPattern[] patterns)
{
    /// <param name="pilot">A sample like those to come, which gives the fit its shape and its starts.</param>
    public static SimulatedFit Of(ReaderDesign pilot, ReaderModel model, int fishCount)
    {
        int readers = pilot.Data.Readers.Count;
        IEnumerable<double> everyMean = Enumerable.Range(0, (readers * pilot.ReadAges.Last) + 1).Select(sum => (double)sum / readers);
        var fit = ReaderFit.Of(model.TrueAge == TrueAge.MeanReading ? pilot with { OtherTrueAges = [.. everyMean] } : pilot, model);
        if (fit.Table.Patterns is not [var example, ..])
        {
            return new SimulatedFit(fit, []);
        }

        int mostRows = (int)Math.Min(fishCount, Math.Pow(pilot.ReadAges.Count, readers));
        return new SimulatedFit(fit, [.. Enumerable.Range(0, mostRows).Select(_ => example with { Readings = [.. example.Readings] })]);
    }

    public ReaderFit Fit(ReadingTally sample, int starts)
    {
        List<FishPattern> bound = fit.Table.Patterns;
        bound.Clear();
        bound.EnsureCapacity(patterns.Length);
        fit.Table.Matrices.All.ForEach(static matrix => matrix.NeedNothing());
        for (int row = 0; row < Math.Min(sample.RowCount, patterns.Length); row++)
        {
            Bind(patterns[row], sample.AgesOf(row), sample.CountOf(row));
            bound.Add(patterns[row]);
        }

        return fit.Search(starts);
    }

    private void Bind(FishPattern pattern, ReadOnlySpan<int> ages, int count)
    {
        int? known = null;
        int? firstRead = null;
        int next = 0;
        double sum = 0;
        for (int reader = 0; reader < ages.Length; reader++)
        {
            sum += ages[reader];
            if (fit.Model.Readers[reader] is { } curves)
            {
                pattern.Readings[next++] = fit.Table.Matrices.OfWholeAge(curves, ages[reader], ref firstRead);
            }
            else
            {
                known = PatternSorter.CheckedKnownAge(ages[reader], known, fit.Design.TrueAges, ReadingTally.Label);
            }
        }

        pattern.Count = count;
        pattern.KnownAge = pattern.Group is null ? Array.BinarySearch(fit.Table.Ages, known ?? sum / ages.Length) : -1;
        pattern.NeedCells();
    }
}
