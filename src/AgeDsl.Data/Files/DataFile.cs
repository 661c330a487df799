using System.ComponentModel;
using System.Security.Cryptography;

namespace AgeDsl.Data;

/// <summary>A line and column of a scenario file, from 1.</summary>
/// <param name="IncludedFile">Set where the place is in a file that the scenario includes.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Place(int Line, int Column, string? IncludedFile = null)
{
    internal Position Position => new(Line, Column, IncludedFile);
}

/// <summary>A file that a scenario names. It is read when the scenario runs, so new data need no rebuild.</summary>
public abstract class DataFile
{
    private protected DataFile()
    {
    }

    public required string Name { get; init; }

    /// <summary>Relative to the scenario file.</summary>
    public required string File { get; init; }

    /// <summary>Where the scenario names the file.</summary>
    public Place Place { get; init; } = new(1, 1);

    public string? Note { get; init; }

    private protected virtual IReadOnlyList<string> Files => [File];

    private IEnumerable<string> Names => Files.Select(file => file.Replace('\\', '/'));

    internal IEnumerable<string> PathsFrom(string scenarioPath) =>
        Names.Select(name => Paths.Beside(scenarioPath, name));

    internal LoadedFile Load(string scenarioPath)
    {
        var log = new FileLog();
        List<SourceFile> sources = [];
        foreach (string name in Names)
        {
            string path = Paths.Beside(scenarioPath, name);
            byte[] bytes = new FileOpening(name, scenarioPath, Place.Position).Read(path);
            sources.Add(Prepare(new SourceFile(path, bytes) { Log = log, IsFollower = sources.Count > 0 }));
        }

        object content = ReadContent(sources);
        sources[0].ThrowIfRefused();

        var record = new InputRecord(Name, string.Join(", ", Names), HashOf(sources), log.Remarks, Note);
        return new LoadedFile(content, record with { Warnings = log.Warnings });
    }

    /// <summary>Gives a file what the scenario says of how it is written.</summary>
    private protected virtual SourceFile Prepare(SourceFile source) => source;

    private protected abstract object ReadContent(IReadOnlyList<SourceFile> sources);

    private static string HashOf(List<SourceFile> sources)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (SourceFile source in sources)
        {
            hash.AppendData(source.PortableBytes());
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}

/// <inheritdoc/>
public abstract class DataFile<TContent> : DataFile
    where TContent : class
{
    private protected DataFile()
    {
    }

    /// <param name="sources">Only a table can have more than one.</param>
    private protected abstract TContent Read(IReadOnlyList<SourceFile> sources);

    private protected sealed override object ReadContent(IReadOnlyList<SourceFile> sources) => Read(sources);
}

internal sealed record LoadedFile(object Content, InputRecord Record);

/// <summary>What the report says of a file that was read.</summary>
internal sealed record InputRecord(string Name, string File, string Hash, IReadOnlyList<string> Remarks, string? Note)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
