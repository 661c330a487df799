namespace AgeDsl.Core.Graph;

internal static class Traversal
{
    /// <summary>
    /// Adds a term and all that it rests on to <paramref name="ordered"/>, each after its operands. It does not
    /// recurse, because a long series of years makes a deep chain.
    /// </summary>
    /// <param name="isNew">Asked on the way down. It must say yes only once for a term.</param>
    public static void Append(Term root, List<Term> ordered, Func<Term, bool> isNew, Func<Term, Term[]> operandsOf)
    {
        if (!isNew(root))
        {
            return;
        }

        var path = new Stack<(Term Term, int Next)>();
        path.Push((root, 0));
        while (path.TryPop(out (Term Term, int Next) visit))
        {
            Term[] operands = operandsOf(visit.Term);
            int next = visit.Next;
            while (next < operands.Length && !isNew(operands[next]))
            {
                next++;
            }

            if (next == operands.Length)
            {
                ordered.Add(visit.Term);
                continue;
            }

            path.Push((visit.Term, next + 1));
            path.Push((operands[next], 0));
        }
    }

    public static bool RestsOn(Term term, Term input)
    {
        HashSet<Term> seen = [];
        Append(term, [], seen.Add, each => each.Operands);
        return seen.Contains(input);
    }

    /// <summary>The parameters on which a term depends.</summary>
    public static IEnumerable<Term> ParametersOf(Term term)
    {
        List<Term> ordered = [];
        HashSet<Term> seen = [];
        Append(term, ordered, each => each.IsVariable && seen.Add(each), each => each.Operands);
        return ordered.Where(each => each.Primitive is Input);
    }
}
