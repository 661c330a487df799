namespace AgeDsl.Core.Management;

/// <summary>
/// Copies of some terms, as inputs of their own. What is built on the copies is a small graph, which can be run many
/// times without a look at the large one behind them.
/// </summary>
internal sealed class Snapshot(Evaluator evaluator)
{
    private readonly OrderedDictionary<Term, Term> copies = [];

    public IEnumerable<Term> Originals => copies.Keys;

    private Schedule Sources => field ??= evaluator.Schedule([.. copies.Keys]);

    private (Cells From, Cells To)[] Places => field ??= [.. copies.Select(copy => (evaluator.CellsOf(copy.Key), evaluator.CellsOf(copy.Value)))];

    /// <summary>Ask for every copy before the first <see cref="Take"/>.</summary>
    public Term Of(Term source)
    {
        if (source.Dependence == Dependence.None)
        {
            return source;
        }

        copies.TryAdd(source, Term.Data(source.Axes));
        return copies[source];
    }

    /// <summary>Under the present parameters.</summary>
    public void Take()
    {
        Sources.Run();
        foreach ((Cells from, Cells to) in Places)
        {
            evaluator.Set(to, from.Values);
        }
    }
}
