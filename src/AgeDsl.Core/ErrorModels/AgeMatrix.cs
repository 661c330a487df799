namespace AgeDsl.Core;

/// <summary>The chance of each read age given each true age. Always <c>[true, read]</c>, and each row sums to 1.</summary>
public sealed class AgeMatrix
{
    private readonly double[] cells;

    internal AgeMatrix(AgeRange trueAges, AgeRange readAges) =>
        (TrueAges, ReadAges, cells) = (trueAges, readAges, new double[trueAges.Count * readAges.Count]);

    public AgeRange TrueAges { get; }

    public AgeRange ReadAges { get; }

    public double this[int trueAge, int readAge] => ReadAges.Contains(readAge) ? Row(trueAge)[readAge - ReadAges.First] : 0;

    internal Span<double> Row(int trueAge) => cells.AsSpan((trueAge - TrueAges.First) * ReadAges.Count, ReadAges.Count);

    internal double[][] ToRows() => [.. TrueAges.ToArray().Select(trueAge => Row(trueAge).ToArray())];

    /// <summary>What an amount at each true age becomes at each read age.</summary>
    internal double[] Reread(IReadOnlyList<double> atTrueAge) =>
        [.. ReadAges.ToArray().Select(readAge => atTrueAge.Select((amount, index) => amount * this[TrueAges.First + index, readAge]).Sum())];
}
