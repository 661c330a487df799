namespace AgeDsl.Runner;

/// <summary>Finds reports. Each goes by its folder's name within the one given; a report in that folder itself goes by "".</summary>
internal static class StoredReports
{
    public static Dictionary<string, StoredResults> InFolder(string folder)
    {
        Dictionary<string, StoredResults> found = [];
        foreach (string name in NamesIn(folder))
        {
            string file = Path.Combine(folder, name, ResultsJson.FileName);
            if (File.Exists(file))
            {
                found[name] = StoredResults.Parse(file, SourceFile.Open(file).Text);
            }
        }

        if (found.Count == 0)
        {
            string message = $"There is no {ResultsJson.FileName} in this folder, or in a folder within it.";
            throw new InputRefusedException(new Problem(Catalogue.UnreadableResults, folder, Position.Start, message));
        }

        return found;
    }

    public static Dictionary<string, StoredResults> InGit(string folder, string revision)
    {
        if (!Directory.Exists(folder))
        {
            return [];
        }

        string commit = CommitOf(folder, revision);
        string[] files = Git(folder, "ls-tree", "-r", "-z", "--name-only", commit).Split('\0');
        IEnumerable<string> results = files.Contains(ResultsJson.FileName)
            ? [ResultsJson.FileName]
            : files.Where(file => file.Split('/') is [_, ResultsJson.FileName]);

        Dictionary<string, StoredResults> found = [];
        foreach (string file in results)
        {
            string json = Git(folder, "cat-file", "blob", $"{commit}:./{file}");
            found[Path.GetDirectoryName(file) ?? ""] = StoredResults.Parse($"{revision}:{folder}/{file}", json);
        }

        return found;
    }

    private static IEnumerable<string> NamesIn(string folder)
    {
        if (File.Exists(Path.Combine(folder, ResultsJson.FileName)))
        {
            return [""];
        }

        return Directory.Exists(folder) ? new DirectoryInfo(folder).EnumerateDirectories().Select(inner => inner.Name) : [];
    }

    private static string CommitOf(string folder, string revision)
    {
        string[] lines = Git(folder, "rev-parse", "--revs-only", "--end-of-options", $"{revision}^{{commit}}").Split('\n');
        if (lines.FirstOrDefault(line => line.Length > 0 && line.All(char.IsAsciiHexDigit)) is { } commit)
        {
            return commit;
        }

        string[] branches = Git(folder, "for-each-ref", "--format=%(refname:short)").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        throw CommandLine.Refusal($"git has no revision {Quote(revision)}. {Suggest(revision, branches)}");
    }

    private static string Git(string folder, params string[] arguments)
    {
        ChildProcess git = ChildProcess.TryRun("git", arguments, folder)
            ?? throw CommandLine.Refusal("--against needs git, which cannot be started.");
        return git.ExitCode == 0 ? git.Output : throw CommandLine.Refusal($"git failed in {folder} ({git.Complaint}).");
    }
}
