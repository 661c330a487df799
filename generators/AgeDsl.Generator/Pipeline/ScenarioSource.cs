using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace AgeDsl.Generator;

/// <summary>A scenario file as text. Equal sources are not compiled again.</summary>
internal sealed record ScenarioSource(string Path, string Text)
{
    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    public static bool IsScenario(string path) =>
        path.EndsWith(".yaml", StringComparison.OrdinalIgnoreCase) || path.EndsWith(".yml", StringComparison.OrdinalIgnoreCase);

    public static string ClassNameOf(string path) => Identifiers.Pascal(System.IO.Path.GetFileNameWithoutExtension(path));

    /// <summary>SHA-256 of the text, with Unix line endings so that a checkout on Windows gives the same report.</summary>
    public string Hash()
    {
        using var algorithm = SHA256.Create();
        byte[] digest = algorithm.ComputeHash(Encoding.UTF8.GetBytes(Text.Replace("\r\n", "\n")));
        return string.Concat(digest.Select(part => part.ToString("x2", CultureInfo.InvariantCulture)));
    }
}
