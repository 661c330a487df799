using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace AgeDsl.Runner;

/// <summary>Finds the two sets of reports to compare, in folders or in git.</summary>
internal static class DiffCommand
{
    public static Command Create(Terminal terminal)
    {
        var folders = new Argument<string[]>(
            "DIR")
        { Description = "Before and after: a report's folder, or a folder of such folders.", Arity = new ArgumentArity(0, 2) };
        var revision = new Option<string>(
            "--against")
        { HelpName = "REVISION", Description = "Compare one folder, by default 'reports', with what it was at this git revision." };
        var command = new Command("diff", "Summarise for a reviewer how reports have changed.") { folders, revision };
        command.SetAction(parsed => terminal.Output.Write((parsed.GetValue(folders) ?? [], parsed.GetValue(revision)) switch
        {
            ([var before, var after], null) => Compare(InFolder(before), InFolder(after), after),
            ([var folder], { } earlier) => Compare(InGit(folder, earlier), InFolder(folder), folder),
            ([], { } earlier) => Compare(InGit("reports", earlier), InFolder("reports"), "reports"),
            _ => throw CommandLine.Refusal("Give two folders, or one and --against REVISION."),
        }));
        return command;
    }

    // Reports go by their folder's name within the one given; a report in that folder itself goes by "".
    private static string Compare(Dictionary<string, StoredResults> before, Dictionary<string, StoredResults> after, string folder) => ResultsDiff.ToMarkdown(
        from name in before.Keys.Union(after.Keys).Order(StringComparer.Ordinal)
        select (name.Length > 0 ? name : new DirectoryInfo(folder).Name, before.GetValueOrDefault(name), after.GetValueOrDefault(name)));

    private static Dictionary<string, StoredResults> InFolder(string folder)
    {
        IEnumerable<string> names = !Directory.Exists(folder) ? []
            : File.Exists(Path.Combine(folder, ResultsJson.FileName)) ? [""]
            : new DirectoryInfo(folder).EnumerateDirectories().Select(inner => inner.Name);
        Dictionary<string, StoredResults> found = names.Select(name => (Name: name, File: Path.Combine(folder, name, ResultsJson.FileName)))
            .Where(report => File.Exists(report.File))
            .ToDictionary(report => report.Name, report => StoredResults.Parse(report.File, SourceFile.Open(report.File).Text));
        return found.Count > 0 ? found : throw new InputRefusedException(
            new Problem(Catalogue.UnreadableResults, folder, Position.Start, $"There is no {ResultsJson.FileName} in this folder, or in a folder within it."));
    }

    private static Dictionary<string, StoredResults> InGit(string folder, string revision)
    {
        if (!Directory.Exists(folder))
        {
            return [];
        }

        string[] branches = Git(folder, "for-each-ref", "--format=%(refname:short)").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string tree = Git(folder, "rev-parse", "--revs-only", "--end-of-options", $"{revision}^{{commit}}")
            .Split('\n').FirstOrDefault(line => line.Length > 0 && line.All(char.IsAsciiHexDigit))
            ?? throw CommandLine.Refusal($"git has no revision {Quote(revision)}. {Suggest(revision, branches)}");
        string[] files = [.. Git(folder, "ls-tree", "-r", "-z", "--name-only", tree).Split('\0')
            .Where(file => file.Split('/') is [ResultsJson.FileName] or [_, ResultsJson.FileName])];
        return (files.Contains(ResultsJson.FileName) ? [ResultsJson.FileName] : files).ToDictionary(
            file => Path.GetDirectoryName(file) ?? "",
            file => StoredResults.Parse($"{revision}:{folder}/{file}", Git(folder, "cat-file", "blob", $"{tree}:./{file}")));
    }

    private static string Git(string folder, params string[] arguments)
    {
        try
        {
            using Process git = Process.Start(new ProcessStartInfo("git", arguments)
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardOutputEncoding = Encoding.UTF8,
            })!;
            Task<string> complaint = git.StandardError.ReadToEndAsync();
            string output = git.StandardOutput.ReadToEnd();
            git.WaitForExit();
            return git.ExitCode == 0 ? output : throw CommandLine.Refusal($"git failed in {folder} ({complaint.Result.Trim().ReplaceLineEndings(" ")}).");
        }
        catch (Win32Exception)
        {
            throw CommandLine.Refusal("--against needs git, which cannot be started.");
        }
    }
}
