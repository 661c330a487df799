namespace AgeDsl.Core.Graph;

/// <summary>Cells from <paramref name="Start"/> on, which go to as many from <paramref name="Target"/> on, or all to it.</summary>
internal readonly record struct CellRun(int Start, int Target, int Length, bool IsOneTarget);

/// <summary>The index on a target axis of a label on an own axis; -1 for none.</summary>
internal delegate int LabelMatch(Axis own, Axis target, int index);

/// <summary>For each cell of one array, a cell of another or none. It is kept as runs.</summary>
internal sealed class CellMap(CellRun[] runs) : IEquatable<CellMap>
{
    public CellRun[] Runs => runs;

    /// <param name="targetOf">-1 for none.</param>
    public static CellMap Of(int count, Func<int, int> targetOf) => new(RunsOf([.. Enumerable.Range(0, count).Select(targetOf)]));

    /// <summary>The dimensions of <paramref name="target"/> must be among those of <paramref name="own"/>.</summary>
    public static CellMap Between(Axis[] own, Axis[] target, LabelMatch match)
    {
        foreach (Axis axis in target)
        {
            if (!Array.Exists(own, other => other.Dimension == axis.Dimension))
            {
                throw new UnusableInputException($"A formula changes with {Words.Of(axis.Dimension)} where it cannot.");
            }
        }

        return new CellMap(RunsOf(Offsets(own, target, match)));
    }

    /// <summary>For each cell of the <paramref name="own"/> axes, where it starts in the other array; -1 for nowhere.</summary>
    public static int[] Offsets(ReadOnlySpan<Axis> own, Axis[] target, LabelMatch match)
    {
        int[] offsets = [0];
        foreach (Axis axis in own)
        {
            offsets = Refined(offsets, Steps(axis, target, match));
        }

        return offsets;
    }

    public bool Equals(CellMap? other) => other is not null && runs.AsSpan().SequenceEqual(other.Runs);

    public override bool Equals(object? obj) => Equals(obj as CellMap);

    public override int GetHashCode() => runs is [.., var last] ? HashCode.Combine(runs.Length, runs[0], last) : 0;

    private static int[] Steps(Axis axis, Axis[] target, LabelMatch match)
    {
        int[] steps = new int[axis.Count];
        int place = Array.FindIndex(target, other => other.Dimension == axis.Dimension);
        if (place < 0)
        {
            return steps;
        }

        int stride = (int)Axis.CellsIn(target.AsSpan(place + 1));
        for (int index = 0; index < steps.Length; index++)
        {
            steps[index] = match(axis, target[place], index) * stride;
        }

        return steps;
    }

    private static int[] Refined(int[] outer, int[] steps)
    {
        int[] finer = new int[outer.Length * steps.Length];
        int cell = 0;
        foreach (int offset in outer)
        {
            foreach (int step in steps)
            {
                finer[cell++] = offset < 0 || step < 0 ? -1 : offset + step;
            }
        }

        return finer;
    }

    private static CellRun[] RunsOf(int[] targets)
    {
        List<CellRun> found = [];
        int start = 0;
        while (start < targets.Length)
        {
            int target = targets[start];
            if (target < 0)
            {
                start++;
                continue;
            }

            bool isOneTarget = start + 1 < targets.Length && targets[start + 1] == target;
            int stride = isOneTarget ? 0 : 1;
            int length = 1;
            while (start + length < targets.Length && targets[start + length] == target + (stride * length))
            {
                length++;
            }

            found.Add(new CellRun(start, target, length, isOneTarget));
            start += length;
        }

        return [.. found];
    }
}
