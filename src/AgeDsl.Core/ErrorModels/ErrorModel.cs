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

    /// <summary>The matrix with no upper limit on readings, for analyses that have no plus group.</summary>
    internal AgeMatrix ToOpenMatrix(AgeRange trueAges, int? year) =>
        ToMatrix(trueAges, trueAges with { Last = Math.Max(trueAges.Last, InForce(year).OldestReading(trueAges, year)) }, year);

    internal virtual ErrorModel InForce(int? year) => this;

    internal virtual AgeRange UsualReadAges(AgeRange trueAges) => trueAges;

    internal virtual int OldestReading(AgeRange trueAges, int? year) => UsualReadAges(trueAges).Last;

    internal abstract void Fill(AgeMatrix matrix, int? year);
}
