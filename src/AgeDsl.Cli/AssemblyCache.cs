using System.Security.Cryptography;
using System.Text;

namespace AgeDsl.Cli;

/// <summary>Compiled scenarios by content. An entry starts with its own hash, so a damaged one is compiled again.</summary>
/// <param name="folder">Null where the user has no folder for it; everything is then compiled afresh.</param>
internal sealed class AssemblyCache(string? folder)
{
    public static AssemblyCache OfUser()
    {
        string local = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return new AssemblyCache(Environment.GetEnvironmentVariable("AGEDSL_CACHE") is { Length: > 0 } chosen ? chosen
            : local.Length > 0 ? Path.Combine(local, "agedsl", "cache") : null);
    }

    public byte[] GetOrAdd(string content, Func<byte[]> compile)
    {
        if (folder is null || IsOpenToOthers(folder))
        {
            return compile();
        }

        string entry = Path.Combine(folder, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{ToolStamp()}\n{content}"))));
        byte[] stored = [];
        Attempt(() => stored = File.Exists(entry) ? File.ReadAllBytes(entry) : []);
        if (stored.Length > SHA256.HashSizeInBytes && SHA256.HashData(stored.AsSpan(SHA256.HashSizeInBytes))
            .SequenceEqual(stored.AsSpan(0, SHA256.HashSizeInBytes)))
        {
            return stored[SHA256.HashSizeInBytes..];
        }

        byte[] image = compile();
        Attempt(() => Store(folder, entry, [.. SHA256.HashData(image), .. image]));
        return image;
    }

    // Whoever can write to the cache can have this user run their code.
    private static bool IsOpenToOthers(string folder) =>
        !OperatingSystem.IsWindows() && Directory.Exists(folder) && (File.GetUnixFileMode(folder) & (UnixFileMode.GroupWrite | UnixFileMode.OtherWrite)) != 0;

    // Another build of the tool may generate other code.
    private static string ToolStamp() => string.Join(
        ' ',
        new DirectoryInfo(AppContext.BaseDirectory).EnumerateFiles("AgeDsl.*.dll")
            .Select(file => $"{file.Name} {file.Length} {file.LastWriteTimeUtc.Ticks}").Order(StringComparer.Ordinal));

    private static void Store(string folder, string entry, byte[] bytes)
    {
        _ = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder)
            : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);

        // Moved into place, so that a run beside this one never sees half an entry.
        string aside = $"{entry}.{Guid.NewGuid():N}";
        File.WriteAllBytes(aside, bytes);
        File.Move(aside, entry, overwrite: true);
    }

    private static void Attempt(Action useCache)
    {
        try
        {
            useCache();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A cache that cannot be used costs only time.
        }
    }
}
