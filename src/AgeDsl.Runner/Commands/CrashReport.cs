using System.Runtime.InteropServices;

namespace AgeDsl.Runner;

/// <summary>Keeps the details of a fault in AgeDsl itself in a file, so that a user can send them and need not read them.</summary>
internal static class CrashReport
{
    public static Problem Save(Exception error, string[] arguments)
    {
        string cause = error is InputRefusedException refused
            ? refused.Problems.First(problem => problem.Rule == Catalogue.InternalError).Message
            : error.GetBaseException().Message;
        string attach = Write(error, arguments) is { } file ? $"{file} and the scenario" : "this message and the scenario";
        string message = $"AgeDsl failed ({cause}). This is not a fault in your input. "
            + $"Please report it to AgeDsl's maintainers, in an issue on the project's repository, and attach {attach}.";
        return new Problem(Catalogue.InternalError, CommandLine.Program, Position.Start, message);
    }

    private static string? Write(Exception error, string[] arguments)
    {
        string[] details =
        [
            $"AgeDsl {Help.Version}",
            $"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.RuntimeIdentifier}",
            $"Arguments: {string.Join(' ', arguments)}",
            error.ToString(),
        ];
        try
        {
            string file = Path.Combine(Directory.CreateTempSubdirectory("agedsl-crash-").FullName, "crash.txt");
            File.WriteAllLines(file, details);
            return file;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
