using System.Runtime.InteropServices;

namespace AgeDsl.Core.Execution;

/// <summary>
/// One thread's workspace for a graph. Each term gets its array once. After that, setting inputs and running a
/// <see cref="Schedule"/> allocate nothing, and compute only what the changed inputs reach.
/// </summary>
internal sealed class Evaluator
{
    private readonly Dictionary<Term, Cells> places = [];

    // The same function of the same arrays is computed once.
    private readonly Dictionary<Subexpression, Cells> shared = [];
    private readonly Dictionary<long, Cells> numbers = [];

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
            cells.Writer?.Refresh(Now);
            cells.CheckedAt = Now;
        }

        return new LabelledArray(term.Axes, places[term].Values.ToArray());
    }

    public double Number(Term term) => Evaluate(term).Values[0];

    public Watched Watch(Term term) => new(Schedule(term), places[term]);

    /// <summary>The work that these outputs need, in their order. What no input can change is done here and now.</summary>
    public Schedule Schedule(params IReadOnlyList<Term> outputs)
    {
        List<Kernel> kernels = [];
        HashSet<Kernel> listed = [];
        HashSet<Term> seen = [];
        List<Term> needed = [];
        int[] ends = new int[outputs.Count];
        for (int output = 0; output < outputs.Count; output++)
        {
            needed.Clear();
            Traversal.Append(outputs[output], needed, seen.Add, term => term.Operands);
            foreach (Term term in needed)
            {
                Kernel? writer = Place(term).Writer;
                if (term.Dependence == Dependence.None)
                {
                    writer?.Refresh(Now);
                }
                else if (writer is not null && listed.Add(writer))
                {
                    kernels.Add(writer);
                }
            }

            ends[output] = kernels.Count;
        }

        return new Schedule(this, [.. kernels], ends);
    }

    /// <summary>Gives an input new values. Values that it has already change nothing.</summary>
    public void Set(Cells input, ReadOnlySpan<double> values)
    {
        if (!MemoryMarshal.AsBytes(values).SequenceEqual(MemoryMarshal.AsBytes(input.Values)))
        {
            values.CopyTo(input.Values);
            input.Storage.ChangedAt = ++Now;
        }
    }

    public void Set(Cells input, int cell, double value)
    {
        input.Values[cell] = value;
        input.Storage.ChangedAt = ++Now;
    }

    // Its operands must have their places.
    private Cells Place(Term term)
    {
        if (!places.TryGetValue(term, out Cells? cells))
        {
            cells = NewCells(term);
            places[term] = cells;
        }

        return cells;
    }

    private Cells NewCells(Term term) => term.Primitive switch
    {
        Constant { Values: [var number] } when term.Axes.Length == 0 => Shared(number),
        Constant constant => new Cells(new Storage(constant.Values), 0, term.Count, isVariable: false),
        Input input => new Cells(new Storage([.. input.Start]), 0, term.Count, term.IsVariable),
        Slice slice => places[term.Operands[0]].Slice(slice.Offset, term.Count),
        Map or Zip => Shared(term),
        _ => Computed(term),
    };

    private Cells Shared(double number)
    {
        long bits = BitConverter.DoubleToInt64Bits(number);
        if (!numbers.TryGetValue(bits, out Cells? cells))
        {
            cells = new Cells(new Storage([number]), 0, 1, isVariable: false);
            numbers[bits] = cells;
        }

        return cells;
    }

    private Cells Shared(Term term)
    {
        var key = new Subexpression(term.Primitive, places[term.Operands[0]], places[term.Operands[^1]]);
        if (!shared.TryGetValue(key, out Cells? cells))
        {
            cells = Computed(term);
            shared[key] = cells;
        }

        return cells;
    }

    private Cells Computed(Term term)
    {
        var operands = new Cells[term.Operands.Length];
        for (int operand = 0; operand < operands.Length; operand++)
        {
            operands[operand] = places[term.Operands[operand]];
        }

        var storage = new Storage(new double[term.Count]) { ChangedAt = Storage.NeverWritten };
        var cells = new Cells(storage, 0, term.Count, term.IsVariable);
        cells.Writer = Kernels.For(term, cells, operands);
        return cells;
    }

    private sealed record Subexpression(Primitive Function, Cells First, Cells Last);
}
