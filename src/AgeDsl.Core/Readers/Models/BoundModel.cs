namespace AgeDsl.Core;

/// <summary>A reader's curves and rules. Readers for whom this is equal share one error matrix.</summary>
internal sealed record BoundReader(BoundCurve Mean, BoundCurve Sd, ReadingDistribution Distribution, ReadingCells Cells, LowerTail Below);

/// <summary>A <see cref="ReaderModel"/> tied to the readers of some data, with its parameters numbered.</summary>
/// <param name="Readers">In the data's order; null for one whose readings are true ages.</param>
internal sealed record BoundModel(Readings Data, BoundReader?[] Readers, CurveInput Outliers, List<Unknown> Unknowns)
{
    /// <summary>Whether some reader's mean is not estimated, without which bias and true age cannot be told apart.</summary>
    public bool HasAnchor =>
        Data.Fish.SelectMany(fish => fish.Readings).Any(reading => Readers[reading.Reader] is null or { Mean.Parameters: [] });

    public static BoundModel Of(ReaderModel model, Readings data, int lastAge) => new ModelBinder(model, data, lastAge).Bind();
}
