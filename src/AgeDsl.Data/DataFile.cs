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

    internal IEnumerable<string> PathsFrom(string scenarioPath) => Names.Select(name => Paths.Beside(scenarioPath, name));

    internal (object Content, InputRecord Record) Load(string scenarioPath)
    {
        SourceFile[] sources = [.. PathsFrom(scenarioPath).Zip(Names, (path, name) => SourceFile.Open(path, name, scenarioPath, Place.Position))];
        SourceFile source = sources[0];
        Array.ForEach(sources, Prepare);
        Array.ForEach(sources[1..], source.Follow);
        object content = ReadContent(source);
        source.ThrowIfRefused();
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Array.ForEach(sources, each => hash.AppendData(each.PortableBytes()));
        return (content, new InputRecord(Name, string.Join(", ", Names), Convert.ToHexStringLower(hash.GetHashAndReset()), source.Remarks, Note));
    }

    private protected virtual void Prepare(SourceFile source)
    {
    }

    private protected abstract object ReadContent(SourceFile source);
}

/// <inheritdoc/>
public abstract class DataFile<TContent> : DataFile
    where TContent : class
{
    private protected DataFile()
    {
    }

    private protected abstract TContent Read(SourceFile source);

    private protected sealed override object ReadContent(SourceFile source) => Read(source);
}

/// <summary>What the report says of a file that was read.</summary>
internal sealed record InputRecord(string Name, string File, string Hash, IReadOnlyList<string> Remarks, string? Note);
