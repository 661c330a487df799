namespace AgeDsl.Diagnostics;

internal static class Paths
{
    /// <summary>The path of what a file names. It works on text alone, so no name can make it throw.</summary>
    public static string Beside(string file, string named) =>
        named is ['/' or '\\', ..] or [_, ':', ..] ? named : file.Substring(0, file.LastIndexOfAny(['/', '\\']) + 1) + named;
}
