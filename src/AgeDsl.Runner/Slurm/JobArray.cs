namespace AgeDsl.Runner;

/// <summary>Some shards as one job array. A task runs the shard of its index plus <paramref name="Offset"/>.</summary>
internal sealed record JobArray(int Offset, int[] Indexes)
{
    /// <summary>As few arrays as keep every index within the cluster's limit.</summary>
    public static JobArray[] Of(IEnumerable<int> shards, int highestIndex)
    {
        int OffsetOf(int shard) => (shard - 1) / highestIndex * highestIndex;

        return [.. shards.GroupBy(OffsetOf).Select(part => new JobArray(part.Key, [.. part.Select(shard => shard - part.Key)]))];
    }

    /// <summary>Such as 1-4,7%2.</summary>
    public string Expression(int? throttle)
    {
        List<string> runs = [];
        foreach (IGrouping<int, int> run in Indexes.Index().GroupBy(each => each.Item - each.Index, each => each.Item))
        {
            runs.Add(run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}");
        }

        return string.Join(',', runs) + (throttle is null ? "" : $"%{throttle}");
    }
}
