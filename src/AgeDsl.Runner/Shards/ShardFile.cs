namespace AgeDsl.Runner;

/// <summary>What a run's numbers depend on.</summary>
/// <param name="Replicates">0 unless the command line sets them.</param>
internal sealed record RunIdentity(string Scenario, string Data, int Replicates);

/// <summary>One shard's finished work.</summary>
internal sealed record ShardFile(string Path, Shard Shard, RunIdentity Identity, IReadOnlyDictionary<WorkKey, double[]> Items)
{
    private const string End = "end";

    public static ShardFile Read(string path)
    {
        List<string[]> lines = [];
        FileFaults.Guard(path, Catalogue.UnreadableFile, "The shard cannot be read.", () => lines = [.. File.ReadLines(path).Select(WorkFile.Fields)]);
        if (lines is [[WorkFile.Signature, var version, ..], ..] && version != $"{WorkFile.FormatVersion}")
        {
            throw Damaged(path, 1, $"is in version {Quote(version)} of the format, but this AgeDsl reads version {WorkFile.FormatVersion}.");
        }

        if (lines is not [var header, .. var body, [End, var count]] || ParseHeader(header) is not var (shard, identity))
        {
            throw Damaged(path, 1, "is damaged or cut off. Run it again.");
        }

        Dictionary<WorkKey, double[]> items = [];
        foreach ((int index, string[] fields) in body.Index())
        {
            WorkItem item = WorkFile.Item(fields) ?? throw Damaged(path, index + 2, $"({shard}) is damaged on this line. Run it again.");
            items[item.Key] = item.Numbers;
        }

        if (count != $"{items.Count}")
        {
            throw Damaged(path, lines.Count, $"({shard}) has lost lines. Run it again.");
        }

        return new ShardFile(path, shard, identity, items);
    }

    /// <summary>Written aside and then moved, so that a shard is whole or absent.</summary>
    public void Write() => FileFaults.Guard(Path, Catalogue.UnwritableOutput, "The shard cannot be written.", () =>
    {
        string aside = $"{Path}.{Guid.NewGuid():N}";
        using (var file = new StreamWriter(aside) { NewLine = "\n" })
        {
            WriteTo(file);
        }

        File.Move(aside, Path, overwrite: true);
    });

    private static (Shard Shard, RunIdentity Identity)? ParseHeader(string[] fields)
    {
        if (fields is not [WorkFile.Signature, _, var part, var scenario, var data, var replicates])
        {
            return null;
        }

        bool hasCount = int.TryParse(replicates, provider: null, out int count);
        return hasCount && Shard.Parse(part) is { } shard ? (shard, new RunIdentity(scenario, data, count)) : null;
    }

    private static InputRefusedException Damaged(string path, int line, string reason) =>
        new(new Problem(Catalogue.BadShard, path, new Position(line, 1), $"This shard {reason}"));

    private void WriteTo(StreamWriter file)
    {
        file.WriteLine(WorkFile.Header(Shard, Identity));
        IEnumerable<WorkKey> keys = Items.Keys.OrderBy(key => key.Analysis, StringComparer.Ordinal).ThenBy(key => (key.Run, key.Batch, key.Item));
        foreach (WorkKey key in keys)
        {
            file.WriteLine(WorkFile.Line(key, Items[key]));
        }

        file.WriteLine(WorkFile.Line(End, Items.Count));
    }
}
