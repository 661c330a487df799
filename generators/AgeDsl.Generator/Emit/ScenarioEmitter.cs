namespace AgeDsl.Generator;

/// <summary>Writes the class of one scenario: a member for each declaration, then what they share, then their formulas.</summary>
internal sealed class ScenarioEmitter(ScenarioSource source, ScenarioModel scenario, ProjectFiles project, Emitters emitters, ValueEmitter values)
{
    private readonly string className = ScenarioSource.ClassNameOf(source.Path);
    private readonly AnalysisEmitter analyses = new(scenario, emitters, values);

    private MemberNames Members => emitters.Members;

    private TypeNames Types => emitters.Types;

    /// <summary>The member that holds the whole scenario. C# forbids it the name of its class.</summary>
    public static string DefinitionOf(string className) => className == "Definition" ? "Definition_2" : "Definition";

    public static string Emit(ScenarioSource source, ScenarioModel scenario, ProjectFiles project)
    {
        string className = ScenarioSource.ClassNameOf(source.Path);
        var members = MemberNames.Of(scenario, className, DefinitionOf(className));
        HashSet<string> siblings = [.. project.ClassNames];
        var types = new TypeNames(type => members.IsTaken(type) || siblings.Contains(type));
        var emitters = new Emitters(members, types, new(members, types), new(members, types), new(members, types));

        var repetition = new Repetition(new ValueEmitter(scenario, emitters, repetition: null).Emit);
        foreach (Declaration analysis in scenario.In(Section.Analyses))
        {
            repetition.Count(AnalysisEmitter.StudyOf(analysis), new Site(analysis));
        }

        return new ScenarioEmitter(source, scenario, project, emitters, new ValueEmitter(scenario, emitters, repetition)).Class();
    }

    private string Class()
    {
        List<string> members = [.. scenario.Declarations.Select(Member), Definition()];
        members.AddRange([.. emitters.Shared.Members, .. emitters.Terms.Classes, .. emitters.Formulas.Structs]);
        string title = (scenario.Root["title"] as TextValue)?.Text ?? source.Name;
        string body = Code.Members($"{Code.Summary(title)}\npublic static partial class {className}", members);
        return $"{Code.Header}\n{string.Join("\n", Types.Usings)}\n\nnamespace Scenarios;\n\n{body}\n";
    }

    private string Member(Declaration declaration)
    {
        string member = declaration switch
        {
            _ when declaration.Section == Section.Analyses => analyses.Emit(declaration),
            { NeedsRun: true } => OfRun(declaration),
            { Body.Parameters.Count: > 0 } => WithParameters(declaration),
            _ => Property(Types.Of(declaration.Body.Shape), Members[declaration], Creation(declaration)),
        };
        return $"{Code.Summary($"The {declaration.Section.Noun} '{declaration.Name}'.")}\n{member}";
    }

    private static string Property(string type, string name, string value) => $"public static {type} {name} {{ get; }} = {value};";

    private string OfRun(Declaration declaration)
    {
        string type = Types.Core(declaration.Section == Section.Species ? "Species" : "ErrorModel");
        return $"public static {type} {Members[declaration]}({Types.Runner("ScenarioRun")} run) => {values.Creation(declaration, [])};";
    }

    private string WithParameters(Declaration declaration)
    {
        string Argument(Entry parameter) =>
            $"double {Members.ArgumentOf(declaration, parameter.Name)} = {Code.Literal(((NumberValue)parameter.Value).Number)}";

        string type = Types.Of(declaration.Body.Shape);
        string factory = Members.FactoryOf(declaration);
        string arguments = string.Join(", ", declaration.Body.Parameters.Select(Argument));
        string summary = Code.Summary($"'{declaration.Name}' with other parameter values.");
        string method = $"public static {type} {factory}({arguments}) => {Creation(declaration)};";
        return $"{Property(type, Members[declaration], $"{factory}()")}\n\n{summary}\n{method}";
    }

    private string Creation(Declaration declaration)
    {
        List<string> assignments = [$"Name = {Code.Literal(declaration.Name)}"];
        assignments.AddRange(values.Assignments(declaration.Body.Without("kind", "parameters"), new Site(declaration)));
        if (TypeNames.IsFile(declaration.Body.Shape))
        {
            assignments.Add($"Place = {Code.Place(declaration.Body["file"]!.Position)}");
        }

        return Code.Initializer("new()", assignments);
    }

    private string Definition()
    {
        string List(Func<Declaration, bool> included) => Code.Collection([.. scenario.Declarations.Where(included).Select(each => Members[each])]);

        List<string> assignments = [$"Name = {Code.Literal(source.Name)}"];
        assignments.AddRange(values.Assignments(scenario.Root.Without("agedsl", "template"), new Site(scenario.Declarations[0])));
        if (scenario.Root["template"] is TextValue template)
        {
            string file = $"File = {Code.Literal(template.Text)}, Place = {Code.Place(template.Position)}";
            assignments.Add($"Template = new() {{ Name = \"report template\", {file} }}");
        }

        assignments.Add($"Path = {Code.Literal(source.Path)}");
        assignments.Add($"Hash = {Code.Literal(source.Hash(project))}");
        assignments.Add(Code.Assign("Files", List(declaration => TypeNames.IsFile(declaration.Body.Shape))));
        assignments.Add(Code.Assign("Analyses", List(declaration => declaration.Section == Section.Analyses)));
        string definition = Property(Types.Runner("Scenario"), DefinitionOf(className), Code.Initializer("new()", assignments));
        return $"{Code.Summary("The whole scenario, ready to run.")}\n{definition}";
    }
}
