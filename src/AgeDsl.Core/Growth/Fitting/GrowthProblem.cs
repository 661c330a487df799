namespace AgeDsl.Core;

/// <summary>
/// Poses growth as a reader fit. A fish's length is one more reading of its true age, whose mean is the growth curve.
/// So the likelihood, its exact derivatives and the search are those of the readers.
/// </summary>
/// <param name="found">The youngest and the oldest reading.</param>
/// <param name="rough">A curve from which to start.</param>
internal sealed class GrowthProblem(GrowthStudy study, Readings data, AgeRange found, VonBertalanffy rough)
{
    private const double UsualCv = 0.1;

    private static readonly string[] OwnNames = ["linf", "k", "t0", "cv", "length_at_zero", "young_length", "old_length"];
    private static readonly CurveErrorModel Exact = new() { Name = "exact ages", Sd = Curve.Constant(0) };

    public static GrowthProblem Of(GrowthStudy study, Readings data)
    {
        int[] ages = [.. data.Fish.Where(fish => fish.Count > 0).SelectMany(fish => fish.Readings).Select(reading => reading.Age).Distinct()];
        var found = new AgeRange(ages.Min(), ages.Max());
        return new GrowthProblem(study, data, found, RoughCurve(data, found));
    }

    /// <summary>Each fish's modal age is taken as true.</summary>
    public ReaderFit Uncorrected()
    {
        static ReadFish Modal(ReadFish fish) => fish.Readings.Length == 0 ? fish : fish with { Readings = [new(reader: 0, ModalAge(fish))] };

        var modal = new Readings(data.Name, ["age"], [new ReadingSet(data.Name, [.. data.Fish.Select(Modal)])]);
        var ages = new AgeRange(Math.Min(study.Ages.First, found.First), Math.Max(study.Ages.Last, found.Last));
        AgeRange readAges = ages with { Last = study.Data.PlusGroup ?? ages.Last };
        return Posed(Given(modal, Exact.ToMatrix(ages, readAges)), ages, readAges);
    }

    public ReaderFit Under(ErrorModel errors)
    {
        AgeRange readAges = ReadAges(errors.OpenReadAges(study.Ages, study.Year));
        AgeMatrix matrix = errors.ToMatrix(study.Ages, readAges, study.Year);
        IEnumerable<int> read = data.Fish.Where(fish => fish.Count > 0).SelectMany(fish => fish.Readings).Select(reading => reading.Age).Distinct();
        if (read.Where(age => study.Ages.ToArray().All(trueAge => matrix[trueAge, age] == 0)).ToArray() is [_, ..] impossible)
        {
            throw new UnusableInputException(
                $"Under '{errors.Name}' no fish of the ages {study.Ages} can be read as {Phrases.Numbered("age", impossible)}. Widen 'ages', or correct the data.");
        }

        return Posed(Given(data, matrix), study.Ages, readAges);
    }

    public ReaderFit With(ReaderModel readers)
    {
        AgeRange readAges = ReadAges(study.Ages with { Last = study.Ages.Last + 1 });
        var bound = BoundModel.Of(readers, data, study.Ages.Last);
        CheckKnownAges(bound);

        // A fish of known age was drawn from the same ages as the rest. So its age is an exact reading, and no more.
        BoundReader exact = ReaderWith(Exact.ToMatrix(study.Ages, readAges));
        BoundReader? Posing(BoundReader? reader, string name) => reader is null && !data.WithOwnSd.Contains(name) ? exact : reader;

        return Posed(bound with { Readers = [.. bound.Readers.Zip(data.Readers, Posing)] }, study.Ages, readAges);
    }

    private static BoundReader ReaderWith(AgeMatrix matrix) =>
        new(BoundCurve.Unbiased, BoundCurve.Zero, default, default, default) { Given = matrix };

    private static int ModalAge(ReadFish fish)
    {
        double mean = fish.MeanAge(_ => true)!.Value;
        return fish.Readings.CountBy(reading => reading.Age).MinBy(age => (-age.Value, Math.Abs(age.Key - mean))).Key;
    }

    private static BoundModel Given(Readings readings, AgeMatrix matrix)
    {
        BoundReader reader = ReaderWith(matrix);
        BoundReader? ReaderOf(string name) => readings.WithOwnSd.Contains(name) ? null : reader;

        return new BoundModel(readings, [.. readings.Readers.Select(ReaderOf)], Outliers: default, Unknowns: []);
    }

    private static Readings WithLengths(Readings readings)
    {
        int board = readings.Readers.Count;
        ReadFish Measured(ReadFish fish) => fish.Length > 0 ? fish with { Readings = [.. fish.Readings, new(board, fish.Length)] } : fish;

        return new Readings(readings.Name, [.. readings.Readers, "length"], [new ReadingSet(readings.Name, [.. readings.Fish.Select(Measured)])]);
    }

