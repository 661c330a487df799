namespace AgeDsl.Core;

/// <summary>Repeats, selects or sums values. Each is a map from the cells of one term to those of another, kept as runs.</summary>
internal sealed class Regrouping : Operation
{
    private readonly Term operand;
    private readonly bool isSum;
    private readonly Run[] runs;

    /// <param name="map">For a sum, the output cell of each input cell; otherwise the input cell of each output cell. -1 for none.</param>
    public Regrouping(Axis[] axes, Term operand, int[] map, bool isSum)
        : base(axes, operand)
    {
        (this.operand, this.isSum) = (operand, isSum);
        List<Run> found = [];
        for (int start = 0, length; start < map.Length; start += length)
        {
            int stride = start + 1 < map.Length && map[start + 1] == map[start] ? 0 : 1;
            for (length = 1; map[start] >= 0 && start + length < map.Length && map[start + length] == map[start] + (stride * length);)
            {
                length++;
            }

            if (map[start] >= 0)
            {
                found.Add(new Run(start, map[start], length, stride == 0));
            }
        }

        runs = [.. found];
    }

    public override void Forward()
    {
        Output.Values.Clear();
        Carry(operand.Values, Output.Values, isSum);
    }

    public override void Backward() => Carry(Output.Adjoints, operand.Adjoints, !isSum);

    private void Carry(ReadOnlySpan<double> from, Span<double> to, bool gathers)
    {
        foreach ((int start, int target, int length, bool isOneTarget) in runs)
        {
            if (!isOneTarget)
            {
                Vectors.AddScaled(to.Slice(gathers ? target : start, length), from[(gathers ? start : target)..], 1);
            }
            else if (gathers)
            {
                to[target] += Vectors.Sum(from.Slice(start, length));
            }
            else
            {
                Vectors.AddToEach(to.Slice(start, length), from[target]);
            }
        }
    }

    private readonly record struct Run(int Start, int Target, int Length, bool IsOneTarget);
}
