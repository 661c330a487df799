using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace AgeDsl.Generator;

/// <summary>A YAML file as text. Equal sources are not compiled again.</summary>
/// <param name="IsOnlyForIncluding">Null where only its text can tell.</param>
internal sealed record ScenarioSource(string Path, string Text, bool? IsOnlyForIncluding = null)
{
    // A folder's name and the step back out of it, or a step that goes nowhere.
    private static readonly Regex Detour = new(@"(?<=^|/)(?:(?!\.\.?/)[^/]+/\.\./|\./)");

    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    /// <summary>The path in the one spelling by which files are compared.</summary>
    public string FullPath => Direct(Path.Replace('\\', '/'));

    public IEnumerable<string> Includes => Language.Includes.NamedIn(Text);

    /// <summary>Whether it may be a scenario, unlike the settings of another tool.</summary>
    public bool MayBeScenario => IsOnlyForIncluding is { } isIncluded ? !isIncluded : ScenarioSigns.IsOwn(Text);

    public static string ClassNameOf(string path) => Identifiers.Pascal(System.IO.Path.GetFileNameWithoutExtension(path));

    /// <summary>The <see cref="FullPath"/> of a file that this one names.</summary>
    public string Resolve(string named) => Direct(Paths.Beside(FullPath, named));

    /// <summary>SHA-256 of the text and what it includes, with Unix line endings so that a checkout on Windows gives the same report.</summary>
    public string Hash(ProjectFiles project)
    {
        using var algorithm = SHA256.Create();
        string all = string.Concat(Includes.Select(named => project.TextOf(Resolve(named))).Prepend(Text));
        return string.Concat(
            algorithm.ComputeHash(Encoding.UTF8.GetBytes(all.Replace("\r\n", "\n"))).Select(part => part.ToString("x2", CultureInfo.InvariantCulture)));
    }

    private static string Direct(string path)
    {
        for (int steps = 0; steps < Limits.YamlNesting && Detour.IsMatch(path); steps++)
        {
            path = Detour.Replace(path, "");
        }

        return path;
    }
}
