namespace AgeDsl.Core;

/// <summary>An error model and the first year in which it holds.</summary>
public sealed record ErrorPeriod(int FirstYear, ErrorModel Model);

/// <summary>One error model after another. The earliest also holds before its first year.</summary>
public sealed record YearlyErrorModel : ErrorModel
{
    public required IReadOnlyList<ErrorPeriod> Periods { get; init; }

    internal override bool IsFitted => Periods.Any(period => period.Model.IsFitted);

    internal override bool IsUncertain => Periods.Any(period => period.Model.IsUncertain);

    internal override ErrorModel Draw(RandomStream random, AgeRange trueAges) => WithEach(model => model.Draw(random, trueAges));

    internal override ErrorModel With(string parameter, double value) => WithEach(model => model.With(parameter, value));

    internal override ErrorModel InForce(int? year)
    {
        if (year is null)
        {
            throw new UnusableInputException($"'{Name}' changes by year, but no year is given.");
        }

        ErrorPeriod[] inOrder = [.. Periods.OrderBy(period => period.FirstYear)];
        return (inOrder.LastOrDefault(period => period.FirstYear <= year) ?? inOrder[0]).Model.InForce(year);
    }

    internal override void Fill(AgeMatrix matrix, int? year) => InForce(year).Fill(matrix, year);

    private YearlyErrorModel WithEach(Func<ErrorModel, ErrorModel> change) =>
        this with { Periods = [.. Periods.Select(period => period with { Model = change(period.Model) })] };
}
