using System.Runtime.InteropServices;
using FilePath = System.IO.Path;

namespace AgeDsl.Runner;

/// <summary>Where one scenario's report is kept.</summary>
/// <param name="IsChosen">Whether the user named it. Otherwise it lies beside the scenario, which may be a stranger's.</param>
internal sealed record OutputFolder(string Path, bool IsChosen = true)
{
    public const string CannotWrite = "The report cannot be written here.";

    private const string Writing = ".writing-";
    private const string Written = ".written";

    // The folder itself, and "reports" above it.
    private const int UnchosenLevels = 2;

    private static readonly string[] OwnExtensions = [".svg", ".csv", ".txt", ".html"];

    /// <summary>Whether a name that an earlier results.json lists could be one of a report's own files.</summary>
    public static bool MayRemove(string name) => name == FilePath.GetFileName(name) && OwnExtensions.Contains(FilePath.GetExtension(name));

    /// <summary>Refuses a path that cannot be a folder, or that a link leads elsewhere, before any work is done.</summary>
    public void Check() => Guard(() =>
    {
        string? part = FilePath.GetFullPath(Path);
        for (int level = 0; part is not null; level++)
        {
            if (IsLink(part) && (File.Exists(part) || (!IsChosen && level < UnchosenLevels)))
            {
                throw new IOException($"{part} is a link. To write where it leads, name that with --out.");
            }

            if (File.Exists(part))
            {
                throw new IOException($"{part} is a file, not a folder.");
            }

            part = FilePath.GetDirectoryName(part);
        }
    });

    /// <summary>
    /// Writes every file aside, marks the set as whole by one rename, and only then moves the files in, with Ctrl-C
    /// held off. If a kill falls among those last moves, the next run finishes them.
    /// </summary>
    /// <returns>A sentence for each edited file that was kept.</returns>
    public IReadOnlyList<string> Replace(IReadOnlyDictionary<string, string> files)
    {
        List<string> notices = [];
        Guard(() =>
        {
            if (files.Keys.FirstOrDefault(name => Directory.Exists(In(name))) is { } blocked)
            {
                throw new IOException($"A folder named {blocked} is in the way.");
            }

            DirectoryInfo aside = WriteAside(files);
            notices = EarlierReport.In(Path).KeepEdits(files);

            using PosixSignalRegistration interrupt = HoldOff(PosixSignal.SIGINT);
            using PosixSignalRegistration terminate = HoldOff(PosixSignal.SIGTERM);
            aside.MoveTo(In(Written));
            MoveIn();
        });
        return notices;
    }

    /// <summary>Finishes a replacement that was cut off, and removes files that were left half written. Hold the folder's lock.</summary>
    public void Recover() => Guard(() =>
    {
        if (Directory.Exists(In(Written)) && !IsLink(In(Written)))
        {
            MoveIn();
        }

        foreach (DirectoryInfo stale in new DirectoryInfo(Path).GetDirectories(Writing + "*"))
        {
            if (Guid.TryParse(stale.Name[Writing.Length..], out _))
            {
                stale.Delete(recursive: true);
            }
        }
    });

    private static bool IsLink(string path) => new DirectoryInfo(path).LinkTarget is not null;

    private static PosixSignalRegistration HoldOff(PosixSignal signal) => PosixSignalRegistration.Create(signal, context => context.Cancel = true);

    private string In(string name) => FilePath.Combine(Path, name);

    private DirectoryInfo WriteAside(IReadOnlyDictionary<string, string> files)
    {
        DirectoryInfo aside = Directory.CreateDirectory(In($"{Writing}{Guid.NewGuid():N}"));
        try
        {
            foreach ((string name, string content) in files)
            {
                File.WriteAllText(FilePath.Combine(aside.FullName, name), content);
            }
        }
        catch
        {
            aside.Delete(recursive: true);
            throw;
        }

        return aside;
    }

    // The only files removed are those that the earlier results.json lists and the new one does not.
    // It moves last, so until then it still lists them.
    private void MoveIn()
    {
        string results = FilePath.Combine(In(Written), ResultsJson.FileName);
        bool hasResults = File.Exists(results);
        string[] stale = hasResults ? [.. EarlierReport.In(Path).Listed.Except(EarlierReport.In(In(Written)).Listed)] : [];
        foreach (string name in stale.Where(name => MayRemove(name) && File.Exists(In(name))))
        {
            File.Delete(In(name));
        }

        foreach (string file in Directory.GetFiles(In(Written)).Where(file => file != results))
        {
            File.Move(file, In(FilePath.GetFileName(file)), overwrite: true);
        }

        if (hasResults)
        {
            File.Move(results, In(ResultsJson.FileName), overwrite: true);
        }

        Directory.Delete(In(Written));
    }

    private void Guard(Action action) => FileFaults.Guard(Path, Catalogue.UnwritableOutput, CannotWrite, action);
}
