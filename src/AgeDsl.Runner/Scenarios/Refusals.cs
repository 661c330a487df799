namespace AgeDsl.Runner;

/// <summary>Takes every step even after one is refused, so that all mistakes are reported at once.</summary>
internal sealed class Refusals
{
    private readonly List<Problem> problems = [];

    public static void Gather<TItem>(IEnumerable<TItem> items, Action<TItem> step)
    {
        var refusals = new Refusals();
        refusals.Try(items, step);
        refusals.ThrowIfAny();
    }

    public void Try<TItem>(IEnumerable<TItem> items, Action<TItem> step)
    {
        foreach (TItem item in items)
        {
            Try(() => step(item));
        }
    }

    public void Try(Action step)
    {
        try
        {
            step();
        }
        catch (InputRefusedException refused)
        {
            problems.AddRange(refused.Problems);
        }
    }

    public void ThrowIfAny()
    {
        if (problems.Count > 0)
        {
            throw new InputRefusedException([.. problems.Distinct()]);
        }
    }
}
