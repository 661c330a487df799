namespace AgeDsl.Core;

/// <summary>Error models in the form that assessment programs take.</summary>
public sealed record ExportStudy : Study<ExportResult>
{
    public required IReadOnlyList<ErrorModel> ErrorModels { get; init; }

    /// <summary>The ages of the assessment model.</summary>
    public required AgeRange Ages { get; init; }

    public int? Year { get; init; }

    /// <summary>In place of <see cref="Year"/>. A model gets a definition for each change within these years.</summary>
    public YearRange? Years { get; init; }

    internal override void Check() => Build();

    internal override IEnumerable<string> Doubts() =>
        Definitions().SelectMany(each => Implausible.Of([each.Model], Ages, each.Year)).Concat(Losses());

    internal override ExportResult Run(StudyContext context) => Build();

    internal ExportResult Build() => new()
    {
        Ages = Ages.ToArray(),
        Definitions = Definitions().ToDictionary(each => each.Name, each => Exported(each.Model, each.Year)),
    };

    /// <summary>Where the Stock Synthesis block differs from the models, in words.</summary>
    internal IEnumerable<string> Losses() =>
        Definitions().Select(each => StockSynthesisForm.Loss(each.Name, each.Model.InForce(each.Year), Ages, each.Year)).OfType<string>();

    private ExportedModel Exported(ErrorModel model, int? year)
    {
        StockSynthesisForm? form = StockSynthesisForm.Of(model.InForce(year), Ages, year);
        StockSynthesisForm? same = StockSynthesisForm.CanState(model.InForce(year)) ? form : null;
        return new ExportedModel(model.ToMatrix(Ages, Ages, year).ToRows(), same?.MidYearMean, same?.Sd) { Nearest = form };
    }

    private IEnumerable<Definition> Definitions() => ErrorModels.SelectMany(DefinitionsOf);

    private IEnumerable<Definition> DefinitionsOf(ErrorModel model)
    {
        if (Year is not null || (Years is null && model is not YearlyErrorModel))
        {
            return [new Definition(model.Name, model, Year)];
        }

        int[] changes = Years is { } years ? [.. Changes(model, years)] : [.. ((YearlyErrorModel)model).Periods.Select(period => period.FirstYear).Order()];
        return changes.Select(year => new Definition(changes.Length == 1 ? model.Name : Invariant($"{model.Name} from {year}"), model, year));
    }

    private IEnumerable<int> Changes(ErrorModel model, YearRange years)
    {
        double[] before = [];
        for (int year = years.First; year <= years.Last; year++)
        {
            double[] cells = [.. model.ToMatrix(Ages, Ages, year).ToRows().SelectMany(row => row)];
            if (!cells.SequenceEqual(before))
            {
                yield return year;
            }

            before = cells;
        }
    }

    private sealed record Definition(string Name, ErrorModel Model, int? Year);
}

public sealed record ExportResult
{
    public required IReadOnlyList<int> Ages { get; init; }

    public required IReadOnlyDictionary<string, ExportedModel> Definitions { get; init; }
}

/// <param name="Matrix">A row for each true age.</param>
/// <param name="MidYearMean">From age 0, as Stock Synthesis states it. Null unless readings are normal.</param>
public sealed record ExportedModel(IReadOnlyList<IReadOnlyList<double>> Matrix, IReadOnlyList<double>? MidYearMean, IReadOnlyList<double>? Sd)
{
    /// <summary>The same where readings are normal. Null for a given matrix.</summary>
    internal StockSynthesisForm? Nearest { get; init; }
}
