using System.CommandLine;
using System.Text;
using AgeDsl.Data.Sam;
using AgeDsl.Data.Synthesis;

namespace AgeDsl.Runner;

internal static class ImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var source = new Argument<string>("SOURCE") { Description = "The folder of a Stock Synthesis or SAM assessment, or AgeingError's data file." };
        var specs = new Argument<string?>("SPC") { Description = "AgeingError's specifications file.", Arity = ArgumentArity.ZeroOrOne };
        var output = new Option<string>("--out")
        {
            HelpName = "FILE",
            Description = "The scenario to write, which must not exist yet. By default a folder's is named after it, and AgeingError's is printed.",
        };
        var errors = new Option<string>("--ageing-error")
        {
            HelpName = "FILE",
            Description = "A matrix of ageing error, for a second case of a SAM assessment.",
        };
        var command = new Command("import", "Write a scenario that gives the numbers of Stock Synthesis, SAM or the R package AgeingError.")
        {
            source, specs, output, errors,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(errors) is not null && !IsSam(parsed.GetRequiredValue(source)))
            {
                throw CommandLine.Refusal("--ageing-error is for the folder of a SAM assessment. Others bring their own error, and their scenario can be given more cases.");
            }

            if (parsed.GetValue(specs) is { } specsPath)
            {
                ImportReadings(parsed.GetRequiredValue(source), specsPath, parsed.GetValue(output), terminal);
            }
            else
            {
                ImportModel(parsed.GetRequiredValue(source), parsed.GetValue(output), parsed.GetValue(errors), terminal);
            }
        });
        return command;
    }

    private static string FolderOf(string? output) => string.IsNullOrEmpty(output) ? "." : Path.GetDirectoryName(Path.GetFullPath(output)) ?? ".";

    private static string PathFrom(string? output, string file) => Path.GetRelativePath(FolderOf(output), file).Replace('\\', '/');

    private static bool IsSam(string path) => new ModelFolder(path) is { HasStarter: false } folder && SamData.IsIn(folder);

    private static void ImportReadings(string data, string specs, string? output, Terminal terminal)
    {
        var dataFile = SourceFile.Open(data);
        var specsFile = SourceFile.Open(specs);
        string dataPath = PathFrom(output, data);
        string scenario = AgeingErrorImport.ToScenario(dataFile, specsFile, dataPath);
        if (output is null)
        {
            terminal.Output.Write(scenario);
            return;
        }

        NewFiles.Write([new(output, Encoding.UTF8.GetBytes(scenario))], "The scenario cannot be written here.");
        terminal.Say($"Wrote {output}. Run it with: agedsl run {output}");
    }

    private static void ImportModel(string folder, string? output, string? errorMatrix, Terminal terminal)
    {
        if (!Directory.Exists(folder))
        {
            throw CommandLine.Refusal($"{Quote(folder)} is not a folder. Give the folder of an assessment, or AgeingError's .dat and .spc files.");
        }

        output ??= $"{new DirectoryInfo(folder).Name}.yaml";
        string tables = $"{Path.GetFileNameWithoutExtension(output)}-data";
        string? matrix = errorMatrix is null ? null : PathFrom(output, SourceFile.Open(errorMatrix).Path);
        ImportedScenario scenario = IsSam(folder) ? SamImport.Of(new ModelFolder(folder), tables, matrix) : SynthesisImport.Of(folder, tables);

        IEnumerable<(string Path, string Text)> files = scenario.Files.Select(file => (Path.Combine(FolderOf(output), file.Key), file.Value));
        NewFiles.Write(
            [.. files.Prepend((Path: output, Text: scenario.Yaml)).Select(file => KeyValuePair.Create(file.Path, Encoding.UTF8.GetBytes(file.Text)))],
            "The scenario cannot be written here.");
        scenario.Notes.ToList().ForEach(note => terminal.Say(note, bullet: "  - "));
        terminal.Say($"Wrote {output}, and {scenario.Files.Count} files in {tables}. Run it with: agedsl run {output}");
    }
}
