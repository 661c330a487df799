using System.Diagnostics;

namespace AgeDsl.Runner;

/// <param name="isInteractive">Whether a person is watching, so that progress may be shown.</param>
internal sealed class Terminal(TextWriter output, TextWriter errors, bool isInteractive)
{
    private const int BarWidth = 24;

    private static readonly TimeSpan RedrawAfter = TimeSpan.FromMilliseconds(100);

    private readonly Lock drawing = new();
    private readonly Stopwatch sinceDrawn = Stopwatch.StartNew();
    private int drawnLength;

    public TextWriter Output => output;

    public TextWriter Errors => errors;

    public bool HasColour { get; init; }

    /// <summary>The checkout, where this runs in GitHub Actions.</summary>
    public string? GitHubWorkspace { get; init; }

    public static Terminal OfProcess()
    {
        bool isWatched = !Console.IsErrorRedirected;
        bool wantsColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        bool isOnGitHub = Environment.GetEnvironmentVariable("GITHUB_ACTIONS") == "true";
        return new Terminal(Console.Out, Console.Error, isWatched)
        {
            HasColour = isWatched && !Console.IsOutputRedirected && wantsColour,
            GitHubWorkspace = isOnGitHub ? Environment.GetEnvironmentVariable("GITHUB_WORKSPACE") ?? "." : null,
        };
    }

    /// <summary>Prints a line that may hold a user's text.</summary>
    public void Say(string text, string bullet = "", ConsoleColor? colour = null) => Write(output, bullet + text, colour);

    public void Warn(string text) => Say($"Warning: {text}", "  ! ", ConsoleColor.DarkYellow);

    public void Report(IEnumerable<Problem> problems)
    {
        EndProgress();
        foreach (Problem problem in problems)
        {
            Write(errors, problem.ToString(), ConsoleColor.Red);
            if (GitHubWorkspace is not null)
            {
                errors.WriteLine(Annotation(problem, GitHubWorkspace));
            }
        }
    }

    public void ShowProgress(string task, int done, int total)
    {
        lock (drawing)
        {
            if (isInteractive && (drawnLength == 0 || sinceDrawn.Elapsed >= RedrawAfter))
            {
                string bar = new('#', (int)((long)BarWidth * done / total));
                Draw($"[{bar,-BarWidth}] {100L * done / total,3}% {task}");
            }
        }
    }

    public void EndProgress()
    {
        if (drawnLength > 0)
        {
            Draw("");
        }
    }

    // GitHub shows such a line at its place in the pull request.
    private static string Annotation(Problem problem, string workspace)
    {
        string file = File.Exists(problem.File) ? Path.GetRelativePath(workspace, problem.File).Replace('\\', '/') : problem.File;
        string place = $"file={Escaped(file, "%\r\n:,")},line={problem.Position.Line},col={problem.Position.Column}";
        return $"::error {place},title={problem.Rule.Id}::{Escaped(problem.Message, "%\r\n")}";
    }

    private static string Escaped(string text, string marks) =>
        string.Concat(text.Select(letter => marks.Contains(letter) ? $"%{(int)letter:X2}" : $"{letter}"));

    // A user's text must steer neither a terminal nor GitHub's runner.
    private void Write(TextWriter writer, string line, ConsoleColor? colour)
    {
        string plain = new([.. line.Select(letter => char.IsControl(letter) ? ' ' : letter)]);
        bool isColoured = HasColour && colour is not null;
        if (isColoured)
        {
            Console.ForegroundColor = colour!.Value;
        }

        writer.WriteLine(GitHubWorkspace is null
            ? plain
            : plain.Replace("::", ": :", StringComparison.Ordinal).Replace("##[", "# #[", StringComparison.Ordinal));
        if (isColoured)
        {
            Console.ResetColor();
        }
    }

    private void Draw(string line)
    {
        errors.Write($"\r{line.PadRight(drawnLength)}\r");
        drawnLength = line.Length;
        sinceDrawn.Restart();
    }
}
