namespace AgeDsl.Core;

/// <summary>A reader's curves and rules. Readers for whom this is equal share one error matrix.</summary>
internal sealed record BoundReader(BoundCurve Mean, BoundCurve Sd, ReadingDistribution Distribution, ReadingCells Cells, LowerTail Below);

/// <summary>A <see cref="ReaderModel"/> tied to the readers of some data, with its parameters numbered.</summary>
internal sealed class BoundModel
{
    private static readonly BoundCurve Unbiased = new(Curve.Identity, []);
    private static readonly BoundCurve Exact = new(Curve.Constant(0), []);

    private readonly ReaderModel model;
    private readonly Readings data;
    private readonly int lastAge;
    private readonly string[] entryOfReader;
    private readonly Dictionary<string, Reader> entries;
    private readonly Dictionary<(string Entry, string Curve), BoundCurve?> curves = [];
    private readonly Dictionary<string, CurveInput> shared = [];

    public BoundModel(ReaderModel model, Readings data, int lastAge)
    {
        (this.model, this.data, this.lastAge) = (model, data, lastAge);
        entries = model.Readers.DistinctBy(entry => EntryName(entry.Key)).ToDictionary(entry => EntryName(entry.Key), entry => entry.Value);
        entryOfReader = [.. data.Readers.Select(EntryOf)];
        Readers = [.. entryOfReader.Select(entry => entries[entry] is { Known: false } reader
            ? new BoundReader(MeanOf(entry), SdOf(entry), reader.Distribution, reader.Cells, reader.Below)
            : null)];
        Outliers = model.Outliers is { } share ? Declare(new Unknown("outlier_share", 0.01, 0.005, 1e-6, 0.5), share) : default;
    }

    public List<Unknown> Unknowns { get; } = [];

    /// <summary>In the data's order; null for one whose readings are true ages.</summary>
    public BoundReader?[] Readers { get; }

    public CurveInput Outliers { get; }

    /// <summary>Whether some reader's mean is not estimated, without which bias and true age cannot be told apart.</summary>
    public bool HasAnchor => Readers.Index()
        .Any(reader => reader.Item is null or { Mean.Parameters: [] } && data.Fish.Any(fish => fish.Readings.Any(reading => reading.Reader == reader.Index)));

    private string EntryName(string written) => written == ReaderModel.AllReaders ? written : data.Readers[data.IndexOf(written)];

    private string EntryOf(string reader) => entries.ContainsKey(reader) ? reader
        : entries.ContainsKey(ReaderModel.AllReaders) ? ReaderModel.AllReaders
        : throw new UnusableInputException(
            $"A model says nothing of the reader '{reader}'. Name that reader or 'all' in it, or list the readers to use under the data's 'readers'.");

    private BoundCurve MeanOf(string entry) => CurveOf(entry, "mean", entries[entry].Mean, MeanOf) ?? Unbiased;

    private BoundCurve SdOf(string entry) => CurveOf(entry, "sd", entries[entry].Sd, SdOf) ?? Exact;

    private BoundCurve? CurveOf(string entry, string role, ReaderCurve? stated, Func<string, BoundCurve> sameAs)
    {
        if (stated is null)
        {
            return null;
        }

        if (!curves.TryAdd((entry, role), null))
        {
            return curves[(entry, role)]
                ?? throw new UnusableInputException($"The '{role}' of '{entry}' is 'same_as' itself, by way of other readers.") { Subject = entry };
        }

        return curves[(entry, role)] = stated switch
        {
            { SameAs: { } other } => sameAs(EntryOf(EntryName(other))),
            { Formula: { } formula } =>
                new BoundCurve(formula, [.. formula.ParameterNames.Select(name => name == "mean" ? new CurveInput(Curve: MeanOf(entry)) : Shared(name))]),
            { Form: null or ReaderForm.Unbiased } => Unbiased,
            { Form: { } form } => Named(entry, role, form, stated),
        };
    }

    private BoundCurve Named(string entry, string role, ReaderForm form, ReaderCurve stated)
    {
        var rough = RoughError.Of(data, reader => entryOfReader[reader] == entry,
            reader => entries[entryOfReader[reader]].Mean is null or { Form: ReaderForm.Unbiased });
        (Curve curve, Unknown[] parameters) = NamedForms.Of(form, stated.Knots, lastAge, rough);
        return new BoundCurve(curve, [.. parameters.Select(usual => Declare(
            usual with { Name = $"{entry}_{role}_{usual.Name}" },
            stated.Parameters.FirstOrDefault(given => given.Key == usual.Name).Value ?? new Parameter()))]);
    }

    private CurveInput Shared(string name)
    {
        if (!shared.TryGetValue(name, out CurveInput input))
        {
            Parameter stated = model.Parameters.First(parameter => parameter.Key == name).Value;
            double start = stated.Start ?? (stated.Min + stated.Max) / 2 ?? 1;
            shared[name] = input = Declare(
                new Unknown(name, start, 0.2 * (start == 0 ? 1 : Math.Abs(start)), double.NegativeInfinity, double.PositiveInfinity), stated);
        }

        return input;
    }

    private CurveInput Declare(Unknown usual, Parameter stated)
    {
        if (stated.Value is { } value)
        {
            return new CurveInput(value);
        }

        // A usual bound gives way to what the scenario states.
        double min = stated.Min ?? Math.Min(usual.Min, stated.Start ?? stated.Max ?? usual.Min), max = stated.Max ?? Math.Max(usual.Max, stated.Start ?? min);
        string name = Unknowns.Any(other => other.Name == usual.Name) ? Invariant($"{usual.Name}_{Unknowns.Count}") : usual.Name;
        Unknowns.Add(
            new Unknown(name, Math.Clamp(usual.Guess, min, max), usual.Spread, min, max) { Start = Math.Clamp(stated.Start ?? usual.Guess, min, max) });
        return new CurveInput(Parameter: Unknowns.Count - 1);
    }
}
