namespace AgeDsl.Generator;

/// <summary>
/// The C# name of each declaration. An error model keeps its own name; the others take a suffix,
/// because a scenario may use one name for its file, a species, an error model and an analysis.
/// </summary>
internal sealed class MemberNames
{
    private static readonly string[] Inherited = ["Equals", "GetHashCode", "GetType", "ToString", "ReferenceEquals", "MemberwiseClone", "Finalize"];

    private readonly Identifiers identifiers;
    private readonly Dictionary<(Section, string), string> members = [];
    private readonly Dictionary<(Section, string), string> factories = [];
    private readonly Dictionary<(Section, string, string), string> arguments = [];

    public MemberNames(ScenarioModel scenario, params string[] reserved)
    {
        identifiers = new Identifiers([.. reserved, .. Inherited]);
        foreach (Declaration declaration in scenario.Declarations)
        {
            members[(declaration.Section, declaration.Name)] = Claim(Identifiers.Pascal(declaration.Name) + Suffix(declaration.Section));
        }

        foreach (Declaration declaration in scenario.Declarations.Where(declaration => declaration.Body.Parameters.Count > 0))
        {
            factories[(declaration.Section, declaration.Name)] = Claim(this[declaration] + "With");
            var locals = new Identifiers();
            foreach (Entry parameter in declaration.Body.Parameters)
            {
                arguments[(declaration.Section, declaration.Name, parameter.Name)] = locals.Claim(Identifiers.Camel(parameter.Name));
            }
        }
    }

    public string this[Declaration declaration] => members[(declaration.Section, declaration.Name)];

    public string FactoryOf(Declaration declaration) => factories[(declaration.Section, declaration.Name)];

    public string ArgumentOf(Declaration declaration, string parameter) => arguments[(declaration.Section, declaration.Name, parameter)];

    public string Claim(string identifier) => identifiers.Claim(identifier);

    public bool IsTaken(string identifier) => identifiers.IsTaken(identifier);

    private static string Suffix(Section section) =>
        section == Section.Species ? "Species" : section == Section.Data ? "Data" : section == Section.Analyses ? "Analysis" : "";
}
