namespace AgeDsl.Core;

/// <summary>How fish of each true age are read.</summary>
public abstract record ErrorModel
{
    private protected ErrorModel()
    {
    }

    public required string Name { get; init; }

    public string? Note { get; init; }

    /// <summary>The true ages that the model is limited to, if it is.</summary>
    internal virtual AgeRange? OwnTrueAges => null;

    internal virtual bool IsFitted => false;

    /// <summary>Whether it is an estimate whose uncertainty is to be carried through.</summary>
    internal virtual bool IsUncertain => false;

    /// <summary>The error matrix. The first and last read ages take the readings beyond them.</summary>
    /// <param name="readAges">By default a given matrix's own, and otherwise the true ages.</param>
    public AgeMatrix ToMatrix(AgeRange trueAges, AgeRange? readAges = null, int? year = null)
    {
        ErrorModel model = InForce(year);
        if (model.OwnTrueAges is { } own && !own.Contains(trueAges))
        {
            throw new UnusableInputException($"'{model.Name}' has rows for the true ages {own}, but the analysis needs {trueAges}.");
        }

        var matrix = new AgeMatrix(trueAges, readAges ?? model.UsualReadAges(trueAges));
        model.Fill(matrix, year);
        return matrix;
    }

    /// <summary>Read ages with no upper limit, for analyses that have no plus group.</summary>
    internal AgeRange OpenReadAges(AgeRange trueAges, int? year) =>
        trueAges with { Last = Math.Max(trueAges.Last, InForce(year).OldestReading(trueAges, year)) };

    internal virtual ErrorModel InForce(int? year) => this;

    /// <summary>The model as it might have been estimated from other readings.</summary>
    internal virtual ErrorModel Draw(RandomStream random, AgeRange trueAges) => this;

    /// <summary>The same with another value for a parameter of its formulas.</summary>
    internal virtual ErrorModel With(string parameter, double value) => this;

    internal virtual AgeRange UsualReadAges(AgeRange trueAges) => trueAges;

    internal virtual int OldestReading(AgeRange trueAges, int? year) => UsualReadAges(trueAges).Last;

    internal abstract void Fill(AgeMatrix matrix, int? year);
}
