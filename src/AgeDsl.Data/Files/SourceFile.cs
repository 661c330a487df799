using System.Text;

namespace AgeDsl.Data;

/// <summary>A file being read: its bytes, how it writes its values, and what has been found in it.</summary>
internal sealed record SourceFile(string Path, byte[] Bytes)
{
    private const int MostProblems = 20;

    public FileLog Log { get; init; } = new();

    public Notation Notation { get; init; } = new();

    public TextEncoding? StatedEncoding { get; init; }

    /// <summary>Whether its rows follow those of another file.</summary>
    public bool IsFollower { get; init; }

    public string Name => System.IO.Path.GetFileName(Path);

    public bool IsZipped => Bytes is [0x50, 0x4B, 0x03, 0x04, ..];

    public bool IsWorkbook => IsZipped || Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The text with Unix line endings, in the encoding that its bytes show.</summary>
    public string Text => field ??= TextDecoding.Decode(this);

    public Workbook Workbook => field ??= WorkbookReader.Read(this);

    public static SourceFile Open(string path) => new(path, new FileOpening(path, path, Position.Start).Read(path));

    /// <summary>The same bytes with nothing yet found in them. What is already decoded is kept.</summary>
    public SourceFile Reopened() => this with { Log = new FileLog(), Notation = new Notation() };

    /// <summary>The bytes to hash: the same for a text file whatever its encoding and line endings.</summary>
    public byte[] PortableBytes() => IsWorkbook ? Bytes : Encoding.UTF8.GetBytes(Text);

    public void Remark(string sentence) => Log.Remarks.Add(IsFollower ? $"{Name}: {sentence}" : sentence);

    public void Warn(string sentence) => Log.Warnings.Add($"{Name}: {sentence}");

    /// <summary>Refuses a table that has grown past a limit, before more of it is read.</summary>
    public void CheckSize(int rows, long cells)
    {
        var reached = new Position(rows, 1);
        if (rows > Limits.Rows)
        {
            throw Refuse(Catalogue.LimitExceeded, reached, Invariant($"A table is limited to {Limits.Rows} rows."));
        }

        if (cells > Limits.Cells)
        {
            throw Refuse(Catalogue.LimitExceeded, reached, Invariant($"A table is limited to {Limits.Cells} cells."));
        }
    }

    /// <summary>Records a mistake and lets reading go on, so that several are reported at once.</summary>
    public void Report(Rule rule, Position position, string message)
    {
        Log.Problems.Add(new Problem(rule, Path, position, message));
        if (Log.Problems.Count == MostProblems)
        {
            throw Refuse(rule, position, $"Reading stopped here, after {MostProblems} mistakes.");
        }
    }

    public InputRefusedException Refuse(Rule rule, Position position, string message) =>
        new([.. Log.Problems, new Problem(rule, Path, position, message)]);

    public void ThrowIfRefused()
    {
        if (Log.Problems.Count > 0)
        {
            throw new InputRefusedException(Log.Problems);
        }
    }
}
