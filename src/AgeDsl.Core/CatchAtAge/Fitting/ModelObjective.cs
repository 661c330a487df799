namespace AgeDsl.Core;

/// <summary>A population model's objective, as a function of its parameters' coordinates.</summary>
internal abstract class ModelObjective(Slot[] slots) : GradientObjective
{
    // So many neighbours in a series are taken to curve alike.
    private const int AlikeInSeries = 8;

    public Slot[] Slots => slots;

    public override double[] Lower { get; } = [.. slots.Select(slot => slot.Transform.ToSearch(slot.Range.Min))];

    public override double[] Upper { get; } = [.. slots.Select(slot => slot.Transform.ToSearch(slot.Range.Max))];

    /// <summary>The random effects under the parameters last set. Empty if there are none.</summary>
    public virtual ReadOnlySpan<double> Effects => [];

    /// <summary>Those of the parameters, and then those of the effects.</summary>
    public virtual Slot[] AllSlots => slots;

    /// <summary>Each parameter at its start, or at the value given for its name. A family's name stands for all its members.</summary>
    public double[] Start(IReadOnlyList<KeyValuePair<string, double>> given)
    {
        Dictionary<string, double> values = given.ToDictionary();
        double StartOf(Slot slot)
        {
            double ofFamily = values.GetValueOrDefault(slot.Parameter.Family, slot.Start);
            double value = values.GetValueOrDefault(slot.Name, ofFamily);
            return slot.Transform.ToSearch(Math.Clamp(value, slot.Range.Min, slot.Range.Max));
        }

        return [.. slots.Select(StartOf)];
    }

    public override int CurvesLike(int coordinate)
    {
        int first = coordinate;
        while (first > 0 && ReferenceEquals(slots[first - 1].Parameter, slots[coordinate].Parameter))
        {
            first--;
        }

        return slots[coordinate].Parameter.IsSeries ? coordinate - ((coordinate - first) % AlikeInSeries) : coordinate;
    }

    /// <summary>Brings the model to these parameters, and its random effects to their mode.</summary>
    public abstract void Set(ReadOnlySpan<double> parameters);

    /// <summary>Says where the next search for the random effects begins.</summary>
    /// <param name="effects">Empty for the model's own starts.</param>
    public virtual void StartEffectsAt(ReadOnlySpan<double> effects)
    {
    }
}
