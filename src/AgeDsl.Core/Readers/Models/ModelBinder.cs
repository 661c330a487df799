namespace AgeDsl.Core;

/// <summary>Makes a <see cref="BoundModel"/>. An entry is a key under a model's <c>readers</c>: a name, or <c>all</c>.</summary>
internal sealed class ModelBinder(ReaderModel model, Readings data, int lastAge)
{
    // A curve that is being bound stands here as null, which shows a circle.
    private readonly Dictionary<(string Entry, string Role), BoundCurve?> curves = [];
    private readonly Dictionary<string, CurveInput> shared = [];
    private readonly List<Unknown> unknowns = [];

    private Dictionary<string, Reader> Entries => field ??=
        model.Readers.DistinctBy(entry => EntryName(entry.Key)).ToDictionary(entry => EntryName(entry.Key), entry => entry.Value);

    private string[] EntryOfReader => field ??= [.. data.Readers.Select(EntryOf)];

    public BoundModel Bind()
    {
        BoundReader?[] readers = [.. EntryOfReader.Zip(data.Readers, ReaderOf)];
        CurveInput ShareOf(Parameter? stated, Unknown usual) => stated is null ? default : Declare(usual, stated);

        CurveInput outliers = ShareOf(model.Outliers, new Unknown("outlier_share", Guess: 0.01, Spread: 0.005, Min: 1e-6, Max: 0.5) { MayVanish = true });
        return new BoundModel(data, readers, outliers, unknowns)
        {
            Exact = ShareOf(model.Exact, new Unknown("exact_share", Guess: 0.15, Spread: 0.1, Min: 1e-9, Max: 0.95)),
            Copied = ShareOf(model.Copied, new Unknown("copied_share", Guess: 0.1, Spread: 0.1, Min: 1e-9, Max: 0.95)),
        };
    }

    private string EntryName(string written) => written == ReaderModel.AllReaders ? written : data.Readers[data.IndexOf(written)];

    private string EntryOf(string reader)
    {
        if (Entries.ContainsKey(reader))
        {
            return reader;
        }

        return Entries.ContainsKey(ReaderModel.AllReaders) ? ReaderModel.AllReaders : throw new UnusableInputException(
            $"A model says nothing of the reader '{reader}'. Name that reader or 'all' in it, or list the readers to use under the data's 'readers'.");
    }

    private BoundReader? ReaderOf(string entry, string name)
    {
        Reader reader = Entries[entry];
        ReadingScale scale = data.IsContinuous(name) ? ReadingScale.ContinuousAges : ReadingScale.WholeAges;
        return reader.Known ? null : new BoundReader(MeanOf(entry), SdOf(entry), reader.Distribution, reader.Cells, reader.Below) { Scale = scale };
    }

    private BoundCurve MeanOf(string entry) => Entries[entry].Mean is { } stated ? CurveOf(entry, "mean", stated, MeanOf) : BoundCurve.Unbiased;

    private BoundCurve SdOf(string entry) => Entries[entry].Sd is { } stated ? CurveOf(entry, "sd", stated, SdOf) : BoundCurve.Zero;

    private BoundCurve CurveOf(string entry, string role, ReaderCurve stated, Func<string, BoundCurve> sameAs)
    {
        if (!curves.TryAdd((entry, role), null))
        {
            return curves[(entry, role)]
                ?? throw new UnusableInputException($"The '{role}' of '{entry}' is 'same_as' itself, by way of other readers.") { Subject = entry };
        }

        BoundCurve curve = stated switch
        {
            { SameAs: { } other } => sameAs(EntryOf(EntryName(other))),
            { Formula: { } formula } => OfFormula(entry, formula),
            { Form: null or ReaderForm.Unbiased } => BoundCurve.Unbiased,
            { Form: { } form } => Named(entry, role, form, stated),
        };
        curves[(entry, role)] = curve;
        return curve;
    }

    private BoundCurve OfFormula(string entry, Curve formula)
    {
        CurveInput InputOf(string name) => name == "mean" ? new CurveInput(Curve: MeanOf(entry)) : Shared(name);
        return new BoundCurve(formula, [.. formula.ParameterNames.Select(InputOf)]);
    }

    private BoundCurve Named(string entry, string role, ReaderForm form, ReaderCurve stated)
    {
        bool IsAnchor(int reader) => Entries[EntryOfReader[reader]].Mean is null or { Form: ReaderForm.Unbiased };
        CurveInput InputOf(Unknown usual)
        {
            Parameter given = stated.Parameters.FirstOrDefault(each => each.Key == usual.Name).Value ?? new Parameter();
            return Declare(usual with { Name = $"{entry}_{role}_{usual.Name}" }, given);
        }

        var rough = RoughError.Of(data, reader => EntryOfReader[reader] == entry, IsAnchor);
        var forms = new NamedForms(Math.Max(2, lastAge), rough, stated.Knots);
        Unknown[] parameters = forms.ParametersOf(form);
        Curve curve = forms.CurveOf(form, [.. parameters.Select(parameter => parameter.Name)]);
        return new BoundCurve(curve, [.. parameters.Select(InputOf)]) { Matching = other => forms.Matching(form, other) };
    }

    private CurveInput Shared(string name)
    {
        if (!shared.TryGetValue(name, out CurveInput input))
        {
            Parameter stated = model.Parameters.First(parameter => parameter.Key == name).Value;
            double start = stated.Start ?? (stated.Min + stated.Max) / 2 ?? 1;
            double spread = 0.2 * (start == 0 ? 1 : Math.Abs(start));
            input = Declare(new Unknown(name, start, spread, double.NegativeInfinity, double.PositiveInfinity), stated);
            shared[name] = input;
        }

        return input;
    }

    private CurveInput Declare(Unknown usual, Parameter stated) => Unknown.Declare(unknowns, usual, stated);
}
