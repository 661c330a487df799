using System.Security.Cryptography;
using System.Text;

namespace AgeDsl.Cli;

/// <summary>Compiled scenarios by content. An entry starts with its own hash, so a damaged one is compiled again.</summary>
/// <param name="folder">Null where the user has no folder for it; everything is then compiled afresh.</param>
internal sealed class AssemblyCache(string? folder)
{
    public static AssemblyCache OfUser()
    {
        if (Environment.GetEnvironmentVariable("AGEDSL_CACHE") is { Length: > 0 } chosen)
        {
            return new AssemblyCache(chosen);
        }

        string local = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return new AssemblyCache(local.Length > 0 ? Path.Combine(local, "agedsl", "cache") : null);
    }

    public byte[] GetOrAdd(string content, Func<byte[]> compile)
    {
        if (folder is null || IsOpenToOthers(folder))
        {
            return compile();
        }

        byte[] key = SHA256.HashData(Encoding.UTF8.GetBytes($"{ToolStamp()}\n{content}"));
        string entry = Path.Combine(folder, Convert.ToHexStringLower(key));
        if (Load(entry) is { } stored)
        {
            return stored;
        }

        byte[] image = compile();
        FileFaults.Ignore(() => Store(folder, entry, [.. SHA256.HashData(image), .. image]));
        return image;
    }

    private static byte[]? Load(string entry)
    {
        byte[] stored = [];
        FileFaults.Ignore(() => stored = File.Exists(entry) ? File.ReadAllBytes(entry) : []);
        if (stored.Length <= SHA256.HashSizeInBytes)
        {
            return null;
        }

        byte[] image = stored[SHA256.HashSizeInBytes..];
        return stored.AsSpan().StartsWith(SHA256.HashData(image)) ? image : null;
    }

    // Whoever can write to the cache can have this user run their code.
    private static bool IsOpenToOthers(string folder)
    {
        if (OperatingSystem.IsWindows() || !Directory.Exists(folder))
        {
            return false;
        }

        return (File.GetUnixFileMode(folder) & (UnixFileMode.GroupWrite | UnixFileMode.OtherWrite)) != 0;
    }

    // Another build of the tool may generate other code.
    private static string ToolStamp()
    {
        IEnumerable<FileInfo> libraries = new DirectoryInfo(AppContext.BaseDirectory).EnumerateFiles("AgeDsl.*.dll");
        IEnumerable<string> stamps = libraries.Select(file => $"{file.Name} {file.Length} {file.LastWriteTimeUtc.Ticks}");
        return string.Join(' ', stamps.Order(StringComparer.Ordinal));
    }

    private static void Store(string folder, string entry, byte[] bytes)
    {
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(folder);
        }
        else
        {
            Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }

        // Moved into place, so that a run beside this one never sees half an entry.
        string aside = $"{entry}.{Guid.NewGuid():N}";
        File.WriteAllBytes(aside, bytes);
        File.Move(aside, entry, overwrite: true);
    }
}
