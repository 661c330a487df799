using System.Text.RegularExpressions;

namespace AgeDsl.Diagnostics;

/// <summary>Tells AgeDsl's files from the other YAML in a folder, for the build and the command alike.</summary>
internal static class ScenarioSigns
{
    private const string TopKey = """(^|^\s*\{.*)["']?\b""";
    private const string Colon = """["']?\s*:""";

    private static readonly Regex Version = new($"{TopKey}agedsl{Colon}|^\\s*agedsl{Colon}\\s*[0-9]", RegexOptions.Multiline);
    private static readonly Regex Analyses = new($"{TopKey}analyses{Colon}", RegexOptions.Multiline);

    public static bool HasExtension(string path) =>
        path.EndsWith(".yaml", StringComparison.OrdinalIgnoreCase) || path.EndsWith(".yml", StringComparison.OrdinalIgnoreCase);

    /// <summary>Either key will do, so that a scenario which lacks one is refused and not passed over.</summary>
    public static bool IsOwn(string text) => Version.IsMatch(text) || HasAnalyses(text);

    public static bool HasAnalyses(string text) => Analyses.IsMatch(text);
}
