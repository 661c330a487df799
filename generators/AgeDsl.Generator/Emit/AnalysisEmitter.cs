namespace AgeDsl.Generator;

/// <summary>Writes the member of each analysis.</summary>
internal sealed class AnalysisEmitter(ScenarioModel scenario, Emitters emitters, ValueEmitter values)
{
    private TypeNames Types => emitters.Types;

    private ILookup<string, Declaration> ByMentions => field ??= scenario.In(Section.Analyses).ToLookup(each => Code.Collection(Mentions(each)));

    /// <summary>The keys that become the study. The rest every kind of analysis has.</summary>
    public static Block StudyOf(Declaration analysis) => analysis.Body.Without([.. AnalysisKind.Shared.Select(key => key.Name)]);

    public string Emit(Declaration analysis)
    {
        var site = new Site(analysis);
        string study = Code.Initializer($"new {Types.Of(analysis.Body.Shape)}()", values.Assignments(StudyOf(analysis), site));
        List<string> assignments = [$"Name = {Code.Literal(analysis.Name)}", $"Place = {Code.Place(analysis.Position)}"];
        if (Mentions(analysis) is [_, ..] mentions)
        {
            assignments.Add(Code.Assign("Mentions", SharedIfRepeated(Code.Collection(mentions), analysis)));
        }

        if (analysis.Body["title"] is TextValue title)
        {
            assignments.Add($"Title = {Code.Literal(title.Text)}");
        }

        AddList(assignments, "Vary", analysis.Axes.Select(axis => $"new({Code.Literal(axis.Name)}, {Code.Numbers(axis.Values)})"));
        assignments.Add($"Study = (run, varied) => {study}");
        AddList(assignments, "Expect", analysis.Body.EntriesOf("expect").Select(expected => Expectation(expected, site)));

        string result = Types.Core(Identifiers.Pascal(AnalysisKinds.Of(analysis).Name) + "Result");
        string type = $"{Types.Runner("Analysis")}<{result}>";
        return $"public static {type} {emitters.Members[analysis]} {{ get; }} = {Code.Initializer("new()", assignments)};";
    }

    private static void AddList(List<string> assignments, string property, IEnumerable<string> items)
    {
        if (items.ToList() is [_, ..] all)
        {
            assignments.Add(Code.Assign(property, Code.Collection(all)));
        }
    }

    private string Expectation(Entry expected, Site site)
    {
        string creation = $"new({Code.Literal(expected.Name)}, {Code.Place(expected.Position)})";
        return Code.Initializer(creation, values.Assignments((Block)expected.Value, site));
    }

    // Where the scenario first writes each name that only the data can confirm, so that an error can point there.
    private List<string> Mentions(Declaration analysis)
    {
        static bool IsInput(Declaration used) => used.Section != Section.Analyses;

        IEnumerable<Declaration> users = scenario.UsedBy(analysis, through: IsInput).Where(IsInput).Prepend(analysis);
        IEnumerable<TextValue> names = users.SelectMany(user => user.Body.Values()).OfType<TextValue>().Where(name => name.IsDataName);
        return [.. names.GroupBy(name => name.Text).Select(places => $"new({Code.Literal(places.Key)}, {Code.Place(places.First().Position)})")];
    }

    private string SharedIfRepeated(string mentions, Declaration analysis)
    {
        if (!mentions.Contains('\n') || ByMentions[mentions].Count() == 1)
        {
            return mentions;
        }

        string type = $"{Types.Collections("KeyValuePair")}<string, {Types.Data("Place")}>[]";
        return emitters.Shared.Call(mentions, type, $"{Identifiers.Pascal(analysis.Name)}Mentions", () => mentions, needsNothing: true);
    }
}
