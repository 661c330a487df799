namespace AgeDsl.Language;

internal static class Reach
{
    /// <summary>All that one or more steps lead to. It holds the start only if that lies on a circle.</summary>
    public static HashSet<string> From(string start, Func<string, IEnumerable<string>> step)
    {
        HashSet<string> reached = [];
        var pending = new Stack<string>([start]);
        while (pending.Count > 0)
        {
            foreach (string next in step(pending.Pop()).Where(reached.Add))
            {
                pending.Push(next);
            }
        }

        return reached;
    }
}
