namespace AgeDsl.Data;

/// <summary>Reads a file's bytes, or says why it cannot.</summary>
/// <param name="shownAs">The file as the user wrote it.</param>
/// <param name="namedIn">The file that names this one, where a failure is reported.</param>
internal sealed class FileOpening(string shownAs, string namedIn, Position namedAt)
{
    public byte[] Read(string path)
    {
        try
        {
            return Read(new FileInfo(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refusal(Catalogue.UnreadableFile, $"{Quote(shownAs)} cannot be read: {error.Message}");
        }
    }

    private static string Hint(FileInfo missing)
    {
        if (missing.Directory is not { Exists: true } folder)
        {
            return "";
        }

        string[] beside = [.. folder.EnumerateFiles().Select(file => file.Name).Order(StringComparer.Ordinal)];
        string? withExtension = beside.FirstOrDefault(name => Path.GetFileNameWithoutExtension(name) == missing.Name);
        string? meant = Nearest(missing.Name, beside) ?? withExtension;
        return meant is null ? "" : $" Did you mean {Quote(meant)}?";
    }

    private byte[] Read(FileInfo file)
    {
        if (!file.Exists)
        {
            string message = $"There is no file '{shownAs}' (looked for {file.FullName}).{Hint(file)}";
            throw Refusal(Catalogue.UnreadableFile, message);
        }

        FileInfo target = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
        if (target.Length > Limits.FileBytes)
        {
            string message = $"'{shownAs}' is too large: file size is limited to {Limits.FileBytes >> 20} MB.";
            throw Refusal(Catalogue.LimitExceeded, message);
        }

        // A device or a pipe has no length, and reading one might never end.
        return target.Length == 0 ? [] : File.ReadAllBytes(file.FullName);
    }

    private InputRefusedException Refusal(Rule rule, string message) =>
        new(new Problem(rule, namedIn, namedAt, message));
}
