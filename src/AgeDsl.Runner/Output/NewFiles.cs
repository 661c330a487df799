namespace AgeDsl.Runner;

internal static class NewFiles
{
    /// <summary>Writes all of them, or none if one is there already.</summary>
    /// <param name="failure">The first sentence of a refusal.</param>
    public static void Write(IReadOnlyList<KeyValuePair<string, byte[]>> files, string failure)
    {
        foreach (string path in files.Select(file => file.Key).Where(Path.Exists))
        {
            throw new InputRefusedException(new Problem(Catalogue.UnwritableOutput, path, Position.Start, $"{failure} This file already exists, and is never replaced."));
        }

        foreach ((string path, byte[] bytes) in files)
        {
            FileFaults.Guard(path, Catalogue.UnwritableOutput, failure, () =>
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
                using var file = new FileStream(path, FileMode.CreateNew);
                file.Write(bytes);
            });
        }
    }
}
