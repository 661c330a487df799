using System.Runtime.ExceptionServices;

namespace AgeDsl.Core;

/// <summary>What a study takes from the run: random numbers, threads and a way to show progress.</summary>
/// <param name="progress">Told how many items of how many are done.</param>
internal sealed class StudyContext(long seed, string analysis, int threads, Action<int, int>? progress = null)
{
    private readonly ulong key = RandomStream.KeyOf(seed, analysis);

    /// <summary>The same numbers for every case and varied value, so that their differences are not noise.</summary>
    public RandomStream RandomFor(int replicate) => new(key, replicate);

    /// <summary>Does each item once, on any thread. An item must write only its own results.</summary>
    public void ForEach<TWorkspace>(int items, Func<TWorkspace> createWorkspace, Action<TWorkspace, int> work)
    {
        int next = -1;
        int done = 0;
        ExceptionDispatchInfo?[] failures = new ExceptionDispatchInfo?[items];
        Parallel.For(0, Math.Min(threads, items), _ =>
        {
            TWorkspace workspace = createWorkspace();
            for (int item = Interlocked.Increment(ref next); item < items; item = Interlocked.Increment(ref next))
            {
                try
                {
                    work(workspace, item);
                }
                catch (UnusableInputException failure)
                {
                    failures[item] = ExceptionDispatchInfo.Capture(failure);
                }

                progress?.Invoke(Interlocked.Increment(ref done), items);
            }
        });

        // The first in order, not in time, so that the message does not depend on the threads.
        Array.Find(failures, failure => failure is not null)?.Throw();
    }

    /// <summary>Draws of an uncertain error model, from numbers that no replicate uses.</summary>
    public ErrorModel[] Draws(ErrorModel model, AgeRange trueAges, int count = FittedErrorModel.DrawCount) =>
        [.. Enumerable.Range(0, count).Select(draw => model.Draw(new RandomStream(key, ~draw), trueAges))];

    /// <summary>Costly replicates, of each of which only a few numbers are kept.</summary>
    public IReadOnlyList<double[]> Replicates(int count, Func<int, double[]> work) => Map([.. Enumerable.Range(0, count)], work);

    public TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, TResult> work)
    {
        var results = new TResult[items.Count];
        ForEach(items.Count, () => results, (into, item) => into[item] = work(items[item]));
        return results;
    }
}
