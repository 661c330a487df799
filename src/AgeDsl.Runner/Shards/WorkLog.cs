using System.Collections.Concurrent;
using System.Diagnostics;

namespace AgeDsl.Runner;

/// <summary>The finished items of one run of a scenario. A long run keeps them on disk, and takes them up again if it is killed.</summary>
internal sealed class WorkLog
{
    private readonly ConcurrentQueue<WorkKey> unsaved = [];
    private readonly Stopwatch sinceSaved = Stopwatch.StartNew();
    private readonly Lock saving = new();
    private string? journal;
    private string header = "";
    private bool isStarted;

    public ConcurrentDictionary<WorkKey, double[]> Items { get; } = [];

    /// <summary>Set where this process does only its share.</summary>
    public Shard? Shard { get; init; }

    /// <summary>Set where shards have done every item that they share.</summary>
    public bool IsMerged { get; init; }

    /// <summary>A run shorter than this writes no journal.</summary>
    public TimeSpan SaveEvery { get; init; } = TimeSpan.FromSeconds(3);

    /// <summary>Takes up the work of an earlier attempt, if that was the same run by the same build. Returns how many items it had done.</summary>
    public int Resume(string folder, RunIdentity identity)
    {
        journal = Path.Combine(folder, Shard is { } own ? $".unfinished-{own.Index}-of-{own.Count}" : ".unfinished");
        header = WorkFile.Header(typeof(Study).Module.ModuleVersionId, identity);
        int before = Items.Count;
        FileFaults.Ignore(() => ReadJournal(journal));
        return Items.Count - before;
    }

    /// <summary>The work is safe elsewhere, so the journal goes.</summary>
    public void Finish() => FileFaults.Ignore(() => File.Delete(journal!));

    public IWorkStore For(string analysis, int run) => new Store(this, analysis, run);

    private void ReadJournal(string path)
    {
        isStarted = new FileInfo(path) is { Exists: true, LinkTarget: null } && File.ReadLines(path).FirstOrDefault() == header;
        foreach (string line in isStarted ? File.ReadLines(path) : [])
        {
            if (WorkFile.Item(WorkFile.Fields(line)) is { } item)
            {
                Items[item.Key] = item.Numbers;
            }
        }
    }

    private double[] Add(WorkKey key, double[] numbers)
    {
        Items[key] = numbers;
        unsaved.Enqueue(key);
        if (journal is not null && sinceSaved.Elapsed >= SaveEvery && saving.TryEnter())
        {
            FileFaults.Ignore(Save);
            sinceSaved.Restart();
            saving.Exit();
        }

        return numbers;
    }

    private void Save()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(journal!))!);
        if (!isStarted)
        {
            // Removed rather than overwritten, in case it is a link.
            File.Delete(journal!);
        }

        using var file = new StreamWriter(journal!, append: true) { NewLine = "\n" };

        // An empty line ends whatever a kill cut off.
        file.WriteLine(isStarted ? "" : header);
        isStarted = true;
        while (unsaved.TryDequeue(out WorkKey key))
        {
            file.WriteLine(WorkFile.Line(key, Items[key]));
        }
    }

    private sealed class Store(WorkLog log, string analysis, int run) : IWorkStore
    {
        public double[] Get(int batch, int item, int count, Func<int, double[]> work)
        {
            var key = new WorkKey(analysis, run, batch, count, item);
            if (log.Items.TryGetValue(key, out double[]? numbers))
            {
                return numbers;
            }

            long place = ((long)run * count) + item;
            if (log.Shard is { } shard && place % shard.Count != shard.Index - 1)
            {
                return [];
            }

            if (log.IsMerged && batch == 0)
            {
                throw new UnusableInputException($"The shards lack part of '{analysis}'. Run them again with this AgeDsl.");
            }

            return log.Add(key, work(item));
        }

        public double[] GetOwn(int batch, int item, int count, Func<int, double[]> work)
        {
            var key = new WorkKey(analysis, run, batch, count, item);
            return log.Items.GetValueOrDefault(key) ?? log.Add(key, work(item));
        }

        public void EndBatch()
        {
            if (log.Shard is not null)
            {
                throw new ShareDoneException();
            }
        }
    }
}

/// <summary>A shard has done its share of a study, and can take it no further.</summary>
internal sealed class ShareDoneException : Exception;
