using System.Reflection;
using System.Text;

namespace AgeDsl.Cli;

/// <summary>The files of a new repository, from those under Starter.</summary>
internal static class StarterFiles
{
    public const string Example = "example.yaml";

    private const string Folder = "Starter/";

    /// <summary>By their paths within the repository.</summary>
    public static Dictionary<string, byte[]> All()
    {
        Assembly tool = typeof(StarterFiles).Assembly;
        Dictionary<string, byte[]> files = [];
        foreach (string resource in tool.GetManifestResourceNames())
        {
            using var reader = new StreamReader(tool.GetManifestResourceStream(resource)!);
            string text = reader.ReadToEnd().Replace("{version}", Help.Version, StringComparison.Ordinal);
            files[PathOf(resource)] = Encoding.UTF8.GetBytes(text);
        }

        files[".vscode/agedsl.schema.json"] = Encoding.UTF8.GetBytes(Tool.Schema());
        return files;
    }

    // Under their real names, git and the build would act on them here.
    private static string PathOf(string resource)
    {
        string path = resource[Folder.Length..].Replace('\\', '/').Replace(".csproj.txt", ".csproj", StringComparison.Ordinal);
        return path[0] == '_' ? $".{path[1..]}" : path;
    }
}
