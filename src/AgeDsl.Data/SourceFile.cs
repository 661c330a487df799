using System.Text;

namespace AgeDsl.Data;

/// <summary>A file being read: its bytes, the mistakes found in it, and what the report should say of how it was read.</summary>
internal sealed class SourceFile
{
    private const int MostProblems = 20;

    private readonly List<SourceFile> followers = [];
    private List<Problem> problems = [];
    private List<string> remarks = [];

    private SourceFile(string path, byte[] bytes) => (Path, Bytes) = (path, bytes);

    public string Path { get; }

    public byte[] Bytes { get; }

    public IReadOnlyList<string> Remarks => remarks;

    public bool IsWorkbook => Bytes is [0x50, 0x4B, 0x03, 0x04, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The text with Unix line endings, in the encoding that its bytes show.</summary>
    public string Text => field ??= TextDecoding.Decode(this, StatedEncoding);

    public TextEncoding? StatedEncoding { get; set; }

    public TextDecimalMark? StatedDecimalMark { get; set; }

    /// <summary>Whether some number in it can only be read with a decimal comma.</summary>
    public bool ShowsDecimalCommas { get; set; }

    /// <summary>Whether its numbers at age are estimates for a whole catch or survey, and so say nothing of the sample size.</summary>
    public bool HoldsEstimates { get; set; }

    public HashSet<string> MissingMarks { get; } = new(StringComparer.OrdinalIgnoreCase) { "", "NA", ".", "-" };

    /// <summary>Tells its lines from those of the first file, where several are joined.</summary>
    public string Suffix { get; private set; } = "";

    /// <param name="namedIn">The file that names this one, where a failure to open it is reported.</param>
    public static SourceFile Open(string path, string shownAs, string namedIn, Position namedAt)
    {
        InputRefusedException Refusal(Rule rule, string message) => new(new Problem(rule, namedIn, namedAt, message));

        try
        {
            var file = new FileInfo(path);
            if (!file.Exists)
            {
                IEnumerable<string> beside = file.Directory is { Exists: true } folder
                    ? folder.EnumerateFiles().Select(other => other.Name).Order(StringComparer.Ordinal)
                    : [];
                string hint = (Nearest(file.Name, beside) ?? beside.FirstOrDefault(
                    other => System.IO.Path.GetFileNameWithoutExtension(other) == file.Name)) is { } near ? $" Did you mean {Quote(near)}?" : "";
                throw Refusal(Catalogue.UnreadableFile, $"There is no file '{shownAs}' (looked for {file.FullName}).{hint}");
            }

            // A device or a pipe has no length, and reading one might never end.
            long length = (file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file).Length;
            return length <= Limits.FileBytes
                ? new SourceFile(path, length == 0 ? [] : File.ReadAllBytes(path))
                : throw Refusal(Catalogue.LimitExceeded, $"'{shownAs}' is too large: file size is limited to {Limits.FileBytes >> 20} MB.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refusal(Catalogue.UnreadableFile, $"{Quote(shownAs)} cannot be read: {error.Message}");
        }
    }

    public static SourceFile Open(string path) => Open(path, path, path, Position.Start);

    /// <summary>The bytes to hash: the same for a text file whatever its encoding and line endings.</summary>
    public byte[] PortableBytes() => IsWorkbook ? Bytes : Encoding.UTF8.GetBytes(Text);

    /// <summary>Has another file read with this one, its mistakes and remarks among this one's.</summary>
    public void Follow(SourceFile other)
    {
        (other.problems, other.remarks, other.Suffix) = (problems, remarks, $" of {System.IO.Path.GetFileName(other.Path)}");
        followers.Add(other);
    }

    public IEnumerable<SourceFile> WithFollowers() => followers.Prepend(this);

    public void Remark(string sentence) => remarks.Add(Suffix.Length == 0 ? sentence : $"{System.IO.Path.GetFileName(Path)}: {sentence}");

    /// <summary>Refuses a table that has grown past a limit, before more of it is read.</summary>
    public void CheckSize(int rows, long cells)
    {
        if (rows > Limits.Rows || cells > Limits.Cells)
        {
            throw Refuse(Catalogue.LimitExceeded, new Position(rows, 1),
                rows > Limits.Rows ? Invariant($"A table is limited to {Limits.Rows} rows.") : Invariant($"A table is limited to {Limits.Cells} cells."));
        }
    }

    /// <summary>Records a mistake and lets reading go on, so that several are reported at once.</summary>
    public void Report(Rule rule, Position position, string message)
    {
        problems.Add(new Problem(rule, Path, position, message));
        if (problems.Count == MostProblems)
        {
            throw Refuse(rule, position, $"Reading stopped here, after {MostProblems} mistakes.");
        }
    }

    public InputRefusedException Refuse(Rule rule, Position position, string message) => new([.. problems, new Problem(rule, Path, position, message)]);

    public void ThrowIfRefused()
    {
        if (problems.Count > 0)
        {
            throw new InputRefusedException(problems);
        }
    }
}
