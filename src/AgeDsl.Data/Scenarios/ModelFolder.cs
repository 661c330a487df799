namespace AgeDsl.Data;

/// <summary>The files of one model. Names match in any case, since most models are made on Windows.</summary>
internal sealed class ModelFolder(string path)
{
    private const string StarterName = "starter.ss";

    /// <summary>One for all the files, so that every unsupported option stands in one list.</summary>
    public FileLog Log { get; } = new();

    public string Name => new DirectoryInfo(path).Name;

    public bool HasStarter => Find(StarterName) is not null;

    public SourceFile Starter => Find(StarterName) ?? throw new InputRefusedException(new Problem(
        Catalogue.UnreadableFile, path, Position.Start, $"This folder has no '{StarterName}', which names the files of a Stock Synthesis model, and no 'cn.dat' of a SAM assessment."));

    public SourceFile? Find(string name)
    {
        IEnumerable<string> files = Directory.Exists(path) ? Directory.EnumerateFiles(path).Order(StringComparer.Ordinal) : [];
        string? inAnyCase = files.FirstOrDefault(file => Path.GetFileName(file).Equals(name, StringComparison.OrdinalIgnoreCase));
        string exact = Path.Combine(path, name.Replace('\\', '/'));
        string? found = File.Exists(exact) ? exact : inAnyCase;
        return found is null ? null : SourceFile.Open(found) with { Log = Log };
    }

    public IEnumerable<string> NamesLike(string pattern) =>
        new DirectoryInfo(path).EnumerateFiles(pattern).Select(file => file.Name).Order(StringComparer.Ordinal);

    /// <param name="namedAt">The place in the starter file that is at fault if it is missing.</param>
    public SourceFile Open(string name, Position namedAt) =>
        Find(name) ?? throw Starter.Refuse(Catalogue.UnreadableFile, namedAt, $"The folder has no file {Quote(name)}.");

    /// <summary>All that was found in its files, as one list in their order.</summary>
    public void ThrowIfRefused()
    {
        if (Log.Problems.Count > 0)
        {
            IOrderedEnumerable<Problem> byFile = Log.Problems.Distinct().OrderBy(problem => problem.File, StringComparer.Ordinal);
            throw new InputRefusedException([.. byFile.ThenBy(problem => problem.Position.Line)]);
        }
    }
}
