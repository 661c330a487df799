namespace AgeDsl.Core;

/// <summary>
/// Goes downhill from a start in two stages. The first finds only the size of the stock and of its fishing, so that no
/// deviation or curve is bent to make up for a poor guess at those. After construction it allocates nothing.
/// </summary>
/// <param name="heldAtFirst">For each coordinate, whether the first stage leaves it alone.</param>
internal sealed class StagedSearch(BuiltModel model, StartPoints starts, bool[] heldAtFirst, QuasiNewtonOptimiser optimiser, SpreadProbe probe)
{
    // The first stage need only come near its optimum.
    private const double RoughGain = 0.05;

    public static StagedSearch Of(BuiltModel model, int startCount)
    {
        Slot[] slots = model.Objective.Slots;
        bool[] heldAtFirst = [.. slots.Select(slot => !SetsScale(slot.Parameter.Id))];
        bool[] isSpread = [.. slots.Select(slot => model.Context.Parameters.IsSpread(slot.Parameter))];
        var optimiser = new QuasiNewtonOptimiser(model.Objective);
        var probe = new SpreadProbe(model.Objective, optimiser, isSpread);
        return new StagedSearch(model, StartPoints.Of(model, startCount), heldAtFirst, optimiser, probe);
    }

    public Descent Descend(int start)
    {
        var descent = Descent.For(model.Objective.Size);
        Descend(start, descent);
        return descent;
    }

    public void Descend(int start, Descent descent)
    {
        Array.ForEach(model.Corrections, static correction => correction.Reset());
        starts.Write(start, descent.Parameters);
        optimiser.Forget();
        if (IsStaged(start))
        {
            optimiser.Continue(descent.Parameters, heldAtFirst, RoughGain);
        }

        descent.End(optimiser.Continue(descent.Parameters, held: []));
        if (!starts.IsScattered(start))
        {
            probe.LookBeyond(descent);
        }
    }

    // The first stage draws starts together, which can hide a rival optimum. So every other scattered start goes without it.
    private bool IsStaged(int start) => !starts.IsScattered(start) || start % 2 == 0;

    private static bool SetsScale(ParameterId id) =>
        id is { Owner.Kind: not OwnerKind.Declared, Key: "recruitment_mean" or "capacity" or "catchability" or "f" };
}
