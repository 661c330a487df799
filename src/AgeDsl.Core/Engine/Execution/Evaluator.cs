using System.Runtime.InteropServices;

namespace AgeDsl.Core.Execution;

/// <summary>
/// One thread's workspace for a graph. Each term gets its array once. After that, setting inputs and running a
/// <see cref="Schedule"/> allocate nothing, and compute only what the changed inputs reach.
/// </summary>
internal sealed class Evaluator
{
    private readonly Dictionary<Term, Cells> places = [];
    private readonly Kernels kernels = new();

    // The same function of the same arrays is computed once, and the same constants are kept once.
    private readonly Dictionary<Subexpression, Cells> shared = [];
    private readonly Dictionary<SameItems<double>, Cells> constants = [];

    public Arena Arena { get; } = new();

    /// <summary>It advances whenever an input changes.</summary>
    public long Now { get; private set; }

    public Cells CellsOf(Term term)
    {
        if (!places.TryGetValue(term, out Cells? cells))
        {
            Evaluate(term);
            cells = places[term];
        }

        return cells;
    }

    /// <summary>The values under the present inputs. For anything that is repeated, make a schedule.</summary>
    public LabelledArray Evaluate(Term term)
    {
        bool IsStale(Term each) => !places.TryGetValue(each, out Cells? cells) || cells.CheckedAt < Now;

        List<Term> stale = [];
        HashSet<Term> seen = [];
        Traversal.Append(term, stale, each => IsStale(each) && seen.Add(each), each => each.Operands);
        foreach (Term each in stale)
        {
            Cells cells = Place(each);
            cells.Writer?.Refresh(Arena, cells.Places, Now);
            cells.CheckedAt = Now;
        }

        return new LabelledArray(term.Axes, places[term].Values.ToArray());
    }

    public double Number(Term term) => Evaluate(term).Values[0];

    public Watched Watch(Term term) => new(Schedule(term), places[term]);

    /// <summary>The work that these outputs need, in their order. What no input can change is done here and now.</summary>
    public Schedule Schedule(params IReadOnlyList<Term> outputs)
    {
        List<Term> needed = [];
        HashSet<Term> seen = [];
        int[] ends = new int[outputs.Count];
        for (int output = 0; output < outputs.Count; output++)
        {
            Traversal.Append(outputs[output], needed, seen.Add, term => term.Operands);
            ends[output] = needed.Count;
        }

        places.EnsureCapacity(needed.Count);
        Arena.Reserve(needed.Sum(term => term.Primitive is Slice || places.ContainsKey(term) ? 0L : term.Count));
        List<Cells> written = [];
        HashSet<Cells> listed = [];
        int next = 0;
        foreach (ref int end in ends.AsSpan())
        {
            for (; next < end; next++)
            {
                Cells cells = Place(needed[next]);
                if (needed[next].Dependence == Dependence.None)
                {
                    cells.Writer?.Refresh(Arena, cells.Places, Now);
                }
                else if (cells.Writer is not null && listed.Add(cells))
                {
                    written.Add(cells);
                }
            }

            end = written.Count;
        }

        return new Schedule(this, Tape.Of(written), ends);
    }

    /// <summary>Gives an input new values. Values that it has already change nothing.</summary>
    public void Set(Cells input, ReadOnlySpan<double> values)
    {
        if (!MemoryMarshal.AsBytes(values).SequenceEqual(MemoryMarshal.AsBytes(input.Values)))
        {
            values.CopyTo(input.Values);
            Arena.ChangedAt[input.Place.Array] = ++Now;
        }
    }

    /// <summary>The same for several inputs, whose values follow one another.</summary>
    public void Set(Cells[] inputs, ReadOnlySpan<double> values)
    {
        foreach (Cells input in inputs)
        {
            Set(input, values[..input.Count]);
            values = values[input.Count..];
        }
    }

    public void Set(Cells input, int cell, double value)
    {
        input.Values[cell] = value;
        Arena.ChangedAt[input.Place.Array] = ++Now;
    }

    // Its operands must have their places.
    private Cells Place(Term term)
    {
        if (!places.TryGetValue(term, out Cells? cells))
        {
            cells = term.Primitive switch
            {
                Constant constant => Shared(constant.Values),
                Input input => Holding(input.Start, term.IsVariable),
                Slice slice => places[term.Operands[0]].Slice(slice.Offset, term.Count),
                _ => Computed(term),
            };
            places[term] = cells;
        }

        return cells;
    }

    private Cells Holding(double[] values, bool isVariable)
    {
        var cells = new Cells(Arena, Arena.Add(values.Length, isVariable, writtenAt: 0));
        values.CopyTo(cells.Values);
        return cells;
    }

    private Cells Shared(double[] values)
    {
        ref Cells? cells = ref CollectionsMarshal.GetValueRefOrAddDefault(constants, new SameItems<double>(values), out _);
        return cells ??= Holding(values, isVariable: false);
    }

    private Cells Computed(Term term)
    {
        var own = new Place[term.Operands.Length + 1];
        for (int operand = 0; operand < term.Operands.Length; operand++)
        {
            own[operand + 1] = places[term.Operands[operand]].Place;
        }

        Kernel kernel = kernels.For(term);
        ref Cells? cells = ref CollectionsMarshal.GetValueRefOrAddDefault(shared, new Subexpression(kernel, term.Count, own), out bool isKnown);
        if (!isKnown)
        {
            own[0] = Arena.Add(term.Count, term.IsVariable, Arena.NeverWritten);
            cells = new Cells(Arena, own[0]) { Writer = kernel, Places = own };
        }

        return cells!;
    }

    /// <param name="Places">The first is the result's, and does not count.</param>
    private readonly record struct Subexpression(Kernel Kernel, int Count, Place[] Places)
    {
        public bool Equals(Subexpression other) => Kernel == other.Kernel && Count == other.Count && Places.AsSpan(1).SequenceEqual(other.Places.AsSpan(1));

        public override int GetHashCode() => Places.Length > 1 ? HashCode.Combine(Kernel, Places[1].Offset, Places[^1].Offset) : 0;
    }
}
