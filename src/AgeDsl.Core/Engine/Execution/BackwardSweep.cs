namespace AgeDsl.Core.Execution;

/// <summary>The fast path to a gradient: each kernel in reverse adds to the adjoints of its operands.</summary>
internal sealed class BackwardSweep(Arena arena, Tape tape, Place output, Place[] parameters)
{
    /// <param name="schedule">That of <paramref name="output"/>, which is a single number.</param>
    public static BackwardSweep Of(Cells output, Schedule schedule, Cells[] parameters)
    {
        schedule.Arena.AddAdjoints();
        foreach (Tape.Entry entry in schedule.Tape.Entries)
        {
            entry.Kernel.PrepareBackward(new Operands(schedule.Arena, schedule.Tape.PlacesOf(entry)));
        }

        return new BackwardSweep(schedule.Arena, schedule.Tape, output.Place, [.. parameters.Select(parameter => parameter.Place)]);
    }

    /// <summary>The schedule must have been run. Every adjoint is left at 0.</summary>
    public void Run(Span<double> gradient)
    {
        double[] adjoints = arena.Adjoints;
        adjoints[output.Offset] = 1;
        ReadOnlySpan<Tape.Entry> entries = tape.Entries;
        for (int index = entries.Length - 1; index >= 0; index--)
        {
            ReadOnlySpan<Place> places = tape.PlacesOf(entries[index]);
            if (places[0].IsVariable)
            {
                entries[index].Kernel.Backward(new Operands(arena, places));
                Clear(adjoints, places[0]);
            }
        }

        foreach (Place parameter in parameters)
        {
            adjoints.AsSpan(parameter.Offset, parameter.Count).CopyTo(gradient);
            Clear(adjoints, parameter);
            gradient = gradient[parameter.Count..];
        }
    }

    private static void Clear(double[] adjoints, Place place)
    {
        if (place.Count == 1)
        {
            adjoints[place.Offset] = 0;
        }
        else
        {
            adjoints.AsSpan(place.Offset, place.Count).Clear();
        }
    }
}
