using System.Security.Cryptography;

namespace AgeDsl.Data;

/// <summary>A line and column of a scenario file, from 1.</summary>
public readonly record struct Place(int Line, int Column)
{
    internal Position Position => new(Line, Column);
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

    internal (object Content, InputRecord Record) Load(string scenarioPath)
    {
        string[] names = [.. Files.Select(file => file.Replace('\\', '/'))];
        SourceFile[] sources = [.. names.Select(name => SourceFile.Open(Path.Combine(Path.GetDirectoryName(scenarioPath) ?? "", name), name, scenarioPath, Place.Position))];
        SourceFile source = sources[0];
        Array.ForEach(sources, Prepare);
        Array.ForEach(sources[1..], source.Follow);
        object content = ReadContent(source);
        source.ThrowIfRefused();
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Array.ForEach(sources, each => hash.AppendData(each.PortableBytes()));
        return (content, new InputRecord(Name, string.Join(", ", names), Convert.ToHexStringLower(hash.GetHashAndReset()), source.Remarks, Note));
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
