namespace AgeDsl.Core;

/// <summary>One reading as the likelihood sees it: a column of a matrix.</summary>
internal readonly record struct MatrixColumn(ReaderMatrix Matrix, int Read)
{
    // One more than the age, which keeps the struct to two words.
    private readonly int ageAndOne;

    /// <summary>The whole age that it suggests, for a start. Null for a length.</summary>
    public int? Age { get => ageAndOne == 0 ? null : ageAndOne - 1; init => ageAndOne = value + 1 ?? 0; }
}

/// <summary>Makes the matrices of one fit as its readings come to need them. Readers who err alike share them.</summary>
/// <param name="ages">The true ages of the likelihood.</param>
internal sealed class ReadingMatrices(ReaderDesign design, BoundModel model, double[] ages)
{
    private readonly Dictionary<(BoundReader Reader, Copy? Copy), ReaderMatrix> ofCurves = [];
    private readonly Dictionary<ReadingScale, ValueGrid> grids = [];
    private readonly Dictionary<(double Age, double Sd), ReaderMatrix> ofKnownAges = [];

    public List<ReaderMatrix> All { get; } = [];

    /// <summary>The columns of one fish's readings, but for those that are its true age.</summary>
    /// <param name="readings">In the order of the readers. A later one may be a copy of the first that is whole.</param>
    public MatrixColumn[] ColumnsOf(IEnumerable<AgeReading> readings)
    {
        List<MatrixColumn> columns = [];
        int? firstRead = null;
        foreach (AgeReading reading in readings.Where(reading => !model.IsTrueAge(reading)))
        {
            columns.Add(model.Readers[reading.Reader] switch
            {
                null => new MatrixColumn(OfKnownAge(reading), Read: 0) { Age = reading.Age },
                { Scale: ReadingScale.WholeAges } reader => OfWholeAge(reader, reading.Age, ref firstRead),
                var reader => OfMeasurement(reader, reading),
            });
        }

        return [.. columns];
    }

    /// <param name="firstRead">The fish's first whole reading, which this one becomes if there is none yet.</param>
    public MatrixColumn OfWholeAge(BoundReader reader, int age, ref int? firstRead)
    {
        int read = design.ReadAges.PooledIndex(age);
        Copy copy = read == firstRead ? Copy.Possible : Copy.Impossible;
        bool mayBeCopy = firstRead is not null && !model.Copied.IsZero;
        firstRead ??= reader.Given is null ? read : null;
        return new MatrixColumn(MatrixOf(reader, mayBeCopy ? copy : null), read) { Age = design.ReadAges.First + read };
    }

    /// <summary>A new matrix of a reader's own readings in whole ages, even if they are continuous.</summary>
    public ReaderMatrix InWholeAges(BoundReader reader) => Build(reader, ReadingScale.WholeAges, copy: null);

    private MatrixColumn OfMeasurement(BoundReader reader, AgeReading reading) =>
        new(MatrixOf(reader, copy: null), GridOf(reader.Scale).IndexOf(reading.Value)) { Age = reader.Scale == ReadingScale.Lengths ? null : reading.Age };

    private ReaderMatrix MatrixOf(BoundReader reader, Copy? copy)
    {
        if (!ofCurves.TryGetValue((reader, copy), out ReaderMatrix? matrix))
        {
            matrix = Build(reader, reader.Scale, copy);
            ofCurves[(reader, copy)] = matrix;
            All.Add(matrix);
        }

        return matrix;
    }

    private ReaderMatrix Build(BoundReader reader, ReadingScale scale, Copy? copy)
    {
        ChanceRow RowOf(double age) => reader switch
        {
            { Given: { } given } => new FixedRow([.. design.ReadAges.ToArray().Select(read => Math.Log(given[(int)age, read]))]),
            { ClassWidth: { } width } => new ClassRow(GridOf(scale).Values, width),
            _ when scale != ReadingScale.WholeAges => new DensityRow(reader.Distribution, GridOf(scale).Values),
            _ => new LogRow(reader.Distribution, reader.Cells, reader.Below, design.ReadAges, design.Convention == ReaderConvention.Ageingerror),
        };

        int columns = scale == ReadingScale.WholeAges ? design.ReadAges.Count : GridOf(scale).Values.Length;
        Admixture[] admixtures = [.. AdmixturesOf(reader, copy).Where(each => !each.Share.IsZero)];
        return new ReaderMatrix(CurveTable.Of(reader.Mean, ages), CurveTable.Of(reader.Sd, ages), admixtures, [.. ages.Select(RowOf)], columns);
    }

    private IEnumerable<Admixture> AdmixturesOf(BoundReader reader, Copy? copy)
    {
        if (reader.Given is not null || reader.Scale == ReadingScale.Lengths)
        {
            yield break;
        }

        yield return new Admixture(model.Outliers, Level: 1.0 / design.ReadAges.Count);
        if (reader.Scale == ReadingScale.WholeAges)
        {
            yield return new Admixture(model.Exact, Level: 0, [.. ages.Select(age => design.ReadAges.PooledIndex((int)Math.Round(age)))]);
        }

        if (copy is not null)
        {
            yield return new Admixture(model.Copied, Level: copy == Copy.Possible ? 1 : 0);
        }
    }

    // A known age with an SD is a normal reading without bias.
    private ReaderMatrix OfKnownAge(AgeReading reading)
    {
        if (!ofKnownAges.TryGetValue((reading.Value, reading.Sd), out ReaderMatrix? matrix))
        {
            ChanceRow[] rows = [.. ages.Select(age => new FixedRow([DensityRow.LogNormal(reading.Value, age, reading.Sd)]))];
            matrix = new ReaderMatrix(CurveTable.Of(BoundCurve.Unbiased, ages), CurveTable.Of(BoundCurve.Zero, ages), [], rows, readAges: 1);
            ofKnownAges[(reading.Value, reading.Sd)] = matrix;
            All.Add(matrix);
        }

        return matrix;
    }

    private ValueGrid GridOf(ReadingScale scale)
    {
        if (!grids.TryGetValue(scale, out ValueGrid? grid))
        {
            IEnumerable<AgeReading> all = design.Data.Fish.SelectMany(fish => fish.Readings);
            grid = ValueGrid.Of(all.Where(reading => model.Readers[reading.Reader]?.Scale == scale).Select(reading => reading.Value));
            grids[scale] = grid;
        }

        return grid;
    }
}
