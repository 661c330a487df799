using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using AgeDsl.Language;

namespace AgeDsl.Cli;

/// <summary>The commands of a built project, on files, and a few that need the compiler.</summary>
internal static class Tool
{
    public static CommandLine Create(AssemblyCache cache, Terminal terminal)
    {
        var schema = new Command("schema", "Print a JSON Schema of scenarios, for completion and help in an editor.");
        schema.SetAction(_ => terminal.Output.Write(Schema()));
        var files = new ScenarioFiles(cache);
        return new CommandLine(files, terminal, new NewCommand(files, terminal).Create(), EmitCommand.Create(terminal), schema);
    }

    public static string Schema() => JsonSerializer.Serialize(ScenarioSchema.ToJsonSchema(), Json.Readable) + "\n";

    // Apart, so that other commands do not pay for it at start-up.
    private static class Json
    {
        public static readonly JsonSerializerOptions Readable =
            new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
    }
}
