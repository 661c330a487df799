namespace AgeDsl.Runner;

internal static class FileFaults
{
    /// <summary>Turns a failure of the file system into a refusal at <paramref name="path"/>.</summary>
    public static void Guard(string path, Rule rule, string what, Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputRefusedException(new Problem(rule, path, Position.Start, $"{what} {error.Message}"));
        }
    }

    /// <summary>For what a run can do without, such as a cache or a journal.</summary>
    public static void Ignore(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Only time is lost.
        }
    }
}
