namespace AgeDsl.Language;

/// <summary>Keys and rules that several shapes share.</summary>
internal static class CommonKeys
{
    public static readonly Key Note = new("note", TextType.Any, "It says where this comes from, or that it is assumed. The report prints it.");

    public static readonly Key Parameters = new(
        "parameters", new MapType(NumberType.Any, Names.ParameterFault), "It names numbers for formulas, which an analysis can vary.");

    public static readonly Key File = new("file", PathType.Any, "It is the file, relative to the scenario.", IsRequired: true);

    public static readonly Key Sheet = new("sheet", TextType.Any, "It names the sheet of a workbook, or the survey of a Lowestoft file.");

    /// <summary>Refuses each of <paramref name="others"/> that stands beside <paramref name="key"/>.</summary>
    public static void Exclude(this Block block, Scope scope, string key, params string[] others) => block.Exclude(scope.Problems, key, others);

    public static void Exclude(this Block block, ProblemList problems, string key, params string[] others)
    {
        foreach (Entry other in block.Entries.Where(entry => block.Has(key) && others.Contains(entry.Name)))
        {
            problems.Add(Catalogue.ConflictingKeys, other.Position, $"'{other.Name}' cannot be used together with '{key}'. Remove one of them.");
        }
    }

    /// <summary>Refuses keys that the chosen form would ignore.</summary>
    public static void RefuseForForm(this Block block, Scope scope, string form, IEnumerable<string> keys)
    {
        foreach (Entry unused in block.Entries.Where(entry => keys.Contains(entry.Name)))
        {
            scope.Problems.Add(Catalogue.ConflictingKeys, unused.Position, $"'{unused.Name}' has no meaning with the form '{form}'.");
        }
    }

    public static void Require(this Block block, Scope scope, string reason, params string[] keys)
    {
        foreach (string key in keys.Where(key => !block.Has(key)))
        {
            scope.Problems.Add(Catalogue.MissingKey, block.Position, $"{Quote(scope.Key)} needs the key '{key}' {reason}.");
        }
    }
}
