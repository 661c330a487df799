namespace AgeDsl.Runner;

/// <summary>What is in a report's folder before a run: AgeDsl's own files, those that were edited since, and other people's.</summary>
/// <param name="fingerprints">Of each file that its results.json lists. Null if that is missing or damaged.</param>
internal sealed class EarlierReport(string folder, IReadOnlyDictionary<string, string>? fingerprints)
{
    private const string Signature = "Every result is in [results.json](results.json)";

    public IEnumerable<string> Listed => fingerprints?.Keys ?? [];

    // One with a merge conflict, or cut off, is still AgeDsl's, and a new run is how it is mended.
    private bool HasOwnResults => TextOf(ResultsJson.FileName) is { } text && ResultsJson.IsOwn(text);

    private bool HasOwnReport => Listed.Contains(Report.MarkdownFile) || HasOwnResults || TextOf(Report.MarkdownFile)?.Contains(Signature) == true;

    public static EarlierReport In(string folder) => new(folder, ResultsJson.FingerprintsIn(Path.Combine(folder, ResultsJson.FileName)));

    /// <summary>Refuses to take the place of a report.md or a results.json that AgeDsl did not write.</summary>
    public void RefuseForeignFiles()
    {
        var refusals = new Refusals();
        refusals.Try(() => RefuseIf(ResultsJson.FileName, !HasOwnResults));
        refusals.Try(() => RefuseIf(Report.MarkdownFile, !HasOwnReport));
        refusals.ThrowIfAny();
    }

    /// <summary>Copies each file that a person wrote or edited, and that the new report would replace or remove.</summary>
    /// <returns>A sentence for each.</returns>
    public List<string> KeepEdits(IReadOnlyDictionary<string, string> fresh)
    {
        List<string> notices = [];
        IEnumerable<string> affected = fresh.Keys.Union(Listed.Where(OutputFolder.MayRemove));
        foreach (string name in affected.Where(name => name != ResultsJson.FileName))
        {
            if (TextOf(name) is { } text && IsSomeonesWork(name, text) && !IsSame(text, fresh.GetValueOrDefault(name)))
            {
                string copy = FreeName(name);
                File.Copy(Path.Combine(folder, name), Path.Combine(folder, copy));
                notices.Add($"{name} was edited, or was not written by the last run. It is kept as {copy}.");
            }
        }

        return notices;
    }

    private static bool IsSame(string text, string? other) => other is not null && ResultsJson.Fingerprint(text) == ResultsJson.Fingerprint(other);

    private bool IsSomeonesWork(string name, string text)
    {
        if (fingerprints is null)
        {
            // Without its results.json nothing shows what was edited. Only the report itself is worth a copy.
            return name == Report.MarkdownFile || !HasOwnReport;
        }

        return fingerprints.GetValueOrDefault(name) != ResultsJson.Fingerprint(text);
    }

    private void RefuseIf(string name, bool isForeign)
    {
        if (isForeign && !string.IsNullOrWhiteSpace(TextOf(name)))
        {
            const string Message = "AgeDsl did not write this file, and will not overwrite it. Move it, or choose another --out.";
            throw new InputRefusedException(new Problem(Catalogue.UnwritableOutput, Path.Combine(folder, name), Position.Start, Message));
        }
    }

    private string FreeName(string name)
    {
        string Numbered(int number) =>
            $"{Path.GetFileNameWithoutExtension(name)}.edited{(number == 1 ? "" : $"-{number}")}{Path.GetExtension(name)}";

        return Enumerable.Range(1, int.MaxValue - 1).Select(Numbered).First(copy => !Path.Exists(Path.Combine(folder, copy)));
    }

    // A link is replaced as a link, so what it leads to is neither read nor lost.
    private string? TextOf(string name)
    {
        var file = new FileInfo(Path.Combine(folder, name));
        string? text = null;
        if (file is { Exists: true, LinkTarget: null, Length: > 0 })
        {
            FileFaults.Guard(file.FullName, Catalogue.UnwritableOutput, OutputFolder.CannotWrite, () => text = File.ReadAllText(file.FullName));
        }

        return text;
    }
}