    private void CheckKnownAges(BoundModel bound)
    {
        if (bound.ErringWithOwnSd is { } reader)
        {
            throw new UnusableInputException($"The data give '{reader}' a 'known_sd', so each model must take that reader's ages as known.");
        }

        foreach (ReadFish fish in data.Fish.Where(fish => fish.Count > 0))
        {
            PatternSorter.KnownAge(fish, bound, study.Ages);
        }
    }

    private AgeRange ReadAges(AgeRange open) => new(Math.Min(open.First, found.First), study.Data.PlusGroup ?? Math.Max(open.Last, found.Last));

    private ReaderFit Posed(BoundModel readers, AgeRange ages, AgeRange readAges)
    {
        // The readers' parameters give way where a name is that of one of growth.
        static Unknown Renamed(Unknown own) => OwnNames.Contains(own.Name) ? own with { Name = $"readers_{own.Name}" } : own;

        List<Unknown> unknowns = [.. readers.Unknowns.Select(Renamed)];
        BoundCurve mean = MeanLength(unknowns, ages);
        CurveInput cv = Unknown.Declare(unknowns, new Unknown("cv", UsualCv, Spread: 0.03, Min: 1e-3, Max: 1), study.Cv ?? new Parameter());
        var sd = new BoundCurve(new CvTimesMean(), [cv, new CurveInput(Curve: mean)]);
        var board = new BoundReader(mean, sd, ReadingDistribution.Normal, default, default)
        {
            Scale = ReadingScale.Lengths,
            ClassWidth = study.ClassWidth,
        };

        BoundModel model = readers with { Data = WithLengths(readers.Data), Readers = [.. readers.Readers, board], Unknowns = unknowns };
        return ReaderFit.Of(new ReaderDesign(model.Data, ages, readAges, AgeGrouping.Pooled), model, TrueAge.Estimated);
    }

    private BoundCurve MeanLength(List<Unknown> unknowns, AgeRange ages)
    {
        // Every true age must have a length above 0.
        VonBertalanffy guess = rough with { T0 = Math.Min(rough.T0, ages.First - 0.3) };
        CurveInput Declared(Unknown usual, Parameter? stated) => Unknown.Declare(unknowns, usual, stated ?? new Parameter());
        CurveInput Length(string name, double length, Parameter? stated) =>
            Declared(new Unknown(name, length, Spread: 0.05 * length, Min: 1e-6 * guess.Linf, Max: 100 * guess.Linf), stated);
        CurveInput K() => Declared(new Unknown("k", guess.K, Spread: 0.2 * guess.K, Min: 1e-4, Max: 10), study.K);

        if (study is { YoungAge: { } young, OldAge: { } old })
        {
            CurveInput[] inputs = [Length("old_length", guess.LengthAt(old), study.OldLength), K(), Length("young_length", guess.LengthAt(young), study.YoungLength)];
            return new BoundCurve(new GrowthThroughTwoLengths(young, old, ["old_length", "k", "young_length"]), inputs);
        }

        if (study.LengthAtZero is { } atZero)
        {
            CurveInput[] inputs = [Length("linf", guess.Linf, study.Linf), K(), Length("length_at_zero", Math.Max(0.05 * guess.Linf, guess.LengthAt(0)), atZero)];
            return new BoundCurve(new GrowthThroughTwoLengths(0, double.PositiveInfinity, ["linf", "k", "length_at_zero"]), inputs);
        }

        if (study.T0?.Value >= ages.First)
        {
            throw new UnusableInputException(Invariant($"A 't0' of {study.T0.Value} leaves fish of age {ages.First} with no length. It must lie below that age."));
        }

        var t0 = new Unknown("t0", guess.T0, Spread: 0.2, Min: -Math.Max(10, ages.Last), Max: ages.First - 1e-3);
        return new BoundCurve(new GrowthFromT0(), [Length("linf", guess.Linf, study.Linf), K(), Declared(t0, study.T0)]);
    }

    // By least squares on the mean length at each read age.
    private static VonBertalanffy RoughCurve(Readings data, AgeRange found)
    {
        ReadFish[] aged = [.. data.Fish.Where(fish => fish.IsAgedAndMeasured)];
        var fitter = new GrowthFitter(found.Count);
        foreach (IGrouping<int, ReadFish> alike in aged.GroupBy(ModalAge).OrderBy(alike => alike.Key))
        {
            double fish = alike.Sum(each => (double)each.Count);
            fitter.Add(alike.Key, alike.Sum(each => each.Count * each.Length) / fish, fish);
        }

        return fitter.Fit() is { IsFitted: true } fitted ? fitted : new VonBertalanffy(aged.Max(fish => fish.Length), 3.0 / (found.Last + 1), T0: -1);
    }
}
