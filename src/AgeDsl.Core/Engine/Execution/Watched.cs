namespace AgeDsl.Core.Execution;

/// <summary>A term that can be read again and again, each time under the inputs of that moment.</summary>
internal sealed class Watched(Schedule schedule, Cells cells)
{
    public Schedule Schedule => schedule;

    public Cells Cells => cells;

    public ReadOnlySpan<double> Read()
    {
        schedule.Run();
        return cells.Values;
    }
}
