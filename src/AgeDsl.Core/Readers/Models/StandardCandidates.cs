namespace AgeDsl.Core;

/// <summary>The models that are fitted when a scenario names none.</summary>
internal static class StandardCandidates
{
    /// <summary>With more readers than this, a curve of three parameters for each is left out.</summary>
    public const int MostReadersWithOwnCurves = 8;

    /// <summary>Punt et al. (2008): one reader is unbiased, and the others may differ in bias and in SD.</summary>
    public static IEnumerable<KeyValuePair<string, ReaderModel>> Around(IReadOnlyList<string> readers, string unbiased) =>
        from bias in new[] { ReaderForm.Unbiased, ReaderForm.Proportional, ReaderForm.Curvilinear }
        from sd in new[] { ReaderForm.ConstantCv, ReaderForm.LinearSd, ReaderForm.CurvilinearSd, ReaderForm.CurvilinearCv }
        from isOwn in (bool[])[false, true]
        where readers.Count > 1 || (bias == ReaderForm.Unbiased && !isOwn)
        where readers.Count <= MostReadersWithOwnCurves || (bias != ReaderForm.Curvilinear && (!isOwn || sd == ReaderForm.ConstantCv))
        select Candidate(
            (bias == ReaderForm.Unbiased ? "" : $"{Words.Of(bias)}_bias_") + Words.Of(sd) + (isOwn ? "_by_reader" : ""),
            readers,
            reader => new Reader
            {
                Mean = reader == unbiased ? null : new ReaderCurve { Form = bias },
                Sd = reader == unbiased || isOwn ? new ReaderCurve { Form = sd } : new ReaderCurve { SameAs = unbiased },
            });

    /// <summary>Catalano and Bence (2012): each reader is regressed on known ages.</summary>
    public static IEnumerable<KeyValuePair<string, ReaderModel>> Against(IReadOnlyList<string> readers, string known) =>
        from mean in new[] { ReaderForm.Linear, ReaderForm.Power }
        from sd in new[] { ReaderForm.ConstantSd, ReaderForm.LinearSd, ReaderForm.PowerSd }
        from distribution in new[] { ReadingDistribution.Normal, ReadingDistribution.Gamma }
        select Candidate(
            $"{Words.Of(mean)}_mean_{Words.Of(sd)}_{Words.Of(distribution)}",
            readers,
            reader => reader == known
                ? new Reader { Known = true }
                : new Reader { Mean = new() { Form = mean }, Sd = new() { Form = sd }, Distribution = distribution });

    private static KeyValuePair<string, ReaderModel> Candidate(string name, IReadOnlyList<string> readers, Func<string, Reader> describe) =>
        new(name, new ReaderModel { Readers = [.. readers.Select(reader => KeyValuePair.Create(reader, describe(reader)))] });
}
