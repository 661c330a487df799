namespace AgeDsl.Generator;

/// <summary>Where a value stands: in which declaration, and under which keys.</summary>
/// <param name="Nearest">The last of those keys, with the user's name before it if there is one.</param>
internal sealed record Site(Declaration Owner, string Path = "", string Nearest = "")
{
    private string Name { get; init; } = "";

    public Site Under(string key) => this with { Path = Path + Identifiers.Pascal(key), Nearest = Name + Identifiers.Pascal(key) };

    public Site Named(string name) => Under(name) with { Name = Identifiers.Pascal(name), Nearest = Identifiers.Pascal(name) };
}

/// <summary>The parts that write one scenario's class.</summary>
internal sealed record Emitters(MemberNames Members, TypeNames Types, FormulaEmitter Formulas, TermEmitter Terms, SharedCode Shared);

/// <summary>Writes checked values as C# expressions. A key becomes the property of the same name.</summary>
/// <param name="repetition">Null to spell every value out where it stands.</param>
internal sealed class ValueEmitter(ScenarioModel scenario, Emitters emitters, Repetition? repetition)
{
    private MemberNames Members => emitters.Members;

    private TypeNames Types => emitters.Types;

    public IReadOnlyList<string> Assignments(Block block, Site site)
    {
        string ValueOf(Entry entry) => entry switch
        {
            { Value: VariedValue varied } => Varied(varied.Axis, block.Shape),
            { Name: "parameters" } when repetition?.KeyOfRepeatedParameters(block, site) is { } key => SharedParameters(key, entry.Value, site),
            _ => Emit(entry.Value, site.Under(entry.Name)),
        };

        return [.. block.Entries.Select(entry => Code.Assign(Identifiers.Pascal(entry.Name), ValueOf(entry)))];
    }

    public string Emit(Value value, Site site) => value switch
    {
        NumberValue number => Code.Literal(number.Number),
        TextValue text => Code.Literal(text.Text),
        FlagValue flag => flag.IsSet ? "true" : "false",
        ChoiceValue choice => $"{Types.Of(choice)}.{Identifiers.Pascal(choice.Word)}",
        RangeValue range => $"new({range.First}, {range.Last})",
        ByAgeValue list => $"{Types.Core("Curve")}.ByAge({list.FirstAge}, {Code.Numbers(list.Numbers)})",
        ListValue list => Code.Collection([.. list.Items.Select(item => Emit(item, site))]),
        MapValue map => Map(map, site),
        Block block => Initialized(block, site),
        ReferenceValue => Use(scenario.Resolve(value)!, site.Owner.Axes),
        FormulaValue formula => Formula(formula, site),
        TermValue term => emitters.Terms.Emit(term),
        VariedValue varied => Varied(varied.Axis),
        _ => throw new ArgumentOutOfRangeException(nameof(value)),
    };

    /// <summary>A declaration that needs the run: one that is fitted, or one error model after another.</summary>
    public string Creation(Declaration errors, IReadOnlyList<Axis> axes)
    {
        string Period(Entry period) => $"new({Code.Literal(NumberType.Parse(period.Name)!.Value)}, {Use(scenario.Resolve(period.Value)!, axes)})";

        List<string> assignments = [$"Name = {Code.Literal(errors.Name)}"];
        if (errors.Body.Has("by_year"))
        {
            assignments.Add(Code.Assign("Periods", Code.Collection([.. errors.Body.EntriesOf("by_year").Select(Period)])));
        }

        assignments.AddRange(Assignments(errors.Body.Without("by_year"), new Site(errors)));
        return Code.Initializer($"new {Types.Of(errors.Body.Shape)}()", assignments);
    }

    private static string Varied(Axis axis) => $"varied[{Code.Literal(axis.Name)}]";

    private static string Varied(Axis axis, Shape shape)
    {
        bool isWhole = shape.Keys.FirstOrDefault(key => key.Name == axis.Name)?.Type is NumberType { IsWhole: true };
        return isWhole ? $"(int){Varied(axis)}" : Varied(axis);
    }

