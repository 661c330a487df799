namespace AgeDsl.Core;

/// <summary>Fits a model from the estimates of one that is much like it.</summary>
internal static class Refit
{
    /// <param name="held">A parameter that stays at a value. Null for none.</param>
    public static Descent Of(BuiltModel model, FittedPoint start, (string Name, double Value)? held = null)
    {
        ModelObjective objective = model.Objective;
        var descent = Descent.For(objective);
        Handover.Between(start.Slots, objective.AllSlots).Carry(start.Coordinates, descent.Point);
        bool[] isHeld = [.. objective.Slots.Select(slot => slot.Name == held?.Name)];
        if (Array.IndexOf(isHeld, true) is var index and >= 0)
        {
            descent.Parameters[index] = objective.Slots[index].Transform.ToSearch(held!.Value.Value);
        }

        var optimiser = new QuasiNewtonOptimiser(objective);
        optimiser.Forget();
        objective.StartEffectsAt(descent.Effects);
        descent.End(optimiser.Continue(descent.Parameters, isHeld));
        objective.Effects.CopyTo(descent.Effects);
        return descent;
    }
}
