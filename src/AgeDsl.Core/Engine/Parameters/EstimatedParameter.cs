namespace AgeDsl.Core.Parameters;

/// <summary>One estimated number, or a series of them by year or age.</summary>
/// <param name="Family">Its label without the stock, area, gear or sex.</param>
/// <param name="Searched">Its coordinates, which are an input of the graph.</param>
internal sealed record EstimatedParameter(ParameterId Id, string Family, Term Searched, Transform Transform, SearchRange Range)
{
    /// <summary>The value from which each of its coordinates starts.</summary>
    public required double[] Starts { get; init; }

    /// <summary>The stage of a search from which it moves. Null unless it is stated.</summary>
    public int? Phase { get; init; }

    /// <summary>Whether it is the numbers or the F of a state-space model.</summary>
    public bool IsState { get; init; }

    public bool IsSeries => Searched.Axes.Length > 0;

    public IEnumerable<Slot> Slots
    {
        get
        {
            IEnumerable<string> names = [Id.Label];
            foreach (Axis axis in Searched.Axes)
            {
                names = [.. names.SelectMany(name => axis.Values.Select(label => Invariant($"{name}_{label}")))];
            }

            return names.Zip(Starts, (name, start) => new Slot(name, this, start));
        }
    }
}

/// <summary>Where a search starts and how far it may go, as values.</summary>
internal readonly record struct SearchRange(double Start, double Min, double Max);

/// <summary>One coordinate of a fit.</summary>
internal sealed record Slot(string Name, EstimatedParameter Parameter, double Start)
{
    public Transform Transform => Parameter.Transform;

    public SearchRange Range => Parameter.Range;
}
