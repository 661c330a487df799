using System.CommandLine;
using System.Reflection;
using System.Text;

namespace AgeDsl.Cli;

/// <summary>Starts a scenario repository from the files under Starter.</summary>
internal static class NewCommand
{
    private const string Resources = "Starter/";
    private const string Example = "example.yaml";

    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "Where to make it. Files that are already there are kept.", DefaultValueFactory = _ => "." };
        var readings = new Option<string>(
            "--from")
        { HelpName = "FILE", Description = "A table of repeated readings, for which a scenario is written in place of the example." };
        var command = new Command("new", "Make a scenario repository that runs at once.") { folder, readings };
        command.SetAction(parsed => Make(parsed.GetRequiredValue(folder), parsed.GetValue(readings), terminal));
        return command;
    }

    private static void Make(string folder, string? readings, Terminal terminal) =>
        FileFaults.Guard(folder, Catalogue.UnwritableOutput, "The repository cannot be made here.", () =>
    {
        Dictionary<string, byte[]> files = Starter();
        files[".vscode/agedsl.schema.json"] = Encoding.UTF8.GetBytes(Tool.Schema());
        string scenario = readings is null ? Example : AddReadings(files, folder, SourceFile.Open(readings));
        foreach ((string name, byte[] content) in files)
        {
            string path = Path.Combine(folder, name);
            if (Path.Exists(path)
                || (name.EndsWith(".csproj", StringComparison.Ordinal) && Directory.Exists(folder) && Directory.EnumerateFiles(folder, "*.csproj").Any()))
            {
                terminal.Say($"Kept what is there in place of {name}.");
                continue;
            }

            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using var file = new FileStream(path, FileMode.CreateNew);
            file.Write(content);
        }

        terminal.Say(
            $"The repository is in {folder}. {(readings is null ? "" : $"Check the columns chosen in {scenario}. ")}From that folder, run: agedsl run {scenario}");
    });

    // Names that start with _ stand for those with a dot, which git and the build would act on here.
    private static Dictionary<string, byte[]> Starter()
    {
        Assembly tool = typeof(NewCommand).Assembly;
        return tool.GetManifestResourceNames().ToDictionary(
            name => (name[Resources.Length..].Replace('\\', '/') is var path && path[0] == '_' ? $".{path[1..]}" : path)
                .Replace(".csproj.txt", ".csproj", StringComparison.Ordinal),
            name =>
            {
                using var reader = new StreamReader(tool.GetManifestResourceStream(name)!);
                return Encoding.UTF8.GetBytes(reader.ReadToEnd().Replace("{version}", Help.Version, StringComparison.Ordinal));
            });
    }

    private static string AddReadings(Dictionary<string, byte[]> files, string folder, SourceFile table)
    {
        string inside = Path.GetRelativePath(folder, table.Path).Replace('\\', '/');
        bool isInside = !inside.StartsWith("../", StringComparison.Ordinal) && !Path.IsPathRooted(inside);
        string data = isInside ? inside : $"data/{Path.GetFileName(table.Path)}";
        string stem = string.Concat(
            Path.GetFileNameWithoutExtension(table.Path).Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : '-')).Trim('-');
        string scenario = (stem.Length > 0 ? stem : "readings") + ".yaml";
        string copy = Path.Combine(folder, data);
        if (Path.Exists(Path.Combine(folder, scenario)) || (File.Exists(copy) && !File.ReadAllBytes(copy).SequenceEqual(table.Bytes)))
        {
            throw new IOException($"It already has {(Path.Exists(Path.Combine(folder, scenario)) ? scenario : $"another {data}")}, which is not overwritten.");
        }

        files.Remove(Example);
        files[scenario] = Encoding.UTF8.GetBytes(ScenarioFor(data, ReadingsGuess.Of(table)));
        if (!File.Exists(copy))
        {
            files[data] = table.Bytes;
        }

        return scenario;
    }

    private static string ScenarioFor(string data, ReadingsGuess guess)
    {
        IEnumerable<string> keys = guess.Keys.Select(key => $"    {key.Key}: {key.Value}  # {key.Reason}\n");
        string remark = guess.Keys.Count == 0 ? "    # Its format is known, so no columns need naming.\n"
            : guess.Unused.Count > 0 ? $"    # Not used: {YamlText.Of(guess.Unused)}\n" : "";
        return $$"""
            agedsl: 1
            title: {{YamlText.Of($"Reader error in {Path.GetFileName(data)}")}}

            data:
              readings:
                kind: readings
                file: {{YamlText.Of(data)}}
            {{string.Concat(keys)}}{{remark}}
            analyses:
              # How well the readers agree.
              precision:
                kind: precision
                data: readings

              # Fits the standard models of their error, and writes the best one's matrix.
              fit:
                kind: reader_error
                data: readings
                {{(guess.Known is { } known ? $"known: {YamlText.Of(known)}  # taken as the true ages" : "# unbiased: NAME  # the reader against whom bias is measured")}}

            """;
    }
}
