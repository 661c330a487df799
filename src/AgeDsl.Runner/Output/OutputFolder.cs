using System.Runtime.InteropServices;

namespace AgeDsl.Runner;

/// <summary>Where one scenario's report is kept.</summary>
/// <param name="IsChosen">Whether the user named it. Otherwise it lies beside the scenario, which may be a stranger's.</param>
internal sealed record OutputFolder(string Path, bool IsChosen = true)
{
    private const string Writing = ".writing-";
    private const string Written = ".written";

    private static readonly string[] OwnExtensions = [".svg", ".csv", ".txt", ".html"];

    /// <summary>The files of the report that is there now.</summary>
    public string[] Listed => ResultsJson.FilesListedIn(In(ResultsJson.FileName));

    /// <summary>Refuses a path that cannot be a folder, or that a link leads elsewhere, before any work is done.</summary>
    public void Check() => Guard(() =>
    {
        int depth = 0;
        for (string? part = System.IO.Path.GetFullPath(Path); part is not null; part = System.IO.Path.GetDirectoryName(part), depth++)
        {
            if (File.Exists(part) || (!IsChosen && depth < 2 && IsLink(part)))
            {
                throw new IOException(IsLink(part) ? $"{part} is a link. To write where it leads, name that with --out." : $"{part} is a file, not a folder.");
            }
        }
    });

    /// <summary>
    /// Writes every file aside, marks the set as whole by one rename, and only then moves the files in, with Ctrl-C held off.
    /// If a kill falls among those last moves, the next run finishes them.
    /// </summary>
    public void Replace(IReadOnlyDictionary<string, string> files) => Guard(() =>
    {
        if (files.Keys.FirstOrDefault(name => Directory.Exists(In(name))) is { } blocked)
        {
            throw new IOException($"A folder named {blocked} is in the way.");
        }

        Recover();
        DirectoryInfo aside = Directory.CreateDirectory(In($"{Writing}{Guid.NewGuid():N}"));
        try
        {
            foreach ((string name, string content) in files)
            {
                File.WriteAllText(System.IO.Path.Combine(aside.FullName, name), content);
            }
        }
        catch
        {
            aside.Delete(recursive: true);
            throw;
        }

        using PosixSignalRegistration interrupt = HoldOff(PosixSignal.SIGINT), terminate = HoldOff(PosixSignal.SIGTERM);
        aside.MoveTo(In(Written));
        MoveIn();
    });

    /// <summary>Finishes a replacement that was cut off, and removes files that were left half written.</summary>
    public void Recover() => Guard(() =>
    {
        if (Directory.Exists(In(Written)) && !IsLink(In(Written)))
        {
            MoveIn();
        }

        // A recent one may belong to a run beside this.
        foreach (DirectoryInfo stale in Directory.Exists(Path) ? new DirectoryInfo(Path).GetDirectories(Writing + "*") : [])
        {
            if (Guid.TryParse(stale.Name[Writing.Length..], out _) && DateTime.UtcNow - stale.LastWriteTimeUtc > TimeSpan.FromMinutes(1))
            {
                stale.Delete(recursive: true);
            }
        }
    });

    private static bool IsLink(string path) => new DirectoryInfo(path).LinkTarget is not null;

    private static PosixSignalRegistration HoldOff(PosixSignal signal) => PosixSignalRegistration.Create(signal, context => context.Cancel = true);

    private string In(string name) => System.IO.Path.Combine(Path, name);

    // The only files removed are those that the earlier results.json lists and the new one does not. It moves last, so until then it still lists them.
    private void MoveIn()
    {
        string results = System.IO.Path.Combine(In(Written), ResultsJson.FileName);
        string[] stale = File.Exists(results) ? [.. Listed.Except(ResultsJson.FilesListedIn(results))] : [];
        foreach (string file in Directory.GetFiles(In(Written)).Where(file => file != results))
        {
            File.Move(file, In(System.IO.Path.GetFileName(file)), overwrite: true);
        }

        foreach (string name in stale.Where(
            name => name == System.IO.Path.GetFileName(name) && OwnExtensions.Contains(System.IO.Path.GetExtension(name)) && File.Exists(In(name))))
        {
            File.Delete(In(name));
        }

        if (File.Exists(results))
        {
            File.Move(results, In(ResultsJson.FileName), overwrite: true);
        }

        Directory.Delete(In(Written));
    }

    private void Guard(Action action) => FileFaults.Guard(Path, Catalogue.UnwritableOutput, "The report cannot be written here.", action);
}
