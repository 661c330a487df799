namespace AgeDsl.Generator;

/// <summary>
/// The C# name of each declaration. An error model keeps its own name; the others take a suffix,
/// because a scenario may use one name for its file, a species, an error model and an analysis.
/// </summary>
internal sealed class MemberNames(Identifiers identifiers)
{
    public static readonly IReadOnlyList<string> Inherited =
        ["Equals", "GetHashCode", "GetType", "ToString", "ReferenceEquals", "MemberwiseClone", "Finalize"];

    private static readonly Dictionary<Section, string> Suffixes = new()
    {
        [Section.Species] = "Species",
        [Section.Data] = "Data",
        [Section.ErrorModels] = "",
        [Section.Analyses] = "Analysis",
    };

    private readonly Dictionary<(Section, string), string> members = [];
    private readonly Dictionary<(Section, string), string> factories = [];
    private readonly Dictionary<(Section, string, string), string> arguments = [];

    public string this[Declaration declaration] => members[(declaration.Section, declaration.Name)];

    public static MemberNames Of(ScenarioModel scenario, params string[] reserved)
    {
        var names = new MemberNames(new Identifiers([.. reserved, .. Inherited]));
        foreach (Declaration declaration in scenario.Declarations)
        {
            names.members[(declaration.Section, declaration.Name)] = names.Claim(Identifiers.Pascal(declaration.Name) + Suffixes[declaration.Section]);
        }

        foreach (Declaration declaration in scenario.Declarations.Where(declaration => declaration.Body.Parameters.Count > 0))
        {
            names.NameFactory(declaration);
        }

        return names;
    }

    public string FactoryOf(Declaration declaration) => factories[(declaration.Section, declaration.Name)];

    public string ArgumentOf(Declaration declaration, string parameter) => arguments[(declaration.Section, declaration.Name, parameter)];

    public string Claim(string identifier) => identifiers.Claim(identifier);

    public bool IsTaken(string identifier) => identifiers.IsTaken(identifier);

    private void NameFactory(Declaration declaration)
    {
        factories[(declaration.Section, declaration.Name)] = Claim(this[declaration] + "With");
        var locals = new Identifiers();
        foreach (Entry parameter in declaration.Body.Parameters)
        {
            arguments[(declaration.Section, declaration.Name, parameter.Name)] = locals.Claim(Identifiers.Camel(parameter.Name));
        }
    }
}
