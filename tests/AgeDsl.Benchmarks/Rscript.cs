using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace AgeDsl.Benchmarks;

internal static partial class Rscript
{
    /// <summary>The last number that follows a label. NaN if there is none.</summary>
    public static double After(string label, string output) =>
        output.Split(label).Skip(1).Select(rest => Number().Match(rest)).LastOrDefault(number => number.Success) is { } found
            ? double.Parse(found.Value, CultureInfo.InvariantCulture)
            : double.NaN;

    /// <summary>What it prints. Empty if R is not installed.</summary>
    public static string Run(params string[] arguments)
    {
        try
        {
            using var script = Process.Start(new ProcessStartInfo("Rscript", arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
            Task<string> complaints = script.StandardError.ReadToEndAsync();
            string output = script.StandardOutput.ReadToEnd();
            script.WaitForExit();
            if (script.ExitCode != 0)
            {
                Console.Error.WriteLine(complaints.Result);
            }

            return output;
        }
        catch (Win32Exception)
        {
            Console.Error.WriteLine("Rscript is not on the path.");
            return "";
        }
    }

    [GeneratedRegex(@"^ +\d[\d.]*(e-?\d+)?")]
    private static partial Regex Number();
}
