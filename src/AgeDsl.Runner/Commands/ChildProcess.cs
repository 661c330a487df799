using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace AgeDsl.Runner;

/// <summary>Another program, once it has ended.</summary>
internal sealed record ChildProcess(int ExitCode, string Output, string Errors)
{
    /// <summary>Its errors on one line.</summary>
    public string Complaint => Errors.Trim().ReplaceLineEndings(" ");

    /// <summary>Null if it cannot be started.</summary>
    public static ChildProcess? TryRun(string program, IEnumerable<string> arguments, string folder = "")
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        try
        {
            using Process child = Process.Start(start)!;
            Task<string> errors = child.StandardError.ReadToEndAsync();
            string output = child.StandardOutput.ReadToEnd();
            child.WaitForExit();
            return new ChildProcess(child.ExitCode, output, errors.Result);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
