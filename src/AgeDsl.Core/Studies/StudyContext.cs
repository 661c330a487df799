using System.Runtime.ExceptionServices;

namespace AgeDsl.Core;

/// <summary>Keeps one study's finished work, and decides which of it this process does.</summary>
internal interface IWorkStore
{
    double[] Get(int batch, int item, int count, Func<int, double[]> work);

    /// <summary>A shard ends the study here, by an exception, since it lacks the other shards' items.</summary>
    void EndBatch();
}

/// <summary>What a study takes from the run: random numbers, threads and a way to show progress.</summary>
/// <param name="progress">Told how many items of how many are done.</param>
internal sealed class StudyContext(long seed, string analysis, int threads, Action<int, int>? progress = null, IWorkStore? store = null)
{
    private readonly ulong key = RandomStream.KeyOf(seed, analysis);
    private int batches;

    /// <summary>The same numbers for every case and varied value, so that their differences are not noise.</summary>
    public RandomStream RandomFor(int replicate) => new(key, replicate);

    /// <summary>For a draw of a fitted error model. No replicate has the same numbers.</summary>
    public RandomStream RandomForDraw(int draw) => new(key, ~draw);

    public ErrorModel[] Draws(ErrorModel model, AgeRange trueAges) =>
        [.. Enumerable.Range(0, FittedErrorModel.DrawCount).Select(draw => model.Draw(RandomForDraw(draw), trueAges))];

    /// <summary>
    /// Costly items, each of which yields only numbers, so that it can be kept on disk or done by another shard.
    /// Only a study's first batch is shared among shards, so that should hold all that it can.
    /// </summary>
    public double[][] Share(int count, Func<int, double[]> work)
    {
        int batch = batches++;
        double[][] results = Map([.. Enumerable.Range(0, count)], item => store is null ? work(item) : store.Get(batch, item, count, work));
        store?.EndBatch();
        return results;
    }

    /// <summary>Does each item once, on any thread.</summary>
    public TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, TResult> work)
    {
        (int next, int done) = (-1, 0);
        var results = new TResult[items.Count];
        var failures = new ExceptionDispatchInfo?[items.Count];
        Parallel.For(0, Math.Min(threads, items.Count), _ =>
        {
            for (int item = Interlocked.Increment(ref next); item < items.Count; item = Interlocked.Increment(ref next))
            {
                try
                {
                    results[item] = work(items[item]);
                }
                catch (UnusableInputException failure)
                {
                    // Every earlier item is already under way, so the first failure in order will still be found.
                    failures[item] = ExceptionDispatchInfo.Capture(failure);
                    Interlocked.Exchange(ref next, items.Count);
                }

                progress?.Invoke(Interlocked.Increment(ref done), items.Count);
            }
        });

        // The first in order, not in time, so that the message does not depend on the threads.
        Array.Find(failures, failure => failure is not null)?.Throw();
        return results;
    }
}
