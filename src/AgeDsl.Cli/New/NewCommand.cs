using System.CommandLine;
using System.Text;

namespace AgeDsl.Cli;

/// <summary>Starts a scenario repository, with an example or with a scenario for a lab's own file.</summary>
internal sealed class NewCommand(ScenarioFiles scenarios, Terminal terminal)
{
    public Command Create()
    {
        var folder = new Argument<string>("DIR")
        {
            Description = "Where to make it. Files that are already there are kept.",
            DefaultValueFactory = _ => ".",
        };
        var readings = new Option<string>("--from")
        {
            HelpName = "FILE",
            Description = "A table of repeated readings, for which a scenario is written in place of the example.",
        };
        var command = new Command("new", "Make a scenario repository that runs at once.") { folder, readings };
        command.SetAction(parsed =>
        {
            string place = parsed.GetRequiredValue(folder);
            FileFaults.Guard(place, Catalogue.UnwritableOutput, "The repository cannot be made here.", () => Make(place, parsed.GetValue(readings)));
        });
        return command;
    }

    private static bool IsTaken(string folder, string name)
    {
        bool isProject = name.EndsWith(".csproj", StringComparison.Ordinal);
        bool hasProject = Directory.Exists(folder) && Directory.EnumerateFiles(folder, "*.csproj").Any();
        return Path.Exists(Path.Combine(folder, name)) || (isProject && hasProject);
    }

    private static string ScenarioName(SourceFile table)
    {
        static char Plain(char letter) => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : '-';

        string stem = string.Concat(Path.GetFileNameWithoutExtension(table.Path).Select(Plain)).Trim('-');
        return (stem.Length > 0 ? stem : "readings") + ".yaml";
    }

    // A file that is already in the repository stays where it is.
    private static string DataName(string folder, SourceFile table)
    {
        string inside = Path.GetRelativePath(folder, table.Path).Replace('\\', '/');
        bool isInside = !inside.StartsWith("../", StringComparison.Ordinal) && !Path.IsPathRooted(inside);
        string name = isInside ? inside : $"data/{table.Name}";

        string copy = Path.Combine(folder, name);
        if (File.Exists(copy) && !File.ReadAllBytes(copy).SequenceEqual(table.Bytes))
        {
            throw new IOException($"It already has another {name}, which is not overwritten.");
        }

        return name;
    }

    private void Make(string folder, string? readings)
    {
        Dictionary<string, byte[]> files = StarterFiles.All();
        string scenario = readings is null ? StarterFiles.Example : AddReadings(files, folder, SourceFile.Open(readings));
        foreach ((string name, byte[] content) in files)
        {
            if (IsTaken(folder, name))
            {
                terminal.Say($"Kept what is there in place of {name}.");
                continue;
            }

            string path = Path.GetFullPath(Path.Combine(folder, name));
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var file = new FileStream(path, FileMode.CreateNew);
            file.Write(content);
        }

        terminal.Say($"The repository is in {folder}. From that folder, run: agedsl run {scenario}");
    }

    private string AddReadings(Dictionary<string, byte[]> files, string folder, SourceFile table)
    {
        string scenario = ScenarioName(table);
        if (Path.Exists(Path.Combine(folder, scenario)))
        {
            throw new IOException($"It already has {scenario}, which is not overwritten.");
        }

        string data = DataName(folder, table);
        var draft = new ReadingsScenario(ReadingsGuess.Of(table), data);
        CheckedDraft result = new DraftCheck(scenarios, scenario, table).Check(draft);
        GuessAccount.Print(terminal, result, scenario);

        files.Remove(StarterFiles.Example);
        files[scenario] = Encoding.UTF8.GetBytes(result.Text.Yaml);
        if (!File.Exists(Path.Combine(folder, data)))
        {
            files[data] = table.Bytes;
        }

        return scenario;
    }
}
