namespace AgeDsl.Core;

/// <summary>The error matrix of one error model.</summary>
public sealed record MatrixStudy : Study<MatrixResult>
{
    public required ErrorModel ErrorModel { get; init; }

    /// <summary>The true ages. A given matrix has its own.</summary>
    public AgeRange? Ages { get; init; }

    public AgeRange? ReadAges { get; init; }

    public int? Year { get; init; }

    internal override void Check() => Build();

    internal override IEnumerable<string> Doubts() => Implausible.Of([ErrorModel], Build().TrueAges, Year);

    internal override MatrixResult Run(StudyContext context)
    {
        AgeMatrix matrix = Build();
        int[] trueAges = matrix.TrueAges.ToArray();
        int[] readAges = matrix.ReadAges.ToArray();
        double[] means = [.. trueAges.Select(trueAge => readAges.Sum(readAge => readAge * matrix[trueAge, readAge]))];
        return new MatrixResult
        {
            TrueAges = trueAges,
            ReadAges = readAges,
            Matrix = matrix.ToRows(),
            Correct = [.. trueAges.Select(age => matrix[age, age])],
            Mean = means,
            Sd = [.. trueAges.Zip(means, (trueAge, mean) => Math.Sqrt(readAges.Sum(readAge => Math.Pow(readAge - mean, 2) * matrix[trueAge, readAge])))],
        };
    }

    private AgeMatrix Build() => ErrorModel.ToMatrix(
        Ages ?? ErrorModel.InForce(Year).OwnTrueAges
            ?? throw new UnusableInputException($"'{ErrorModel.Name}' has no ages of its own. Give the analysis 'ages'."),
        ReadAges,
        Year);
}

public sealed record MatrixResult
{
    public required IReadOnlyList<int> TrueAges { get; init; }

    public required IReadOnlyList<int> ReadAges { get; init; }

    /// <summary>A row for each true age.</summary>
    public required IReadOnlyList<IReadOnlyList<double>> Matrix { get; init; }

    /// <summary>The chance that each true age is read correctly.</summary>
    public required IReadOnlyList<double> Correct { get; init; }

    /// <summary>The mean of each row's whole read ages, after pooling at the ends.</summary>
    public required IReadOnlyList<double> Mean { get; init; }

    public required IReadOnlyList<double> Sd { get; init; }
}
