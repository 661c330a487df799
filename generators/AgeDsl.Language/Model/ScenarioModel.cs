namespace AgeDsl.Language;

/// <summary>A top-level key under which things are declared by name.</summary>
internal sealed record Section(string Key, string Noun)
{
    public static readonly Section Species = new("species", "species");
    public static readonly Section Data = new("data", "data set");
    public static readonly Section ErrorModels = new("error_models", "error model");
    public static readonly Section Analyses = new("analyses", "analysis");

    public static readonly IReadOnlyList<Section> All = [Species, Data, ErrorModels, Analyses];
}

/// <summary>One name under <c>vary</c> and the values it takes.</summary>
internal sealed record Axis(string Name, Position Position, IReadOnlyList<double> Values);

internal sealed record Declaration(Section Section, string Name, Position Position, Block Body)
{
    /// <summary>Whether it can rest on a file or a fit, and so exists only within a run.</summary>
    public bool NeedsRun => Body.Has("by_year") || Body.Has("fitted") || Body.Has(SpeciesSchema.FittedGrowthKey);

    public IReadOnlyList<Axis> Axes => [.. Body.EntriesOf("vary").Where(entry => entry.Value is ListValue).Select(AxisOf)];

    private static Axis AxisOf(Entry entry)
    {
        IEnumerable<NumberValue> values = ((ListValue)entry.Value).Items.OfType<NumberValue>();
        return new Axis(entry.Name, entry.Position, [.. values.Select(value => value.Number)]);
    }
}

/// <summary>A scenario after checking: its own keys, and its declarations in file order.</summary>
internal sealed class ScenarioModel(Block root, IReadOnlyList<Declaration> declarations)
{
    private readonly Dictionary<(Section, string), Declaration> byName =
        declarations.ToDictionary(declaration => (declaration.Section, declaration.Name));

    public Block Root { get; } = root;

    public IReadOnlyList<Declaration> Declarations { get; } = declarations;

    public IEnumerable<Declaration> In(Section section) => Declarations.Where(declaration => declaration.Section == section);

    /// <summary>What a value refers to; null if it is no reference, or the declaration was refused.</summary>
    public Declaration? Resolve(Value? value) =>
        value is ReferenceValue reference && byName.TryGetValue((reference.Section, reference.Name), out Declaration? found) ? found : null;

    /// <summary>All that a declaration uses, directly or through others.</summary>
    /// <param name="through">Whether to follow what a used declaration uses in turn.</param>
    public IReadOnlyList<Declaration> UsedBy(Declaration user, Func<Declaration, bool> through)
    {
        List<Declaration> used = [];
        HashSet<(Section, string)> seen = [];
        var pending = new Queue<Declaration>([user]);
        while (pending.Count > 0)
        {
            foreach (Declaration next in pending.Dequeue().Body.References().Select(Resolve).OfType<Declaration>())
            {
                if (seen.Add((next.Section, next.Name)))
                {
                    used.Add(next);
                    if (through(next))
                    {
                        pending.Enqueue(next);
                    }
                }
            }
        }

        return used;
    }
}
