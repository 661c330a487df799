namespace AgeDsl.Reports;

/// <summary>A true or estimated history, with what the report calls it.</summary>
internal sealed record NamedState(Cell Name, PopulationState State);

/// <summary>One case of an assessment, or one estimator of a simulation.</summary>
internal sealed record NamedFit(string Name, string Label, AssessmentCase Fit)
{
    private const string Singular = "singular";

    /// <summary>Whether it converged, and its advice rests on no undetermined parameter.</summary>
    public bool HasEstimates => Fit.Converged && Doubt != Singular;

    public CatchAdvice Advice => Fit.Advice;

    public string Quoted => $"'{Label}'";

    public Cell Cell => new(Label) { CsvText = Name };

    /// <summary>Why it gives no answer. Null if it is sound.</summary>
    public string? Doubt => DoubtOf(Fit);

    /// <summary>For a chart, where a doubtful fit must not pass for a sound one.</summary>
    public string Marked => Doubt is null ? Label : $"{Label} ({Doubt})";

    public NamedState State => new(Cell with { Text = Marked }, Fit);

    public static NamedFit[] AllOf(IReadOnlyDictionary<string, AssessmentCase> cases, Vocabulary words) =>
        [.. cases.Select(each => new NamedFit(each.Key, words.Label(each.Key), each.Value))];

    public static string? DoubtOf(AssessmentCase fit) => fit switch
    {
        { Converged: false } => "failed",
        { Singular: true, Advice.Low: not > 0 } => Singular,
        { FarWorse: true } => "far worse",
        _ => null,
    };

    /// <summary>Each warning once, after the names of the fits that draw it.</summary>
    public static IEnumerable<string> WarningsOf(NamedFit[] fits)
    {
        foreach (string warning in fits.SelectMany(each => each.Fit.Warnings).Distinct())
        {
            IEnumerable<string> names = fits.Where(each => each.Fit.Warnings.Contains(warning)).Select(each => each.Quoted);
            yield return $"{Join(names)}: {warning}";
        }
    }
}