    // The expression with which an analysis obtains a declaration, given what the analysis varies.
    private string Use(Declaration used, IReadOnlyList<Axis> axes)
    {
        if (TypeNames.IsFile(used.Body.Shape))
        {
            return $"run.Read({Members[used]})";
        }

        if (used.Section == Section.Analyses)
        {
            // It may be declared further down, and the compiler does not see that the lambda runs later.
            bool isAssessment = used.Body.Shape == CatchAtAgeKind.Definition.Shape;
            return isAssessment ? $"run.StudyOf({Members[used]}!)" : $"run.Results({Members[used]}!)[0].Result";
        }

        if (used.NeedsRun)
        {
            return axes.Count == 0 || !used.Body.Has("by_year") ? $"{Members[used]}(run)" : Creation(used, axes);
        }

        IEnumerable<Axis> own = axes.Where(axis => used.Body.Parameters.Any(parameter => parameter.Name == axis.Name));
        string arguments = string.Join(", ", own.Select(axis => $"{Members.ArgumentOf(used, axis.Name)}: {Varied(axis)}"));
        return arguments.Length == 0 ? Members[used] : $"{Members.FactoryOf(used)}({arguments})";
    }

    private string Initialized(Block block, Site site)
    {
        string Write() => Code.Initializer("new()", Assignments(block, site));

        if (repetition is null || !repetition.IsRepeated(block, site))
        {
            return Write();
        }

        return emitters.Shared.Call(repetition.KeyOf(block, site), Types.Of(block.Shape), SharedName(block, site), Write);
    }

    private string SharedParameters(string key, Value parameters, Site site)
    {
        string type = $"{Types.Collections("KeyValuePair")}<string, {Types.Core("Quantity")}>[]";
        return emitters.Shared.Call(key, type, $"{site.Nearest}Parameters", () => Emit(parameters, site));
    }

    private static string SharedName(Block block, Site site) => block.Shape.Name switch
    {
        "population_model" => $"{Identifiers.Pascal(site.Owner.Name)}Model",
        "model_case" => $"{site.Nearest}Case",
        "fleet" or "survey" => site.Nearest + Identifiers.Pascal(block.Shape.Name),
        _ when site.Nearest.EndsWith("Selectivity", StringComparison.Ordinal) => site.Nearest + "Curve",
        _ => site.Nearest + "Composition",
    };

    private string Map(MapValue map, Site site)
    {
        List<string> items = [];
        foreach ((Entry entry, Derivation? derivation) in repetition?.Derivations(map, site) ?? map.Entries.Select(entry => (entry, (Derivation?)null)))
        {
            string value = derivation is null ? Emit(entry.Value, site.Named(entry.Name)) : Derived(derivation, entry.Name, site);
            items.Add($"new({Code.Literal(entry.Name)}, {value})");
        }

        return Code.Collection(items);
    }

    private string Derived(Derivation derivation, string name, Site site)
    {
        string original = Emit(derivation.Original.Value, site.Named(derivation.Original.Name));
        IReadOnlyList<string> changes = Assignments(derivation.Changes, site.Named(name));
        return changes.Count == 0 ? original : Code.Initializer($"{original} with", changes);
    }

    private string Formula(FormulaValue formula, Site site)
    {
        string Argument(string parameter) => Members.ArgumentOf(site.Owner, parameter);

        if (!formula.IsCurve)
        {
            return new ExpressionPrinter(Types, Argument).Print(formula.Formula);
        }

        string curve = Types.Core("Curve");
        if (formula.Formula.Op == Op.Constant)
        {
            return $"{curve}.Constant({Code.Literal(formula.Formula.Number)})";
        }

        string name = emitters.Formulas.Add(formula, Members[site.Owner] + site.Path);
        if (formula.Parameters.Count == 0)
        {
            return $"{curve}.Of<{name}>()";
        }

        return site.Owner.Section == Section.Analyses
            ? $"{curve}.Estimated<{name}>()"
            : $"{curve}.Of<{name}>([{string.Join(", ", formula.Parameters.Select(Argument))}])";
    }
}
