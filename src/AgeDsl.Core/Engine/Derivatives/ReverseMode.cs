namespace AgeDsl.Core.Derivatives;

/// <summary>From the graph of a single number, the graph of its gradient.</summary>
internal sealed class ReverseMode
{
    private readonly HashSet<Term> active;

    // What has come back to each term so far: for the whole of it, and for runs of its cells.
    private readonly Dictionary<Term, Term> wholes = [];
    private readonly Dictionary<Term, List<(int Offset, Term Adjoint)>> runs = [];

    private ReverseMode(HashSet<Term> active) => this.active = active;

    /// <summary>The derivative of <paramref name="output"/> in each cell of each input.</summary>
    public static Term[] Gradient(Term output, IReadOnlyList<Term> inputs)
    {
        List<Term> ordered = ActiveTerms.Between(inputs, [output]);
        var mode = new ReverseMode([.. ordered]);
        mode.Add(output, 1);
        for (int index = ordered.Count - 1; index >= 0; index--)
        {
            Term term = ordered[index];
            if (term.Primitive is not Input && mode.AdjointOf(term) is { } adjoint)
            {
                mode.PassBack(term, adjoint);
            }
        }

        return [.. inputs.Select(input => mode.AdjointOf(input) ?? Term.Zeros(input.Axes))];
    }

    private Term? AdjointOf(Term term)
    {
        Term? whole = wholes.GetValueOrDefault(term);
        if (!runs.TryGetValue(term, out List<(int Offset, Term Adjoint)>? parts))
        {
            return whole;
        }

        // One assembly for all the years, where a sum of padded rows would cost their number squared.
        List<(int Offset, Term Adjoint)> all = whole is null ? parts : [(0, whole), .. parts];
        var assemble = new Assemble([.. all.Select(part => part.Offset)]);
        return Term.Apply(assemble, term.Axes, [.. all.Select(part => part.Adjoint)]);
    }

    private void Add(Term term, Term adjoint) =>
        wholes[term] = wholes.TryGetValue(term, out Term? earlier) ? earlier + adjoint : adjoint;

    private void PassBack(Term term, Term adjoint)
    {
        if (term.Primitive is Slice slice)
        {
            runs.TryAdd(term.Operands[0], []);
            runs[term.Operands[0]].Add((slice.Offset, adjoint));
            return;
        }

        Term[] operands = ActiveTerms.OperandsOf(term);
        for (int operand = 0; operand < operands.Length; operand++)
        {
            if (active.Contains(operands[operand]) && ToOperand(term, operand, adjoint) is { } passed)
            {
                Add(operands[operand], passed);
            }
        }
    }

    private static Term? ToOperand(Term term, int operand, Term adjoint)
    {
        Axis[] axes = term.Operands[operand].Axes;
        return term.Primitive switch
        {
            Fused => adjoint,
            Gather gather => Term.Apply(new Scatter(gather.Cells), axes, adjoint),
            Scatter scatter => Term.Apply(new Gather(scatter.Cells), axes, adjoint),
            Assemble assemble => adjoint.Cells(assemble.Offsets[operand], axes),
            Cumulate cumulate => Term.Apply(new Cumulate(!cumulate.IsBackward), axes, adjoint),
            Product product when operand == 0 => ThroughProduct(product.ToLeft, axes, adjoint, term.Operands[1]),
            Product product => ThroughProduct(product.ToRight, axes, adjoint, term.Operands[0]),
            _ => Slopes.Of(term, operand) is { } slope ? new Link(adjoint, slope).Product.SumInto(axes) : null,
        };
    }

    private static Term ThroughProduct(ProductAdjoint rule, Axis[] axes, Term adjoint, Term other) => rule.IsAdjointFirst
        ? Term.Apply(rule.Product, axes, adjoint, other)
        : Term.Apply(rule.Product, axes, other, adjoint);
}
