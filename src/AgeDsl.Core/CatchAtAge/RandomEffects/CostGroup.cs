namespace AgeDsl.Core;

/// <summary>
/// Some components of an objective, whose second derivatives are found together. A catch at age joins only two random
/// effects where a whole year has dozens, so apart it needs only two passes. Components that rest on the same long
/// history are cheaper together.
/// </summary>
/// <param name="Terms">Those through which the effects reach it.</param>
/// <param name="Neighbours">For each effect, those with which it has a second derivative.</param>
internal sealed record CostGroup(Term Cost, HashSet<Term> Terms, int[][] Neighbours)
{
    // What it costs to run a term at all, in cells.
    private const int Overhead = 40;

    // There is at least one pass for each entry of the fullest row.
    private int Passes => Neighbours.Max(row => row.Length);

    private long Work => Passes * Terms.Sum(term => (long)term.Count + Overhead);

    public static List<CostGroup> AllOf(IEnumerable<Term> components, EffectLayout effects)
    {
        List<CostGroup> groups = [];
        foreach (CostGroup own in components.Select(component => Of(component, effects)).Where(own => own.Passes > 0))
        {
            int partner = groups.FindIndex(other => other.With(own).Work < other.Work + own.Work);
            if (partner < 0)
            {
                groups.Add(own);
            }
            else
            {
                groups[partner] = groups[partner].With(own);
            }
        }

        return groups;
    }

    private static CostGroup Of(Term cost, EffectLayout effects)
    {
        List<Term> terms = effects.Sparsity.Behind(cost);
        IEnumerable<int[]> meetings = effects.Sparsity.Meetings(terms).Distinct().DistinctBy(set => new SameItems<int>(set));
        return new CostGroup(cost, [.. terms], IndexSets.Neighbours(meetings, effects.Count));
    }

    private CostGroup With(CostGroup other) =>
        new(Cost + other.Cost, [.. Terms, .. other.Terms], [.. Neighbours.Zip(other.Neighbours, IndexSets.Union)]);
}
