namespace AgeDsl.Generator;

/// <summary>Writes the class of one scenario: a member for each declaration, then a struct for each formula.</summary>
internal sealed class ScenarioEmitter
{
    private readonly ScenarioSource source;
    private readonly ScenarioModel scenario;
    private readonly ProjectFiles project;
    private readonly string className;
    private readonly MemberNames members;
    private readonly TypeNames types;
    private readonly FormulaEmitter formulas;
    private readonly ValueEmitter values;

    public ScenarioEmitter(ScenarioSource source, ScenarioModel scenario, ProjectFiles project)
    {
        (this.source, this.scenario, this.project) = (source, scenario, project);
        className = ScenarioSource.ClassNameOf(source.Path);
        members = new MemberNames(scenario, className, DefinitionOf(className));
        HashSet<string> siblings = [.. project.ClassNames];
        types = new TypeNames(type => members.IsTaken(type) || siblings.Contains(type));
        formulas = new FormulaEmitter(members, types);
        values = new ValueEmitter(scenario, members, types, formulas);
    }

    /// <summary>The member that holds the whole scenario. C# forbids it the name of its class.</summary>
    public static string DefinitionOf(string className) => className == "Definition" ? "Definition_2" : "Definition";

    public string Emit()
    {
        List<string> declared = [.. scenario.Declarations.Select(Member), Definition()];
        string title = (scenario.Root["title"] as TextValue)?.Text ?? source.Name;
        string body = Code.Members($"{Code.Summary(title)}\npublic static partial class {className}", [.. declared, .. formulas.Structs]);
        return $"{Code.Header}\n{string.Join("\n", types.Usings)}\n\nnamespace Scenarios;\n\n{body}\n";
    }

    private string Member(Declaration declaration)
    {
        string member = declaration switch
        {
            _ when declaration.Section == Section.Analyses => Analysis(declaration),
            _ when declaration.Body.Has("by_year") || declaration.Body.Has("fitted") =>
                $"public static {types.Core("ErrorModel")} {members[declaration]}({types.Runner("ScenarioRun")} run) => {values.Use(declaration, [])};",
            _ when declaration.Body.Parameters.Count > 0 => WithParameters(declaration),
            _ => $"public static {types.Of(declaration.Body.Shape)} {members[declaration]} {{ get; }} = {Creation(declaration)};",
        };
        return $"{Code.Summary($"The {declaration.Section.Noun} '{declaration.Name}'.")}\n{member}";
    }

    private string WithParameters(Declaration declaration)
    {
        string type = types.Of(declaration.Body.Shape);
        string factory = members.FactoryOf(declaration);
        IEnumerable<string> arguments = declaration.Body.Parameters.Select(
            parameter => $"double {members.ArgumentOf(declaration, parameter.Name)} = {Code.Literal(((NumberValue)parameter.Value).Number)}");
        return $"public static {type} {members[declaration]} {{ get; }} = {factory}();\n\n"
            + $"{Code.Summary($"'{declaration.Name}' with other parameter values.")}\n"
            + $"public static {type} {factory}({string.Join(", ", arguments)}) => {Creation(declaration)};";
    }

    private string Creation(Declaration declaration)
    {
        List<string> assignments = [$"Name = {Code.Literal(declaration.Name)}",
            .. values.Assignments(declaration.Body.Without("kind", "parameters"), new Site(declaration))];
        if (TypeNames.IsFile(declaration.Body.Shape))
        {
            assignments.Add($"Place = {Code.Place(declaration.Body["file"]!.Position)}");
        }

        return Code.Initializer("new()", assignments);
    }

    private string Analysis(Declaration analysis)
    {
        Block body = analysis.Body;
        var site = new Site(analysis);
        string study = Code.Initializer(
            $"new {types.Of(body.Shape)}()", values.Assignments(body.Without([.. AnalysisKind.Shared.Select(key => key.Name)]), site));
        List<string> assignments = [$"Name = {Code.Literal(analysis.Name)}", $"Place = {Code.Place(analysis.Position)}"];
        List<string> mentions =
        [
            .. from user in scenario.UsedBy(analysis, through: used => used.Section != Section.Analyses)
            .Where(used => used.Section != Section.Analyses).Prepend(analysis)
               from name in user.Body.Values().OfType<TextValue>()
               where name.IsDataName
               group name.Position by name.Text into places
               select $"new({Code.Literal(places.Key)}, {Code.Place(places.First())})",
        ];
        if (mentions.Count > 0)
        {
            assignments.Add(Code.Assign("Mentions", Code.Collection(mentions)));
        }

        if (body["title"] is TextValue title)
        {
            assignments.Add($"Title = {Code.Literal(title.Text)}");
        }

        if (analysis.Axes.Count > 0)
        {
            assignments.Add(Code.Assign("Vary", Code.Collection([.. analysis.Axes.Select(
                axis => $"new({Code.Literal(axis.Name)}, [{string.Join(", ", axis.Values.Select(Code.Literal))}])")])));
        }

        assignments.Add($"Study = (run, varied) => {study}");
        if (body.EntriesOf("expect").Count > 0)
        {
            assignments.Add(Code.Assign("Expect", Code.Collection([.. body.EntriesOf("expect").Select(expected => Code.Initializer(
                $"new({Code.Literal(expected.Name)}, {Code.Place(expected.Position)})", values.Assignments((Block)expected.Value, site)))])));
        }

        string result = types.Core(Identifiers.Pascal(AnalysisKinds.Of(analysis).Name) + "Result");
        return $"public static {types.Runner("Analysis")}<{result}> {members[analysis]} {{ get; }} = {Code.Initializer("new()", assignments)};";
    }

    private string Definition()
    {
        string List(Func<Declaration, bool> included) =>
            Code.Collection([.. scenario.Declarations.Where(included).Select(declaration => members[declaration])]);

        string creation = Code.Initializer(
            "new()",
            [
                $"Name = {Code.Literal(source.Name)}",
                .. values.Assignments(scenario.Root.Without("agedsl", "template"), new Site(scenario.Declarations[0])),
                .. scenario.Root.Entries.Where(entry => entry.Name == "template").Select(entry => (TextValue)entry.Value).Select(
                    template => $"Template = new() {{ Name = \"report template\", File = {Code.Literal(template.Text)}, Place = {Code.Place(template.Position)} }}"),
                $"Path = {Code.Literal(source.Path)}",
                $"Hash = {Code.Literal(source.Hash(project))}",
                Code.Assign("Files", List(declaration => TypeNames.IsFile(declaration.Body.Shape))),
                Code.Assign("Analyses", List(declaration => declaration.Section == Section.Analyses)),
            ]);
        return $"{Code.Summary("The whole scenario, ready to run.")}\npublic static {types.Runner("Scenario")} {DefinitionOf(className)} {{ get; }} = {creation};";
    }
}
