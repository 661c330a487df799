namespace AgeDsl.Core;

/// <summary>How one estimator did over its replicates.</summary>
internal static class ReplicateSummary
{
    public static EstimatorPerformance Of(ReplicateRecord[] records, PopulationState truth)
    {
        ReplicateRecord[] sound = [.. records.Where(record => record.IsConverged)];
        Dictionary<string, FigurePerformance> figures = [];
        foreach ((int index, JudgedFigure figure) in JudgedFigure.All.Index())
        {
            if (sound.Any(record => double.IsFinite(record.Ratio(index))))
            {
                figures[figure.Name] = Performance(sound, index);
            }
        }

        Dictionary<string, Envelope> abundance = [];
        foreach ((int index, string stock) in truth.Stocks.Keys.DefaultIfEmpty("all").Index())
        {
            abundance[stock] = EnvelopeOf(sound, index, truth.Series.Year.Count);
        }

        return new EstimatorPerformance
        {
            Failed = records.Length - sound.Length,
            RivalOptima = sound.Count(record => record.HasRival),
            OnBound = sound.Count(record => record.IsOnBound),
            Figures = figures,
            Abundance = abundance,
        };
    }

    private static FigurePerformance Performance(ReplicateRecord[] records, int figure)
    {
        ReplicateRecord[] withInterval = [.. records.Where(record => record.Cv(figure) > 0)];
        int covering = withInterval.Count(record => Math.Abs(Math.Log(record.Ratio(figure))) <= NormalPoints.Of95 * record.Cv(figure));
        var error = RelativeError.Of(records.Select(record => record.Ratio(figure)), 1);
        return new FigurePerformance(error, 100.0 * covering / withInterval.Length, withInterval.Length);
    }

    private static Envelope EnvelopeOf(ReplicateRecord[] records, int stock, int years) =>
        Envelope.Of(years, year => records.Select(record => record.Abundance((stock * years) + year)));
}
