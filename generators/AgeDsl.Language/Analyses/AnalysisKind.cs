namespace AgeDsl.Language;

/// <summary>One kind of analysis: its own keys, and what it needs of the declarations they name.</summary>
internal sealed class AnalysisKind(string name, Action<AnalysisCheck> check, params Key[] keys)
{
    public static readonly Key Species = new("species", ReferenceType.Species, "It names the species.", IsRequired: true);
    public static readonly Key Year = new("year", NumberType.Year, "It is the year at which error models are taken.");
    public static readonly Key Replicates = new("replicates", NumberType.Replicates, "It is how many times the simulation is repeated.");
    public static readonly Key Starts = new("starts", NumberType.Whole(1, 1000), "It is how many starts each fit is tried from.");
    public static readonly Key ErrorModels = new("error_models", new ListType(ReferenceType.ErrorModel, isDistinct: true),
        "It lists the error models to compare.");

    /// <summary>The keys that say how an analysis is run and reported, rather than what it computes.</summary>
    public static readonly IReadOnlyList<Key> Shared =
    [
        KindedType.Kind,
        new("title", TextType.Any, "It is the heading in the report."),
        new("vary", new MapType(new SequenceType(NumberType.Any)), "It repeats the analysis for each combination of these values."),
        new("expect", new MapType(ExpectationSchema.Type), "It holds results against published figures and claims."),
    ];

    public string Name => name;

    /// <summary>Rewrites the keys into a plainer form before they are checked.</summary>
    public Func<Block, Scope, Block> Refine { get; init; } = (body, _) => body;

    public Shape Shape =>
        field ??= new(
            $"{name}_study", $"a '{name}' analysis", [.. keys, .. Shared])
        { Refine = (body, scope) => Refine(VaryCheck.BindOwnKeys(body, scope), scope) };

    public void Check(AnalysisCheck analysis) => check(analysis);
}
