namespace AgeDsl.Language;

/// <summary>A checked value of a key, with the place where it was written.</summary>
internal abstract record Value(Position Position);

/// <summary>Stands for a value whose mistake is already reported, so that no second message follows from it.</summary>
internal sealed record InvalidValue(Position Position) : Value(Position);

internal sealed record NumberValue(Position Position, double Number) : Value(Position);

/// <param name="IsDataName">Whether it names something, such as a reader, that is known only once the data are read.</param>
internal sealed record TextValue(Position Position, string Text, bool IsDataName = false) : Value(Position);

internal sealed record FlagValue(Position Position, bool IsSet) : Value(Position);

/// <summary>One word of a fixed set, such as <c>gamma</c> of <c>reading_distribution</c>.</summary>
internal sealed record ChoiceValue(Position Position, string Set, string Word) : Value(Position);

/// <summary>A run of whole ages or years, both ends included.</summary>
internal sealed record RangeValue(Position Position, int First, int Last) : Value(Position)
{
    public int Count => Last - First + 1;

    public IReadOnlyList<double> Numbers => [.. Enumerable.Range(First, Count).Select(number => (double)number)];

    public override string ToString() => $"{First}..{Last}";
}

internal sealed record ListValue(Position Position, IReadOnlyList<Value> Items) : Value(Position);

/// <summary>Values under names of the user's choosing.</summary>
internal sealed record MapValue(Position Position, IReadOnlyList<Entry> Entries, bool AreDataNames = false) : Value(Position);

internal sealed record Entry(string Name, Position Position, Value Value);

/// <summary>The name of something declared in a top-level section.</summary>
internal sealed record ReferenceValue(Position Position, Section Section, string Name) : Value(Position);

/// <param name="IsCurve">Whether it may change with age, rather than being one number made of parameters.</param>
internal sealed record FormulaValue(Position Position, string Text, Expr Formula, bool IsCurve) : Value(Position)
{
    /// <summary>What a formula may use without declaring it.</summary>
    public static readonly IReadOnlyList<string> BuiltInVariables = ["age", "year"];

    public IReadOnlyList<string> Parameters => [.. Formula.Variables().Except(BuiltInVariables)];
}

/// <summary>A formula of a population model, which works on whole arrays.</summary>
/// <param name="Columns">The tables, and the columns such as <c>catch.tonnes</c>, that it names.</param>
internal sealed record TermValue(Position Position, string Text, Expr Formula, IReadOnlyList<string> Columns, IReadOnlyList<string> Parameters)
    : Value(Position)
{
    public IEnumerable<string> Tables => Columns.Select(column => column.Split('.')[0]).Distinct();
}

/// <summary>A curve given as one number for each age.</summary>
internal sealed record ByAgeValue(Position Position, int FirstAge, IReadOnlyList<double> Numbers) : Value(Position);

/// <summary>A numeric key of an analysis that takes its values from <c>vary</c>.</summary>
internal sealed record VariedValue(Position Position, Axis Axis) : Value(Position);
