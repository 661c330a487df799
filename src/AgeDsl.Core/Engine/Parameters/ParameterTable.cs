namespace AgeDsl.Core.Parameters;

/// <summary>The quantities of one model: what each is called, and which are estimated.</summary>
internal sealed class ParameterTable
{
    private readonly Dictionary<string, ParameterId> idsByLabel = [];
    private readonly HashSet<Term> spreads = [];

    /// <summary>In the order of a fit's coordinates, which is also their order in a shard.</summary>
    public List<EstimatedParameter> Estimated { get; } = [];

    /// <summary>Those that are integrated out.</summary>
    public List<EstimatedParameter> Random { get; } = [];

    /// <summary>Every name by which a case could replace a quantity.</summary>
    public IReadOnlyCollection<string> Labels => idsByLabel.Keys;

    /// <summary>The keys of gears and areas whose labels are also another quantity's.</summary>
    public HashSet<ParameterId> Clashes { get; } = [];

    public void Name(ParameterId id)
    {
        // A declared name may stand for the key that has its label.
        string label = id.Label;
        if (!idsByLabel.TryGetValue(label, out ParameterId? other) || other.Owner.Kind == OwnerKind.Declared)
        {
            idsByLabel[label] = id;
        }
        else if (other != id && id.Owner.Kind != OwnerKind.Declared)
        {
            ParameterId[] roots = [id.Root, other.Root];
            Clashes.UnionWith(roots.Where(root => root.Owner != Owner.Model && !root.IsQualified));
        }
    }

    /// <summary>Notes the parameters on which the SD of some deviations rests. A search treats them with care.</summary>
    public void MarkSpread(Term sd) => spreads.UnionWith(Traversal.ParametersOf(sd));

    public bool IsSpread(EstimatedParameter parameter) => spreads.Contains(parameter.Searched);
}
