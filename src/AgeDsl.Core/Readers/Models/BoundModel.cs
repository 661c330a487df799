namespace AgeDsl.Core;

/// <summary>What a reader's numbers are. In a fit of growth, the measuring board counts as one more reader.</summary>
internal enum ReadingScale { WholeAges, ContinuousAges, Lengths }

/// <summary>A reader's curves and rules. Readers for whom this is equal share one error matrix.</summary>
internal sealed record BoundReader(BoundCurve Mean, BoundCurve Sd, ReadingDistribution Distribution, ReadingCells Cells, LowerTail Below)
{
    public ReadingScale Scale { get; init; }

    /// <summary>Of the classes of which lengths are the midpoints. Null where they are taken as exact.</summary>
    public double? ClassWidth { get; init; }

    /// <summary>In place of the curves.</summary>
    public AgeMatrix? Given { get; init; }
}

/// <summary>A <see cref="ReaderModel"/> tied to the readers of some data, with its parameters numbered.</summary>
/// <param name="Readers">In the data's order; null for one whose ages are known.</param>
internal sealed record BoundModel(Readings Data, BoundReader?[] Readers, CurveInput Outliers, List<Unknown> Unknowns)
{
    /// <inheritdoc cref="ReaderModel.Exact"/>
    public CurveInput Exact { get; init; }

    /// <inheritdoc cref="ReaderModel.Copied"/>
    public CurveInput Copied { get; init; }

    /// <summary>Whether some reader's mean is not estimated, without which bias and true age cannot be told apart.</summary>
    public bool HasAnchor => Data.Fish.SelectMany(fish => fish.Readings).Any(reading => Readers[reading.Reader] is null or { Mean.Parameters: [] });

    /// <summary>A reader whose ages the data call known, with an SD, and the model does not. Null if there is none.</summary>
    public string? ErringWithOwnSd => Data.WithOwnSd.FirstOrDefault(reader => Readers[Data.IndexOf(reader)] is not null);

    public static BoundModel Of(ReaderModel model, Readings data, int lastAge) => new ModelBinder(model, data, lastAge).Bind();

    public bool ErrsInWholeAges(int reader) => Readers[reader] is { Scale: ReadingScale.WholeAges };

    /// <summary>Whether it is a known age without an SD.</summary>
    public bool IsTrueAge(AgeReading reading) => Readers[reading.Reader] is null && reading.Sd == 0;
}
