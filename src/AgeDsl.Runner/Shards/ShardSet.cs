namespace AgeDsl.Runner;

/// <summary>Gathers shards for a merge, and refuses any set that is not exactly one whole run.</summary>
internal static class ShardSet
{
    /// <param name="places">Shard files, or folders that hold them.</param>
    public static ShardFile[] Read(IEnumerable<string> places)
    {
        List<ShardFile> shards = [];
        Refusals.Gather(places.SelectMany(FilesIn), path => shards.Add(ShardFile.Read(path)));
        return [.. shards];
    }

    public static void Check(ShardFile[] shards, RunIdentity identity)
    {
        List<Problem> problems = [];
        foreach (ShardFile each in shards)
        {
            if (FaultOf(each, shards, identity) is { } fault)
            {
                problems.Add(At(each.Path, $"Shard {each.Shard} {fault}."));
            }
        }

        int count = shards[0].Shard.Count;
        IEnumerable<Shard> whole = Enumerable.Range(1, count).Select(index => new Shard(index, count));
        string[] missing = [.. whole.Except(shards.Select(each => each.Shard)).Select(shard => shard.ToString())];
        if (missing.Length > 0)
        {
            problems.Add(At(shards[0].Path, $"These shards of its run are missing: {List(missing)}."));
        }

        if (problems.Count > 0)
        {
            throw new InputRefusedException(problems);
        }
    }

    private static string? FaultOf(ShardFile file, ShardFile[] all, RunIdentity identity)
    {
        ShardFile first = all[0];
        ShardFile twin = all.First(other => other.Shard == file.Shard);
        return file switch
        {
            _ when file.Identity.Scenario != identity.Scenario => "is of another scenario, or the scenario has changed since",
            _ when file.Identity.Data != identity.Data => "was run on other data",
            _ when file.Identity.Replicates != first.Identity.Replicates => $"was run with other --replicates than {first.Path}",
            _ when file.Shard.Count != first.Shard.Count => $"is of a run split another way than {first.Path} ({first.Shard})",
            _ when !ReferenceEquals(twin, file) => $"is repeated: {twin.Path} is the same shard",
            _ => null,
        };
    }

    private static Problem At(string path, string message) => new(Catalogue.BadShard, path, Position.Start, message);

    private static string[] FilesIn(string place)
    {
        if (File.Exists(place))
        {
            return [place];
        }

        string[] files = Directory.Exists(place) ? Directory.GetFiles(place, "*" + WorkFile.Extension) : [];
        return files.Length > 0 ? [.. files.Order(StringComparer.Ordinal)] : throw new InputRefusedException(At(place, "There is no shard here."));
    }
}
