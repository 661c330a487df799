namespace AgeDsl.Core.Execution;

/// <summary>The kernels that some outputs need, in order.</summary>
/// <param name="ends">For each output, how many of the kernels it and the outputs before it need.</param>
internal sealed class Schedule(Evaluator evaluator, Tape tape, int[] ends)
{
    public Arena Arena => evaluator.Arena;

    public Tape Tape => tape;

    public void Run() => Run(tape.Entries);

    /// <summary>Brings one output up to date, and those before it.</summary>
    public void RunThrough(int output) => Run(tape.Entries[..ends[output]]);

    private void Run(ReadOnlySpan<Tape.Entry> entries)
    {
        Arena arena = evaluator.Arena;
        long now = evaluator.Now;
        foreach (ref readonly Tape.Entry entry in entries)
        {
            entry.Kernel.Refresh(arena, tape.PlacesOf(entry), now);
        }
    }
}
