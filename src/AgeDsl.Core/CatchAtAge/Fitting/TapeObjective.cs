namespace AgeDsl.Core;

internal sealed class TapeObjective(Term total, Slot[] slots) : GradientObjective(slots.Length)
{
    public Tape Tape { get; } = new([total]);

    public Slot[] Slots => slots;

    public override double[] Lower { get; } = [.. slots.Select(slot => slot.ToSearch(slot.Min))];

    public override double[] Upper { get; } = [.. slots.Select(slot => slot.ToSearch(slot.Max))];

    /// <summary>Each parameter at its start, or at the value given for its name. A family's name stands for all its members.</summary>
    public double[] Start(IReadOnlyList<KeyValuePair<string, double>> given)
    {
        Dictionary<string, double> values = given.ToDictionary();
        return [.. slots.Select(
            slot => slot.ToSearch(Math.Clamp(values.GetValueOrDefault(slot.Name, values.GetValueOrDefault(slot.Family, slot.Start)), slot.Min, slot.Max)))];
    }

    public void Set(ReadOnlySpan<double> parameters)
    {
        parameters.CopyTo(Point);
        for (int index = 0; index < slots.Length; index++)
        {
            slots[index].Storage.Values[slots[index].Index] = parameters[index];
        }
    }

    public override double Evaluate(ReadOnlySpan<double> parameters)
    {
        Set(parameters);
        Tape.Forward();
        return total.Values[0];
    }

    public override void Gradient(Span<double> gradient)
    {
        if (total.IsVariable)
        {
            total.Adjoints[0] = 1;
            Tape.Backward();
        }

        for (int index = 0; index < slots.Length; index++)
        {
            ref double adjoint = ref slots[index].Storage.Adjoints[slots[index].Index];
            (gradient[index], adjoint) = (adjoint, 0);
        }
    }
}
