namespace AgeDsl.Generator;

/// <summary>A gear that is an earlier one with a few keys changed, as YAML's merge keys write it.</summary>
internal sealed record Derivation(Entry Original, Block Changes);

/// <summary>Finds the parts of population models that stand more than once in a scenario.</summary>
/// <param name="spellOut">A value as code that shares nothing, by which equal values are known.</param>
internal sealed class Repetition(Func<Value, Site, string> spellOut)
{
    private const int FewestKeysInCommon = 3;

    // Anything shorter reads better where it is used.
    private const int ShortestShared = 80;

    private static readonly string[] SharedShapes = ["population_model", "model_case", "fleet", "survey", "composition", "selectivity"];

    private readonly HashSet<string> seen = [];
    private readonly HashSet<string> repeated = [];

    public string KeyOf(Block block, Site site) => $"{block.Shape.Name} {spellOut(block, site)}";

    public bool IsRepeated(Block block, Site site) => SharedShapes.Contains(block.Shape.Name) && repeated.Contains(KeyOf(block, site));

    /// <summary>Null unless several cases have these same parameters.</summary>
    public string? KeyOfRepeatedParameters(Block block, Site site) => ParametersKey(block, site) is { } key && repeated.Contains(key) ? key : null;

    /// <summary>Call it for every analysis before asking about any.</summary>
    public void Count(Value value, Site site)
    {
        if (value is Block block && IsFirstUse(block, site))
        {
            block.Entries.ToList().ForEach(entry => Count(entry.Value, site));
            if (ParametersKey(block, site) is { } key)
            {
                Note(key);
            }
        }

        if (value is MapValue map)
        {
            foreach ((Entry entry, Derivation? derivation) in Derivations(map, site))
            {
                Count(derivation is null ? entry.Value : derivation.Changes, site);
                if (derivation is not null)
                {
                    repeated.Add(KeyOf((Block)derivation.Original.Value, site));
                }
            }
        }
    }

    /// <summary>Each entry, with its derivation if it has one.</summary>
    public IEnumerable<(Entry Entry, Derivation? Derivation)> Derivations(MapValue map, Site site)
    {
        List<(Entry Entry, HashSet<string> Keys)> originals = [];
        foreach (Entry entry in map.Entries)
        {
            if (entry.Value is not Block { Shape.Name: "fleet" or "survey" } gear)
            {
                yield return (entry, null);
                continue;
            }

            string[] keys = [.. gear.Entries.Select(own => $"{own.Name} {spellOut(own.Value, site)}")];
            IEnumerable<Derivation?> possible = originals.Select(original => Derive(gear, keys, original.Entry, original.Keys));
            Derivation? nearest = possible.OfType<Derivation>().OrderBy(each => each.Changes.Entries.Count).FirstOrDefault();
            if (nearest is null)
            {
                originals.Add((entry, [.. keys]));
            }

            yield return (entry, nearest);
        }
    }

    private static Derivation? Derive(Block gear, string[] keys, Entry original, HashSet<string> originalKeys)
    {
        Entry[] changed = [.. gear.Entries.Where((_, index) => !originalKeys.Contains(keys[index]))];
        bool hasAllKeys = ((Block)original.Value).Entries.All(entry => gear.Has(entry.Name));
        int inCommon = keys.Length - changed.Length;
        bool isAlike = inCommon >= FewestKeysInCommon && inCommon > 2 * changed.Length;
        return hasAllKeys && isAlike ? new Derivation(original, gear with { Entries = changed }) : null;
    }

    private string? ParametersKey(Block block, Site site) =>
        block.Shape.Name == "model_case" && block["parameters"] is { } parameters ? $"parameters {spellOut(parameters, site)}" : null;

    private bool IsFirstUse(Block block, Site site) => !SharedShapes.Contains(block.Shape.Name) || Note(KeyOf(block, site));

    /// <returns>Whether it is to be written out here.</returns>
    private bool Note(string key)
    {
        bool isFirst = seen.Add(key) || key.Length < ShortestShared;
        if (!isFirst)
        {
            repeated.Add(key);
        }

        return isFirst;
    }
}
