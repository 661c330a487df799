namespace AgeDsl.Core.Derivatives;

/// <summary>From a graph, the graph of its directional derivative.</summary>
internal sealed class ForwardMode
{
    private readonly Dictionary<Term, Term> tangents;

    private ForwardMode(Dictionary<Term, Term> tangents) => this.tangents = tangents;

    /// <summary>How fast each output changes as each input moves along its direction.</summary>
    public static Term[] Tangents(IReadOnlyList<Term> outputs, IReadOnlyList<Term> inputs, IReadOnlyList<Term> directions)
    {
        var mode = new ForwardMode(inputs.Zip(directions).ToDictionary());
        foreach (Term term in ActiveTerms.Between(inputs, outputs))
        {
            if (term.Primitive is not Input && mode.TangentOf(term) is { } tangent)
            {
                mode.tangents[term] = tangent;
            }
        }

        return [.. outputs.Select(output => mode.Known(output) ?? Term.Zeros(output.Axes))];
    }

    // Null stands for a derivative that is 0 throughout, and costs nothing.
    private Term? Known(Term term) => tangents.GetValueOrDefault(term);

    private Term? TangentOf(Term term) => term.Primitive switch
    {
        Fused => Known(term.Expansion!),
        Gather or Scatter or Slice or Cumulate => OfLinear(term),
        Assemble assemble => OfAssembly(term, assemble),
        Zip { Function: ZipFunction.Subtract } when Array.TrueForAll(term.Operands, tangents.ContainsKey) =>
            tangents[term.Operands[0]] - tangents[term.Operands[1]],
        _ => SumOverOperands(term),
    };

    private Term? OfLinear(Term term) =>
        Known(term.Operands[0]) is { } tangent ? Term.Apply(term.Primitive, term.Axes, tangent) : null;

    private Term? OfAssembly(Term term, Assemble assemble)
    {
        List<int> offsets = [];
        List<Term> pieces = [];
        for (int operand = 0; operand < term.Operands.Length; operand++)
        {
            if (Known(term.Operands[operand]) is { } tangent)
            {
                offsets.Add(assemble.Offsets[operand]);
                pieces.Add(tangent);
            }
        }

        return pieces.Count == 0 ? null : Term.Apply(new Assemble([.. offsets]), term.Axes, [.. pieces]);
    }

    private Term? SumOverOperands(Term term)
    {
        Term? sum = null;
        for (int operand = 0; operand < term.Operands.Length; operand++)
        {
            if (Known(term.Operands[operand]) is { } tangent && Through(term, operand, tangent) is { } part)
            {
                sum = sum is null ? part : sum + part;
            }
        }

        return sum?.Over(term.Axes);
    }

    private static Term? Through(Term term, int operand, Term tangent) => term.Primitive switch
    {
        Product when operand == 0 => Term.Apply(term.Primitive, term.Axes, tangent, term.Operands[1]),
        Product => Term.Apply(term.Primitive, term.Axes, term.Operands[0], tangent),
        Partial => Elementwise.Chain(tangent, Slopes.OfPartial(term, operand)),
        _ => Slopes.Times(tangent, term, operand),
    };
}
