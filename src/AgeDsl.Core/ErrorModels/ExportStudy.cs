namespace AgeDsl.Core;

/// <summary>Error models in the form that assessment programs take.</summary>
public sealed record ExportStudy : Study<ExportResult>
{
    public required IReadOnlyList<ErrorModel> ErrorModels { get; init; }

    /// <summary>The ages of the assessment model.</summary>
    public required AgeRange Ages { get; init; }

    public int? Year { get; init; }

    internal override void Check() => Build();

    internal override ExportResult Run(StudyContext context) => Build();

    internal ExportResult Build() => new() { Ages = Ages.ToArray(), Definitions = ErrorModels.ToDictionary(model => model.Name, Define) };

    private ExportedModel Define(ErrorModel model)
    {
        // Stock Synthesis starts at age 0 whatever the model's first age, so the ages below it repeat its SD and its bias.
        double[]? FromZero(Func<CurveErrorModel, int, int, double> value) =>
            model.InForce(Year) is CurveErrorModel { Distribution: ReadingDistribution.Normal } normal
            ? [.. Enumerable.Range(0, Ages.Last + 1).Select(age => value(normal, Math.Max(age, Ages.First), age))]
            : null;

        return new ExportedModel(
            model.ToMatrix(Ages, Ages, Year).ToRows(),
            FromZero((normal, known, age) => Math.Max(0, normal.Mean.At(known, Year) - known + age + 0.5)),
            FromZero((normal, known, _) => normal.Sd.At(known, Year)));
    }
}

public sealed record ExportResult
{
    public required IReadOnlyList<int> Ages { get; init; }

    public required IReadOnlyDictionary<string, ExportedModel> Definitions { get; init; }
}

/// <param name="Matrix">A row for each true age.</param>
/// <param name="MidYearMean">From age 0, as Stock Synthesis states it. Null unless readings are normal.</param>
public sealed record ExportedModel(IReadOnlyList<IReadOnlyList<double>> Matrix, IReadOnlyList<double>? MidYearMean, IReadOnlyList<double>? Sd);
