namespace AgeDsl.Tests;

internal static class SimulatedReaders
{
    public static readonly AgeRange Ages = new(1, 12);

    public static CurveErrorModel Truth(double cv, double slope = 1) => new()
    {
        Name = "truth",
        Mean = Curve.ByAge(1, [.. Ages.ToArray().Select(age => (slope * (age + 0.5)) - 0.5)]),
        Sd = Curve.ByAge(1, [.. Ages.ToArray().Select(age => cv * age)]),
    };

    /// <summary>Readers a, b, ... of fish whose ages are equally common.</summary>
    public static Readings Draw(int fish, int replicate, params ErrorModel[] readers) => new ReadingSampler(
        [.. Ages.ToArray().Select(_ => 1.0 / Ages.Count)],
        [.. readers.Select((_, index) => $"{(char)('a' + index)}")],
        [.. readers.Select(reader => reader.ToMatrix(Ages, new AgeRange(0, 12)))],
        correlation: 0).Draw(fish, new RandomStream(7, replicate));

    public static ReaderModel Model(params Reader[] readers) =>
        new() { Readers = [.. readers.Select((reader, index) => KeyValuePair.Create($"{(char)('a' + index)}", reader))] };

    public static Reader Reader(ReaderForm sd, ReaderForm mean = ReaderForm.Unbiased) =>
        new() { Sd = new() { Form = sd, Knots = [0, 3, 6, 9, 12] }, Mean = new() { Form = mean } };

    public static ReaderErrorResult Fit(Readings data, ReaderModel model = null) => new ReaderErrorStudy
    {
        Data = [data],
        Ages = Ages,
        ReadAges = new AgeRange(0, 12),
        Models = model is null ? [] : [new("m", model)],
    }.Run(new StudyContext(1, "fit", threads: 2));
}
