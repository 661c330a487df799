using System.Security.Cryptography;
using System.Text;

namespace AgeDsl.Runner;

/// <summary>The files of one run of a scenario. Each is read once, and it is known which analysis asked for which.</summary>
internal sealed class ScenarioInputs(Scenario scenario)
{
    private readonly Dictionary<DataFile, LoadedFile> loaded = [];
    private readonly Dictionary<Analysis, List<DataFile>> readBy = [];
    private readonly Stack<Analysis> readers = [];

    public IReadOnlyList<InputRecord> Records => [.. scenario.Inputs.Select(file => Load(file).Record)];

    /// <summary>One hash of all the data.</summary>
    public string Hash
    {
        get
        {
            string hashes = string.Join(' ', scenario.Files.Select(file => Load(file).Record.Hash));
            return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(hashes)));
        }
    }

    public LoadedFile Load(DataFile file)
    {
        if (!loaded.TryGetValue(file, out LoadedFile? content))
        {
            loaded[file] = content = file.Load(scenario.Path);
        }

        return content;
    }

    public object Read(DataFile file)
    {
        if (readers.TryPeek(out Analysis? reader))
        {
            readBy[reader].Add(file);
        }

        return Load(file).Content;
    }

    /// <summary>Counts what is read meanwhile as this analysis's.</summary>
    public TValue For<TValue>(Analysis analysis, Func<TValue> work)
    {
        readBy.TryAdd(analysis, []);
        readers.Push(analysis);
        try
        {
            return work();
        }
        finally
        {
            readers.Pop();
        }
    }

    /// <summary>The warnings of the files that an analysis reads. The first analysis also names those that none reads.</summary>
    public IReadOnlyList<string> WarningsOf(Analysis analysis)
    {
        IEnumerable<string> own = readBy[analysis].Distinct().SelectMany(file => Load(file).Record.Warnings);
        return [.. own.Concat(analysis == scenario.Analyses[0] ? Unread() : []).Distinct()];
    }

    // An included file may hold data for many scenarios, and an error model may be kept for later.
    private IEnumerable<string> Unread()
    {
        IEnumerable<DataFile> unread = scenario.Files.Except(readBy.Values.SelectMany(files => files));
        return unread.Where(file => file.Place.IncludedFile is null && file is not DataFile<ErrorModel>)
            .Select(file => $"The data '{file.Name}' ({file.File}) are declared, but no analysis uses them.");
    }
}
