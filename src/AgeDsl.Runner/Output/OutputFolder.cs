namespace AgeDsl.Runner;

/// <summary>Where one scenario's report is kept.</summary>
internal sealed record OutputFolder(string Path)
{
    /// <summary>Turns a failure of the file system into a refusal at <paramref name="path"/>.</summary>
    public static void Guard(string path, Rule rule, string what, Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputRefusedException(new Problem(rule, path, Position.Start, $"{what} {error.Message}"));
        }
    }

    /// <summary>Refuses a path that cannot be a folder, before any work is done.</summary>
    public void Check() => Guard(() =>
    {
        for (string? part = System.IO.Path.GetFullPath(Path); part is not null; part = System.IO.Path.GetDirectoryName(part))
        {
            if (File.Exists(part))
            {
                throw new IOException($"{part} is a file, not a folder.");
            }
        }
    });

    /// <summary>
    /// Writes every file aside and only then moves them in, so that a full disk leaves the earlier report whole.
    /// The only files removed are those that the earlier results.json lists and this report no longer has.
    /// </summary>
    public void Replace(IReadOnlyDictionary<string, string> files) => Guard(() =>
    {
        string results = In(Path, ResultsJson.FileName);
        IReadOnlyList<string> earlier = File.Exists(results) ? ResultsJson.FilesListedIn(File.ReadAllText(results)) : [];
        if (files.Keys.FirstOrDefault(name => Directory.Exists(In(Path, name))) is { } blocked)
        {
            throw new IOException($"A folder named {blocked} is in the way.");
        }

        string aside = Directory.CreateDirectory(In(Path, $".writing-{Guid.NewGuid():N}")).FullName;
        try
        {
            foreach ((string name, string content) in files)
            {
                File.WriteAllText(In(aside, name), content);
            }

            foreach (string name in earlier.Except(files.Keys).Where(name => name == System.IO.Path.GetFileName(name) && File.Exists(In(Path, name))))
            {
                File.Delete(In(Path, name));
            }

            foreach (string name in files.Keys)
            {
                File.Move(In(aside, name), In(Path, name), overwrite: true);
            }
        }
        finally
        {
            Directory.Delete(aside, recursive: true);
        }
    });

    private static string In(string folder, string name) => System.IO.Path.Combine(folder, name);

    private void Guard(Action action) => Guard(Path, Catalogue.UnwritableOutput, "The report cannot be written here.", action);
}
