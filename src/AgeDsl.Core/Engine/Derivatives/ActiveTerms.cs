namespace AgeDsl.Core.Derivatives;

internal static class ActiveTerms
{
    /// <summary>
    /// The terms through which some inputs reach some outputs, each after its operands. A fused term stands after
    /// its expansion, which is its only operand here.
    /// </summary>
    public static List<Term> Between(IReadOnlyCollection<Term> inputs, IEnumerable<Term> outputs)
    {
        Dependence least = inputs.Select(input => input.Dependence).DefaultIfEmpty(Dependence.Parameters).Min();
        List<Term> ordered = [];
        HashSet<Term> seen = [];
        foreach (Term output in outputs)
        {
            Traversal.Append(output, ordered, term => term.Dependence >= least && seen.Add(term), OperandsOf);
        }

        HashSet<Term> active = [.. inputs];
        Predicate<Term> isActive = active.Contains;
        foreach (Term term in ordered)
        {
            if (Array.Exists(OperandsOf(term), isActive))
            {
                active.Add(term);
            }
        }

        return ordered.FindAll(isActive);
    }

    public static Term[] OperandsOf(Term term) => term.Expansion is { } expansion ? [expansion] : term.Operands;
}
