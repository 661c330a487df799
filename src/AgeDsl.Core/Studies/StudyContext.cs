using System.Runtime.ExceptionServices;

namespace AgeDsl.Core;

/// <summary>Keeps one study's finished work, and decides which of it this process does.</summary>
internal interface IWorkStore
{
    double[] Get(int batch, int item, int count, Func<int, double[]> work);

    /// <summary>For an item that every shard needs.</summary>
    double[] GetOwn(int batch, int item, int count, Func<int, double[]> work);

    /// <summary>A shard ends the study here, by an exception, since it lacks the other shards' items.</summary>
    void EndBatch();
}

/// <summary>What a study takes from the run: random numbers, threads and a way to show progress.</summary>
/// <param name="progress">Told how many items of how many are done.</param>
internal sealed class StudyContext(long seed, string analysis, int threads, Action<int, int>? progress = null, IWorkStore? store = null)
{
    private readonly ulong key = RandomStream.KeyOf(seed, analysis);
    private int batches;

    // Counted from -2 down, since -1 marks a damaged line.
    private int ownBatches = -1;

    /// <summary>The same numbers for every case and varied value, so that their differences are not noise.</summary>
    public RandomStream RandomFor(int replicate) => new(key, replicate);

    /// <summary>For a draw of a fitted error model. No replicate has the same numbers.</summary>
    public RandomStream RandomForDraw(int draw) => new(key, ~draw);

    public ErrorModel[] Draws(ErrorModel model, AgeRange trueAges) =>
        [.. Enumerable.Range(0, FittedErrorModel.DrawCount).Select(draw => model.Draw(RandomForDraw(draw), trueAges))];

    /// <summary>
    /// Costly items, each of which yields only numbers, so that it can be kept on disk or done by another shard. A shard
    /// ends the study after them.
    /// </summary>
    public double[][] Share(int count, Func<int, double[]> work)
    {
        double[][] results = ShareSome(count, work, isNeededByAll: _ => false);
        EndSharing();
        return results;
    }

    /// <summary>The same, but a shard goes on until <see cref="EndSharing"/>. It has no numbers for the other shards' items.</summary>
    public double[][] ShareSome(int count, Func<int, double[]> work, Func<int, bool> isNeededByAll)
    {
        int batch = batches++;
        double[] Kept(int item) => isNeededByAll(item) ? store!.GetOwn(batch, item, count, work) : store!.Get(batch, item, count, work);
        return Map([.. Enumerable.Range(0, count)], store is null ? work : Kept);
    }

    /// <summary>A further batch, unless it is empty.</summary>
    public double[][] ShareAny(int count, Func<int, double[]> work) => count == 0 ? [] : ShareSome(count, work, isNeededByAll: _ => false);

    public void EndSharing() => store?.EndBatch();

    /// <summary>The same for items that other analyses rest on. They are kept on disk, but every shard does them all.</summary>
    public double[][] Keep(int count, Func<int, double[]> work)
    {
        int batch = --ownBatches;
        return Map([.. Enumerable.Range(0, count)], item => store is null ? work(item) : store.GetOwn(batch, item, count, work));
    }

    /// <summary>For work inside one long item. It has the threads too, but shows no progress and keeps nothing.</summary>
    public StudyContext WithinItem() => new(seed, analysis, threads);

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
