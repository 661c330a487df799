namespace AgeDsl.Core.Derivatives;

/// <summary>Finds on which cells of some inputs each cell of a term can depend. A set of them is a rising array.</summary>
/// <param name="known">For each term, a set for each cell, or null if it depends on none. It starts with the inputs.</param>
internal sealed class Sparsity(Dictionary<Term, int[][]?> known)
{
    /// <param name="numbers">The number by which each cell of the inputs is known, one input after another.</param>
    public static Sparsity In(IEnumerable<Term> inputs, int[] numbers)
    {
        Dictionary<Term, int[][]?> known = [];
        int offset = 0;
        foreach (Term input in inputs)
        {
            known[input] = [.. numbers.Skip(offset).Take(input.Count).Select(number => new[] { number })];
            offset += input.Count;
        }

        return new Sparsity(known);
    }

    public int[][] Of(Term term)
    {
        List<Term> ordered = [];
        Traversal.Append(term, ordered, each => each.IsVariable && known.TryAdd(each, null), ActiveTerms.OperandsOf);
        foreach (Term each in ordered.Where(each => ActiveTerms.OperandsOf(each).Any(IsActive)))
        {
            known[each] = FromOperands(each);
        }

        return Known(term);
    }

    /// <summary>The terms through which the inputs reach this one.</summary>
    public List<Term> Behind(Term term)
    {
        Of(term);
        List<Term> ordered = [];
        HashSet<Term> seen = [];
        Traversal.Append(term, ordered, each => IsActive(each) && seen.Add(each), ActiveTerms.OperandsOf);
        return ordered;
    }

    /// <summary>Two inputs have a second derivative only if they meet in a curved function, and so in one of these sets.</summary>
    public IEnumerable<int[]> Meetings(IEnumerable<Term> terms) => terms.Where(IsCurved).SelectMany(Of);

    private static int[][] Empty(int count) => [.. Enumerable.Repeat<int[]>([], count)];

    private static int[][] Gathered(int[][] source, CellMap map, int count)
    {
        int[][] sets = Empty(count);
        foreach (CellRun run in map.Runs)
        {
            for (int step = 0; step < run.Length; step++)
            {
                sets[run.Start + step] = source[run.IsOneTarget ? run.Target : run.Target + step];
            }
        }

        return sets;
    }

    private static int[][] Scattered(int[][] source, CellMap map, int count)
    {
        int[][] sets = Empty(count);
        foreach (CellRun run in map.Runs)
        {
            if (run.IsOneTarget)
            {
                sets[run.Target] = IndexSets.Union([sets[run.Target], .. source.AsSpan(run.Start, run.Length)]);
            }
            else
            {
                AddTo(sets.AsSpan(run.Target), source.AsSpan(run.Start, run.Length));
            }
        }

        return sets;
    }

    private static int[][] Cumulated(int[][] source, bool isBackward)
    {
        int[][] sets = new int[source.Length][];
        int[] soFar = [];
        for (int step = 0; step < sets.Length; step++)
        {
            int cell = isBackward ? sets.Length - 1 - step : step;
            soFar = IndexSets.Union(soFar, source[cell]);
            sets[cell] = soFar;
        }

        return sets;
    }

    private static void AddTo(Span<int[]> sets, ReadOnlySpan<int[]> more)
    {
        // Neighbouring cells often join the same two sets.
        (int[] Left, int[] Right, int[] Union) last = ([], [], []);
        for (int cell = 0; cell < more.Length; cell++)
        {
            if (sets[cell] != last.Left || more[cell] != last.Right)
            {
                last = (sets[cell], more[cell], IndexSets.Union(sets[cell], more[cell]));
            }

            sets[cell] = last.Union;
        }
    }

    // For each batch and each row or column of a factor, all that its cells rest on.
    private static int[][] Lines(int[][] factor, int lines, int inner, bool isInnerLast)
    {
        int[][] sets = Empty(factor.Length / inner);
        for (int cell = 0; cell < factor.Length; cell++)
        {
            int line = isInnerLast ? cell / inner : (cell / (inner * lines) * lines) + (cell % lines);
            sets[line] = IndexSets.Union(sets[line], factor[cell]);
        }

        return sets;
    }

    private bool IsActive(Term term) => known.GetValueOrDefault(term) is not null;

    private int[][] Known(Term term) => known.GetValueOrDefault(term) ?? Empty(term.Count);

    private bool IsCurved(Term term) => term.Primitive switch
    {
        Map map => map.Function is not (MapFunction.Negate or MapFunction.NotNegative),
        Zip { Function: ZipFunction.Power } => true,
        Zip { Function: ZipFunction.Divide } => IsActive(term.Operands[1]),
        Zip { Function: ZipFunction.Multiply or ZipFunction.Chain } or Product => term.Operands.All(IsActive),
        _ => false,
    };

    private int[][]? FromOperands(Term term)
    {
        Term first = ActiveTerms.OperandsOf(term)[0];
        return term.Primitive switch
        {
            Fused or Map => known[first],
            Zip { Function: ZipFunction.Less } => null,
            Zip => Zipped(term),
            Slice slice => Known(first)[slice.Offset..(slice.Offset + term.Count)],
            Gather gather => Gathered(Known(first), gather.Cells, term.Count),
            Scatter scatter => Scattered(Known(first), scatter.Cells, term.Count),
            Cumulate cumulate => Cumulated(Known(first), cumulate.IsBackward),
            Assemble assemble => Assembled(term, assemble.Offsets),
            Product product => Multiplied(term, product),
            _ => throw new UnusableInputException("The parameters of an error model cannot have random deviations."),
        };
    }

    private int[][] Zipped(Term term)
    {
        int[][] Repeated(Term operand)
        {
            int[][] own = Known(operand);
            return own.Length == term.Count ? own : Array.ConvertAll(CellMap.Offsets(term.Axes, operand.Axes, (_, _, index) => index), cell => own[cell]);
        }

        int[][][] operands = [.. term.Operands.Where(IsActive).Select(Repeated)];
        if (operands is [var only])
        {
            return only;
        }

        int[][] sets = [.. operands[0]];
        AddTo(sets, operands[1]);
        return sets;
    }

    private int[][] Assembled(Term term, int[] offsets)
    {
        int[][] sets = Empty(term.Count);
        foreach ((Term piece, int offset) in term.Operands.Zip(offsets))
        {
            AddTo(sets.AsSpan(offset), Known(piece));
        }

        return sets;
    }

    private int[][] Multiplied(Term term, Product product)
    {
        int[][] rows = Lines(Known(term.Operands[0]), product.Rows, product.Inner, isInnerLast: product.Transposed != Transposed.Left);
        int[][] columns = Lines(Known(term.Operands[1]), product.Columns, product.Inner, isInnerLast: product.Transposed == Transposed.Right);
        int[][] sets = [.. rows.SelectMany(row => Enumerable.Repeat(row, product.Columns))];
        for (int row = 0; row < rows.Length; row++)
        {
            int batch = row / product.Rows;
            AddTo(sets.AsSpan(row * product.Columns), columns.AsSpan(batch * product.Columns, product.Columns));
        }

        return sets;
    }
}
