namespace AgeDsl.Runner;

/// <summary>What a run's numbers depend on.</summary>
/// <param name="Replicates">0 unless the command line sets them.</param>
internal sealed record RunIdentity(string Scenario, string Data, int Replicates);

/// <summary>One shard's finished work.</summary>
internal sealed record ShardFile(string Path, Shard Shard, RunIdentity Identity, IReadOnlyDictionary<WorkKey, double[]> Items)
{
    public static ShardFile Read(string path)
    {
        InputRefusedException Damaged(int line, string reason) => new(new Problem(Catalogue.BadShard, path, new Position(line, 1), $"This shard {reason}"));

        List<string[]> lines = [];
        FileFaults.Guard(path, Catalogue.UnreadableFile, "The shard cannot be read.", () => lines.AddRange(File.ReadLines(path).Select(WorkFile.Fields)));
        if (lines is [[WorkFile.Signature, var version, ..], ..] && version != $"{WorkFile.FormatVersion}")
        {
            throw Damaged(1, $"is in version {Quote(version)} of the format, but this AgeDsl reads version {WorkFile.FormatVersion}.");
        }

        if (lines is not [[WorkFile.Signature, _, var part, var scenario, var data, var replicates], .. var body, ["end", var count]]
            || Shard.Parse(part) is not { } shard || !int.TryParse(replicates, provider: null, out int replicateCount))
        {
            throw Damaged(1, "is damaged or cut off. Run it again.");
        }

        Dictionary<WorkKey, double[]> items = [];
        foreach ((int index, string[] fields) in body.Index())
        {
            (WorkKey key, double[] numbers) = WorkFile.Item(fields) ?? throw Damaged(index + 2, $"({shard}) is damaged on this line. Run it again.");
            items[key] = numbers;
        }

        return count == $"{items.Count}" ? new ShardFile(path, shard, new RunIdentity(scenario, data, replicateCount), items) : throw Damaged(
            lines.Count, $"({shard}) has lost lines. Run it again.");
    }

    /// <summary>Written aside and then moved, so that a shard is whole or absent.</summary>
    public void Write() => FileFaults.Guard(Path, Catalogue.UnwritableOutput, "The shard cannot be written.", () =>
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(Path))!);
        string aside = $"{Path}.{Guid.NewGuid():N}";
        using (var file = new StreamWriter(aside) { NewLine = "\n" })
        {
            file.WriteLine(WorkFile.Line(WorkFile.Signature, WorkFile.FormatVersion, Shard, Identity.Scenario, Identity.Data, Identity.Replicates));
            foreach ((WorkKey key, double[] numbers) in Items.OrderBy(item => item.Key.Analysis, StringComparer.Ordinal)
                .ThenBy(item => (item.Key.Run, item.Key.Batch, item.Key.Item)))
            {
                file.WriteLine(WorkFile.Line(key, numbers));
            }

            file.WriteLine(WorkFile.Line("end", Items.Count));
        }

        File.Move(aside, Path, overwrite: true);
    });
}
