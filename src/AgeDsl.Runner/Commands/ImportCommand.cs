using System.CommandLine;

namespace AgeDsl.Runner;

internal static class ImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var data = new Argument<string>("DAT") { Description = "AgeingError's data file." };
        var specs = new Argument<string>("SPC") { Description = "Its specifications file." };
        var output = new Option<string>("--out")
        {
            HelpName = "FILE",
            Description = "The scenario to write, which must not exist yet. By default it is printed.",
        };
        var command = new Command("import", "Write a scenario that gives the numbers of the R package AgeingError.")
        {
            data, specs, output,
        };
        command.SetAction(parsed =>
            Import(parsed.GetRequiredValue(data), parsed.GetRequiredValue(specs), parsed.GetValue(output), terminal));
        return command;
    }

    private static void Import(string data, string specs, string? output, Terminal terminal)
    {
        var dataFile = SourceFile.Open(data);
        var specsFile = SourceFile.Open(specs);
        string folder = string.IsNullOrEmpty(output) ? "." : Path.GetDirectoryName(Path.GetFullPath(output)) ?? ".";
        string dataPath = Path.GetRelativePath(folder, data).Replace('\\', '/');
        string scenario = AgeingErrorImport.ToScenario(dataFile, specsFile, dataPath);
        if (output is null)
        {
            terminal.Output.Write(scenario);
            return;
        }

        FileFaults.Guard(output, Catalogue.UnwritableOutput, "The scenario cannot be written here.", () =>
        {
            Directory.CreateDirectory(folder);
            using var file = new StreamWriter(new FileStream(output, FileMode.CreateNew));
            file.Write(scenario);
        });
        terminal.Say($"Wrote {output}. Run it with: agedsl run {output}");
    }
}
