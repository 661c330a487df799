namespace AgeDsl.Core;

/// <summary>How the share of a group of read ages is divided among its single ages.</summary>
public enum GroupSpread
{
    /// <summary>A fish read within its own group is read at its true age. Other shares are divided evenly.</summary>
    KeepAge,

    /// <summary>Every share is divided evenly.</summary>
    Even,
}

/// <summary>Chances given outright, for single ages or for groups of ages.</summary>
public sealed record MatrixErrorModel : ErrorModel
{
    /// <summary>The ages of each row.</summary>
    public required IReadOnlyList<AgeRange> TrueAges { get; init; }

    /// <summary>The ages of each column.</summary>
    public required IReadOnlyList<AgeRange> ReadAges { get; init; }

    public required IReadOnlyList<IReadOnlyList<double>> Matrix { get; init; }

    public GroupSpread Spread { get; init; }

    /// <summary>False takes the rows as they stand, to reproduce an assessment that did.</summary>
    public bool Normalise { get; init; } = true;

    internal override AgeRange? OwnTrueAges => new(TrueAges[0].First, TrueAges[^1].Last);

    internal override AgeRange UsualReadAges(AgeRange trueAges) => new(ReadAges[0].First, ReadAges[^1].Last);

    internal override void Fill(AgeMatrix matrix, int? year)
    {
        foreach ((AgeRange trueGroup, IReadOnlyList<double> shares) in TrueAges.Zip(Matrix))
        {
            double total = Normalise ? shares.Sum() : 1;
            foreach (int trueAge in trueGroup.ToArray().Where(matrix.TrueAges.Contains))
            {
                foreach ((AgeRange readGroup, double share) in ReadAges.Zip(shares))
                {
                    AgeRange over = Spread == GroupSpread.KeepAge && readGroup.Contains(trueAge) ? new(trueAge, trueAge) : readGroup;
                    for (int readAge = over.First; readAge <= over.Last; readAge++)
                    {
                        matrix.Row(trueAge)[matrix.ReadAges.PooledIndex(readAge)] += share / total / over.Count;
                    }
                }
            }
        }
    }
}
