namespace AgeDsl.Generator;

/// <summary>Where a value stands: in which declaration, and under which keys.</summary>
internal sealed record Site(Declaration Owner, string Path = "")
{
    public Site Under(string key) => this with { Path = Path + Identifiers.Pascal(key) };
}

/// <summary>Writes checked values as C# expressions. A key becomes the property of the same name.</summary>
internal sealed class ValueEmitter(ScenarioModel scenario, MemberNames members, TypeNames types, FormulaEmitter formulas)
{
    public IReadOnlyList<string> Assignments(Block block, Site site) =>
    [
        .. block.Entries.Select(entry => Code.Assign(
            Identifiers.Pascal(entry.Name),
            entry.Value is VariedValue varied ? Varied(varied.Axis, block.Shape) : Emit(entry.Value, site.Under(entry.Name)))),
    ];

    /// <summary>The expression with which an analysis obtains a declaration, given what the analysis varies.</summary>
    public string Use(Declaration used, IReadOnlyList<Axis> axes)
    {
        if (TypeNames.IsFile(used.Body.Shape))
        {
            return $"run.Read({members[used]})";
        }

        if (used.Section == Section.Analyses)
        {
            // It may be declared further down, and the compiler does not see that the lambda runs later.
            return $"run.Results({members[used]}!)[0].Result";
        }

        if (used.Body.Has("fitted"))
        {
            return Code.Initializer($"new {types.Of(used.Body.Shape)}()", [$"Name = {Code.Literal(used.Name)}", .. Assignments(used.Body, new Site(used))]);
        }

        if (used.Body.Has("by_year"))
        {
            string periods = Code.Collection([.. used.Body.EntriesOf("by_year").Select(
                period => $"new({Code.Literal(NumberType.Parse(period.Name)!.Value)}, {Use(scenario.Resolve(period.Value)!, axes)})")]);
            return Code.Initializer(
                $"new {types.Of(used.Body.Shape)}()",
                [$"Name = {Code.Literal(used.Name)}", Code.Assign("Periods", periods), .. Assignments(used.Body.Without("by_year"), new Site(used))]);
        }

        List<string> arguments =
        [
            .. from axis in axes
               where used.Body.Parameters.Any(parameter => parameter.Name == axis.Name)
               select $"{members.ArgumentOf(used, axis.Name)}: {Varied(axis)}",
        ];
        return arguments.Count == 0 ? members[used] : $"{members.FactoryOf(used)}({string.Join(", ", arguments)})";
    }

    private static string Varied(Axis axis) => $"varied[{Code.Literal(axis.Name)}]";

    private static string Varied(Axis axis, Shape shape) =>
        (shape.Keys.FirstOrDefault(key => key.Name == axis.Name)?.Type is NumberType { IsWhole: true } ? "(int)" : "") + Varied(axis);

    private string Emit(Value value, Site site) => value switch
    {
        NumberValue number => Code.Literal(number.Number),
        TextValue text => Code.Literal(text.Text),
        FlagValue flag => flag.IsSet ? "true" : "false",
        ChoiceValue choice => $"{types.Of(choice)}.{Identifiers.Pascal(choice.Word)}",
        RangeValue range => $"new({range.First}, {range.Last})",
        ByAgeValue list => $"{types.Core("Curve")}.ByAge({list.FirstAge}, [{string.Join(", ", list.Numbers.Select(Code.Literal))}])",
        ListValue list => Code.Collection([.. list.Items.Select(item => Emit(item, site))]),
        MapValue map => Code.Collection([.. map.Entries.Select(entry => $"new({Code.Literal(entry.Name)}, {Emit(entry.Value, site.Under(entry.Name))})")]),
        Block block => Code.Initializer("new()", Assignments(block, site)),
        ReferenceValue => Use(scenario.Resolve(value)!, site.Owner.Axes),
        FormulaValue formula => Formula(formula, site),
        TermValue term =>
            $"new({Code.Literal(term.Text)}, at => {new ExpressionPrinter(types, name => $"at[{Code.Literal(name)}]", isOfTerms: true).Print(term.Formula)})",
        VariedValue varied => Varied(varied.Axis),
        _ => throw new ArgumentOutOfRangeException(nameof(value)),
    };

    private string Formula(FormulaValue formula, Site site)
    {
        string Argument(string parameter) => members.ArgumentOf(site.Owner, parameter);

        if (!formula.IsCurve)
        {
            return new ExpressionPrinter(types, Argument).Print(formula.Formula);
        }

        string curve = types.Core("Curve");
        if (formula.Formula.Op == Op.Constant)
        {
            return $"{curve}.Constant({Code.Literal(formula.Formula.Number)})";
        }

        string name = formulas.Add(formula, members[site.Owner] + site.Path);
        return formula.Parameters.Count == 0
            ? $"{curve}.Of<{name}>()"
            : site.Owner.Section == Section.Analyses ? $"{curve}.Estimated<{name}>()"
            : $"{curve}.Of<{name}>([{string.Join(", ", formula.Parameters.Select(Argument))}])";
    }
}
