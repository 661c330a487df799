namespace AgeDsl.Core;

/// <summary>An addition to a standard candidate, for one of the usual ways in which real readings miss it.</summary>
/// <param name="Suffix">Ends the name of the new candidate.</param>
internal sealed record Remedy(string Suffix, bool HasHeavyTails = false, bool HasExact = false, bool HasCopies = false)
{
    private static readonly Remedy[] All =
    [
        new("heavy_tails", HasHeavyTails: true),
        new("exact", HasExact: true),
        new("copied", HasCopies: true),
        new("exact_heavy_tails", HasHeavyTails: true, HasExact: true),
        new("copied_heavy_tails", HasHeavyTails: true, HasCopies: true),
    ];

    /// <summary>Those that can change the likelihood of a model.</summary>
    public static IEnumerable<Remedy> For(BoundModel model)
    {
        bool IsWhole(AgeReading reading) => model.ErrsInWholeAges(reading.Reader);

        int mostWhole = model.Data.Fish.Max(fish => fish.Readings.Count(IsWhole));
        return All.Where(remedy => (!remedy.HasExact || mostWhole > 0) && (!remedy.HasCopies || mostWhole > 1));
    }

    public KeyValuePair<string, ReaderModel> AppliedTo(string name, ReaderModel model)
    {
        Reader Changed(Reader reader) => HasHeavyTails ? reader with { Distribution = ReadingDistribution.HeavyTailed } : reader;

        ReaderModel mended = model with
        {
            Readers = [.. model.Readers.Select(reader => KeyValuePair.Create(reader.Key, Changed(reader.Value)))],
            Exact = HasExact ? new Parameter() : null,
            Copied = HasCopies ? new Parameter() : null,
        };
        return new($"{name}_{Suffix}", mended);
    }
}
