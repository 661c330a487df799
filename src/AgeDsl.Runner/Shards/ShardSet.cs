namespace AgeDsl.Runner;

/// <summary>Gathers shards for a merge, and refuses any set that is not exactly one whole run.</summary>
internal static class ShardSet
{
    /// <param name="places">Shard files, or folders that hold them.</param>
    public static ShardFile[] Read(IEnumerable<string> places)
    {
        List<ShardFile> shards = [];
        Refusals.Gather(places.SelectMany(FilesIn).Select(path => (Action)(() => shards.Add(ShardFile.Read(path)))));
        return [.. shards];
    }

    public static void Check(ShardFile[] shards, RunIdentity identity)
    {
        ShardFile first = shards[0];
        string? Fault(ShardFile each) =>
            each.Identity.Scenario != identity.Scenario ? "is of another scenario, or the scenario has changed since"
            : each.Identity.Data != identity.Data ? "was run on other data"
            : each.Identity.Replicates != first.Identity.Replicates ? $"was run with other --replicates than {first.Path}"
            : each.Shard.Count != first.Shard.Count ? $"is of a run split another way than {first.Path} ({first.Shard})"
            : shards.First(other => other.Shard == each.Shard) is var twin && !ReferenceEquals(twin, each) ? $"is repeated: {twin.Path} is the same shard"
            : null;

        List<Problem> problems = [.. from each in shards let fault = Fault(each) where fault is not null select At(each.Path, $"Shard {each.Shard} {fault}.")];
        string[] missing = [.. Enumerable.Range(1, first.Shard.Count).Select(index => first.Shard with { Index = index })
            .Except(shards.Select(each => each.Shard)).Select(shard => $"{shard}")];
        problems.AddRange(missing.Length > 0 ? [At(first.Path, $"These shards of its run are missing: {List(missing)}.")] : []);
        if (problems.Count > 0)
        {
            throw new InputRefusedException(problems);
        }
    }

    private static Problem At(string path, string message) => new(Catalogue.BadShard, path, Position.Start, message);

    private static string[] FilesIn(string place) =>
        (Directory.Exists(place) ? [.. Directory.GetFiles(place, "*" + WorkFile.Extension).Order(StringComparer.Ordinal)]
            : File.Exists(place) ? new[] { place } : []) is [_, ..] files
            ? files
            : throw new InputRefusedException(At(place, "There is no shard here."));
}
