namespace AgeDsl.Core.Graph;

/// <summary>In the order in which a term's values are laid out: the last changes fastest.</summary>
internal enum Dimension { Year, Length, Age, Bin }

/// <summary>The rising years, lengths, ages or bins along one dimension of a term.</summary>
internal sealed record Axis(Dimension Dimension, double[] Values)
{
    public int Count => Values.Length;

    public double First => Values[0];

    public double Last => Values[^1];

    public static Axis Of(Dimension dimension, IEnumerable<int> values) =>
        new(dimension, [.. values.Select(value => (double)value)]);

    public static long CellsIn(ReadOnlySpan<Axis> axes)
    {
        long cells = 1;
        foreach (Axis axis in axes)
        {
            cells *= axis.Count;
        }

        return cells;
    }

    /// <summary>-1 if it is not there.</summary>
    public int IndexOf(double value) => Math.Max(-1, Array.BinarySearch(Values, value));

    public bool Contains(double value) => IndexOf(value) >= 0;

    /// <summary>The last value at or below this one, or else the first.</summary>
    public int PooledIndex(double value)
    {
        int index = Array.BinarySearch(Values, value);
        return index >= 0 ? index : Math.Max(0, ~index - 1);
    }

    public Axis Where(Func<double, bool> keeps) => this with { Values = [.. Values.Where(keeps)] };

    public Axis Only(double value) => this with { Values = [value] };

    public bool Equals(Axis? other) =>
        other is not null && Dimension == other.Dimension && (Values == other.Values || Values.AsSpan().SequenceEqual(other.Values));

    public override int GetHashCode() => HashCode.Combine(Dimension, Count);
}
