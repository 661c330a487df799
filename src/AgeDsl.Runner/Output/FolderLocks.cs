namespace AgeDsl.Runner;

/// <summary>
/// Keeps other runs out of the folders that this one writes to. Taking a lock also shows, before any work is done,
/// that its folder can be written. The system releases it if the process is killed.
/// </summary>
internal sealed class FolderLocks : IDisposable
{
    private readonly List<FileStream> held = [];
    private readonly List<string> madeFolders = [];

    /// <param name="shard">Different shards may share a folder.</param>
    public static FolderLocks Take(IEnumerable<string> folders, Shard? shard = null)
    {
        var locks = new FolderLocks();
        string name = shard is { } own ? $".lock-{own.Index}-of-{own.Count}" : ".lock";
        try
        {
            foreach (string folder in folders)
            {
                FileFaults.Guard(folder, Catalogue.UnwritableOutput, OutputFolder.CannotWrite, () => locks.Take(folder, name));
            }
        }
        catch (InputRefusedException)
        {
            locks.Dispose();
            throw;
        }

        return locks;
    }

    /// <summary>Also removes the folders that were made for a run that wrote nothing.</summary>
    public void Dispose()
    {
        held.ForEach(file => file.Dispose());
        foreach (string folder in madeFolders.OrderByDescending(folder => folder.Length))
        {
            FileFaults.Ignore(() => Directory.Delete(folder));
        }
    }

    private void Take(string folder, string name)
    {
        for (string? part = Path.GetFullPath(folder); part is not null && !Path.Exists(part); part = Path.GetDirectoryName(part))
        {
            madeFolders.Add(part);
        }

        var file = new FileInfo(Path.Combine(Directory.CreateDirectory(folder).FullName, name));
        if (file.LinkTarget is not null)
        {
            file.Delete();
        }

        try
        {
            held.Add(new FileStream(file.FullName, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose));
        }
        catch (IOException) when (File.Exists(file.FullName))
        {
            throw new IOException("Another run is writing to it. Wait for that one, or choose another --out.");
        }
    }
}
