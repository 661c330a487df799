namespace AgeDsl.Core;

/// <summary>Finds the fits that match the readings only by means that no lab would believe.</summary>
internal sealed class ReaderFlaws(ReaderFit fit, FittedReaders result)
{
    // Where readers are told apart only by the shape of their ages, a split beyond these is an artefact.
    private const double LeastShareOfVariance = 0.1;
    private const double WidestRelativeError = 0.25;

    private const int FewestSharedFish = 10;

    private BoundModel Model => fit.Model;

    private int[] SampledAges => field ??= SampleAges.WellSampled(fit);

    /// <summary>It completes "The model ...". Null if the model is sound.</summary>
    public string? Find() => Undetermined() ?? OnBound() ?? WildSd() ?? Inseparable();

    private string? Undetermined() => result.Parameters.FirstOrDefault(each => each.Value.IsUndetermined).Key is { } name
        ? $"leaves {name} undetermined"
        : null;

    private string? OnBound()
    {
        bool IsStuck(Unknown unknown) => result.Parameters[unknown.Name] is { OnBound: true } found && !(unknown.MayVanish && found.Estimate <= unknown.Min);

        return Model.Unknowns.Find(IsStuck) is { } stuck ? $"has {stuck.Name} on a bound" : null;
    }

    private string? WildSd() => SampleAges.WildSd(fit, SampledAges) is { } wild ? $"has an SD that goes {wild}" : null;

    // Pairs of readings show only the sum of two readers' variances. A third reading, a repeat or a known age splits it.
    private string? Inseparable()
    {
        if (SampledAges.Length == 0)
        {
            return null;
        }

        int age = SampledAges[SampledAges.Length / 2] - result.Ages[0];
        foreach ((int one, int other) in UnsplitPairs())
        {
            ReaderCurves first = result.Readers[Model.Data.Readers[one]];
            ReaderCurves second = result.Readers[Model.Data.Readers[other]];
            double least = Math.Min(first.Sd[age], second.Sd[age]);
            double share = Math.Pow(least / double.Hypot(first.Sd[age], second.Sd[age]), 2);
            bool areAlikeInKind = Model.Readers[one]!.Scale == Model.Readers[other]!.Scale;
            bool isVague = new[] { first, second }.Any(curves => !(curves.SdSe[age] <= WidestRelativeError * curves.Sd[age]));
            if (isVague || (areAlikeInKind && share < LeastShareOfVariance))
            {
                return $"divides the error between '{Model.Data.Readers[one]}' and '{Model.Data.Readers[other]}', which these readings cannot do";
            }
        }

        return null;
    }

    // The variances can be solved for where the graph of pairs has a cycle of odd length, or reaches a fixed SD.
    private IEnumerable<(int One, int Other)> UnsplitPairs()
    {
        int readers = Model.Readers.Length;
        int NodeOf(int reader) => Model.Readers[reader]?.Sd.Parameters is [_, ..] own
            ? Array.FindIndex(Model.Readers, each => each is not null && each.Sd.Parameters.SequenceEqual(own))
            : readers;

        int[] nodes = [.. Enumerable.Range(0, readers).Select(NodeOf)];
        (int One, int Other)[] pairs = [.. SharedFish().Where(each => each.Value >= FewestSharedFish).Select(each => each.Key)];
        (int, int)[] edges = [(readers, readers), .. pairs.Select(pair => (nodes[pair.One], nodes[pair.Other]))];
        return pairs.Where(pair => !HasOddCycle(nodes[pair.One], edges));
    }

    private static bool HasOddCycle(int start, (int One, int Other)[] edges)
    {
        HashSet<(int Node, bool IsOdd)> reached = [(start, false)];
        var pending = new Queue<(int Node, bool IsOdd)>(reached);
        while (pending.TryDequeue(out (int Node, bool IsOdd) at))
        {
            IEnumerable<int> neighbours = edges.Where(edge => edge.One == at.Node || edge.Other == at.Node).Select(edge => edge.One + edge.Other - at.Node);
            foreach (int next in neighbours.Where(next => reached.Add((next, !at.IsOdd))))
            {
                pending.Enqueue((next, !at.IsOdd));
            }
        }

        return reached.Contains((start, true));
    }

    // Each reading is paired with the next two, which is enough to close a triangle.
    private Dictionary<(int One, int Other), long> SharedFish()
    {
        Dictionary<(int, int), long> shared = [];
        foreach (ReadFish fish in Model.Data.Fish)
        {
            for (int first = 0; first < fish.Readings.Length; first++)
            {
                for (int second = first + 1; second < Math.Min(first + 3, fish.Readings.Length); second++)
                {
                    (int, int) pair = (fish.Readings[first].Reader, fish.Readings[second].Reader);
                    shared[pair] = shared.GetValueOrDefault(pair) + fish.Count;
                }
            }
        }

        return shared;
    }
}
