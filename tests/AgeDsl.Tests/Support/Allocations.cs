namespace AgeDsl.Tests;

internal static class Allocations
{
    /// <summary>The bytes that an action allocates once it has run before.</summary>
    public static long Of(Action action)
    {
        action();

        // A collection that another test sets off can add to this thread's count. A true allocation shows every time.
        long bytes = Measured(action);
        for (int retry = 0; retry < 2 && bytes > 0; retry++)
        {
            bytes = Measured(action);
        }

        return bytes;
    }

    private static long Measured(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
