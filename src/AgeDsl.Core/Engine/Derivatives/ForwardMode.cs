namespace AgeDsl.Core.Derivatives;

/// <summary>From a graph, the graph of its directional derivative.</summary>
internal sealed class ForwardMode
{
    private readonly Dictionary<Term, Tangent> tangents = [];

    // The terms that only one other uses. A sum can take over the parts of their tangents.
    private readonly Dictionary<Term, bool> isUsedOnce = [];

    /// <summary>How fast each output changes as each input moves along its direction.</summary>
    public static Term[] Tangents(IReadOnlyList<Term> outputs, IReadOnlyList<Term> inputs, IReadOnlyList<Term> directions)
    {
        var mode = new ForwardMode();
        List<Term> active = ActiveTerms.Between(inputs, outputs);
        mode.CountUses(active, outputs);
        foreach ((Term input, Term direction) in inputs.Zip(directions))
        {
            mode.tangents[input] = new Tangent(direction);
        }

        foreach (Term term in active)
        {
            if (term.Primitive is not Input && mode.TangentOf(term) is { } tangent)
            {
                mode.tangents[term] = tangent;
            }
        }

        return [.. outputs.Select(output => mode.Known(output) ?? Term.Zeros(output.Axes))];
    }

    private static Link? Through(Term term, int operand, Term tangent) => term.Primitive switch
    {
        Product when operand == 0 => Link.Whole(Term.Apply(term.Primitive, term.Axes, tangent, term.Operands[1])),
        Product => Link.Whole(Term.Apply(term.Primitive, term.Axes, term.Operands[0], tangent)),
        _ => Slopes.Of(term, operand) is { } slope ? new Link(tangent, slope) : null,
    };

    private void CountUses(List<Term> active, IEnumerable<Term> outputs)
    {
        isUsedOnce.EnsureCapacity(active.Count);
        tangents.EnsureCapacity(active.Count);
        foreach (Term used in active.SelectMany(ActiveTerms.OperandsOf).Concat(outputs))
        {
            if (!isUsedOnce.TryAdd(used, true))
            {
                isUsedOnce[used] = false;
            }
        }
    }

    // Null stands for a derivative that is 0 throughout, and costs nothing.
    private Term? Known(Term term) => tangents.GetValueOrDefault(term)?.Value;

    private Tangent? TangentOf(Term term)
    {
        if (term.Primitive is not (Fused or Gather or Scatter or Slice or Cumulate or Assemble))
        {
            return SumOverOperands(term);
        }

        Term? whole = term.Primitive switch
        {
            Fused => Known(term.Expansion!),
            Assemble assemble => OfAssembly(term, assemble),
            _ => Known(term.Operands[0]) is { } tangent ? Term.Apply(term.Primitive, term.Axes, tangent) : null,
        };
        return whole is null ? null : new Tangent(whole);
    }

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

    private Tangent? SumOverOperands(Term term)
    {
        List<Link> links = [];
        for (int index = 0; index < term.Operands.Length; index++)
        {
            Term operand = term.Operands[index];
            if (!tangents.TryGetValue(operand, out Tangent? tangent))
            {
                continue;
            }

            bool isAbsorbed = Slopes.IsAddend(term, index) && operand.Count == term.Count && isUsedOnce[operand];
            if (isAbsorbed && tangent.Links is { } parts)
            {
                links.AddRange(parts);
            }
            else if (Through(term, index, tangent.Value) is { } link)
            {
                links.Add(link);
            }
        }

        return links.Count == 0 ? null : new Tangent(links, term.Axes);
    }

    /// <summary>A term, or the parts of a sum that becomes one when it is first needed.</summary>
    private sealed class Tangent(List<Link>? links, Axis[] axes)
    {
        public Tangent(Term value)
            : this(null, value.Axes) => Value = value;

        public List<Link>? Links => links;

        public Term Value { get => field ??= ChainSum.Of(links!, axes); private init; }
    }
}
