namespace AgeDsl.Core;

/// <summary>Where each search begins. The stated starts come first. The others are scattered, the same for every seed.</summary>
/// <param name="centres">For each start, the point about which it lies.</param>
/// <param name="offsets">For each start, how far it is scattered. Null for one that is not.</param>
internal sealed class StartPoints(ModelObjective objective, double[][] centres, double[]?[] offsets)
{
    public static StartPoints Of(BuiltModel model, int count)
    {
        IReadOnlyList<IReadOnlyList<KeyValuePair<string, double>>> stated = model.Context.Specification.StartAt;
        int unscattered = Math.Max(1, stated.Count);
        double[][] centres = [.. Enumerable.Range(0, count).Select(start => model.Objective.Start(start < stated.Count ? stated[start] : []))];
        int[] order = count > unscattered ? SlotOrder(model) : [];
        double[]?[] offsets = [.. Enumerable.Range(0, count).Select(start => start < unscattered ? null : Scatter(model.Objective, order, start))];
        return new StartPoints(model.Objective, centres, offsets);
    }

    public bool IsScattered(int start) => offsets[start] is not null;

    /// <summary>A scattered start at which the objective is undefined is drawn nearer.</summary>
    public void Write(int start, Span<double> point)
    {
        centres[start].CopyTo(point);
        for (double reach = 1; reach > 0.01 && offsets[start] is { } scatter; reach /= 2)
        {
            for (int i = 0; i < point.Length; i++)
            {
                point[i] = Math.Clamp(centres[start][i] + (reach * scatter[i]), objective.Lower[i], objective.Upper[i]);
            }

            if (double.IsFinite(objective.Evaluate(point)))
            {
                return;
            }
        }
    }

    private static int[] SlotOrder(BuiltModel model)
    {
        Slot[] slots = model.Objective.Slots;
        var order = CanonicalOrder.Of(model.Context, model.Observations());
        return [.. order.ByParameter(Enumerable.Range(0, slots.Length), index => slots[index].Parameter.Id)];
    }

    private static double[] Scatter(ModelObjective objective, int[] order, int start)
    {
        var random = new RandomStream(key: 0, start);
        double[] scatter = new double[order.Length];
        foreach (int i in order)
        {
            // A parameter with narrow bounds is scattered less.
            double room = Math.Min(1, (objective.Upper[i] - objective.Lower[i]) / 3);
            scatter[i] = random.NextNormal() * UsualScatter(objective.Slots[i]) * room;
        }

        return scatter;
    }

    private static double UsualScatter(Slot slot) => slot switch
    {
        { Parameter.IsSeries: true } or { Range.Start: 0 } => 0.1,
        { Transform.IsLog: true } => 0.3,
        _ => 0.15,
    };
}
