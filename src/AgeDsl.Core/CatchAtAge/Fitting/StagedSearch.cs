namespace AgeDsl.Core;

/// <summary>
/// Goes downhill from a start in stages. Unless parameters have phases, the first finds only the size of the stock and
/// of its fishing, so that no deviation or curve is bent to make up for a poor guess at those. After construction it
/// allocates nothing.
/// </summary>
/// <param name="stages">For each stage but the last, which coordinates it leaves alone.</param>
internal sealed class StagedSearch(BuiltModel model, StartPoints starts, bool[][] stages, QuasiNewtonOptimiser optimiser, SpreadProbe probe)
{
    // An early stage need only come near its optimum.
    private const double RoughGain = 0.05;

    public BuiltModel Model => model;

    public static StagedSearch Of(BuiltModel model, int startCount)
    {
        Slot[] slots = model.Objective.Slots;

        bool[] isSpread = [.. slots.Select(slot => model.Context.Parameters.IsSpread(slot.Parameter))];
        var optimiser = new QuasiNewtonOptimiser(model.Objective);
        var probe = new SpreadProbe(model.Objective, optimiser, isSpread);
        return new StagedSearch(model, StartPoints.Of(model, startCount), StagesOf(slots), optimiser, probe);
    }

    public Descent Descend(int start)
    {
        var descent = Descent.For(model.Objective);
        Descend(start, descent);
        return descent;
    }

    public void Descend(int start, Descent descent)
    {
        Array.ForEach(model.Corrections, static correction => correction.Reset());
        model.Objective.StartEffectsAt([]);
        starts.Write(start, descent.Parameters);
        optimiser.Forget();
        foreach (bool[] held in IsStaged(start) ? stages : [])
        {
            optimiser.Continue(descent.Parameters, held, RoughGain);
        }

        descent.End(optimiser.Continue(descent.Parameters, held: []));
        if (!starts.IsScattered(start))
        {
            probe.LookBeyond(descent);
        }

        model.Objective.Effects.CopyTo(descent.Effects);
    }

    // The first stage draws starts together, which can hide a rival optimum. So every other scattered start goes without it.
    private bool IsStaged(int start) => !starts.IsScattered(start) || start % 2 == 0;

    // A parameter without a phase moves only in the last stage.
    private static bool[][] StagesOf(Slot[] slots)
    {
        int[] phases = [.. slots.Select(slot => slot.Parameter.Phase ?? int.MaxValue).Distinct().Order()];
        bool[] HeldIn(int phase) => [.. slots.Select(slot => !(slot.Parameter.Phase <= phase))];

        return phases is [] or [int.MaxValue] ? [[.. slots.Select(slot => !SetsScale(slot.Parameter.Id))]] : [.. phases[..^1].Select(HeldIn)];
    }

    private static bool SetsScale(ParameterId id) =>
        id is { Owner.Kind: not OwnerKind.Declared, Key: "recruitment_mean" or "capacity" or "catchability" or "f" };
}
