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

    public static Terminal OfProcess() => new(Console.Out, Console.Error, !Console.IsErrorRedirected);

    /// <summary>Prints a line that may hold a user's text, which must not steer the terminal.</summary>
    public void Say(string text, string bullet = "") => output.WriteLine(bullet + new string([.. text.Select(letter => char.IsControl(letter) ? ' ' : letter)]));

    public void ShowProgress(string task, int done, int total)
    {
        lock (drawing)
        {
            if (isInteractive && (drawnLength == 0 || sinceDrawn.Elapsed >= RedrawAfter))
            {
                Draw($"[{new string('#', (int)((long)BarWidth * done / total)),-BarWidth}] {100L * done / total,3}% {task}");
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

    private void Draw(string line)
    {
        errors.Write($"\r{line.PadRight(drawnLength)}\r");
        drawnLength = line.Length;
        sinceDrawn.Restart();
    }
}
