namespace AgeDsl.Data;

/// <summary>One definition of a Stock Synthesis ageing-error block: a row of means and a row of SDs, from age 0.</summary>
public sealed class StockSynthesisFile : DataFile<ErrorModel>
{
    private const double HalfYear = 0.5;

    /// <summary>Which definition to use, from 1. It may be left out when the block has only one.</summary>
    public int? Definition { get; init; }

    private protected override ErrorModel Read(IReadOnlyList<SourceFile> sources)
    {
        SourceFile source = sources[0];
        IReadOnlyList<AgeingDefinition> definitions = AgeingBlock.Read(source);
        int number = Definition ?? (definitions.Count == 1 ? 1 : 0);
        if (number < 1 || number > definitions.Count)
        {
            string message = Invariant($"The block has {definitions.Count} definition(s). Choose one with 'definition'.");
            throw source.Refuse(Catalogue.MalformedTable, definitions[0].Means[0].Position, message);
        }

        AgeingDefinition chosen = definitions[number - 1];
        Check(chosen);

        var ages = new AgeRange(0, chosen.Means.Length - 1);
        source.Remark(Invariant($"Definition {number} of {definitions.Count}, for ages {ages}. Half a year is taken off its means."));
        return new CurveErrorModel
        {
            Name = Name,
            Note = Note,
            Mean = Curve.ByAge(0, [.. chosen.Means.Select(WholeYearMean)]),
            Sd = Curve.ByAge(0, [.. chosen.Sds.Select(cell => cell.Number ?? 0)]),
            DefinedAges = ages,
        };
    }

    // Stock Synthesis states the mean at mid-year, and a mean of -1 or less stands for an unbiased one.
    private static double WholeYearMean(Cell cell, int age) => cell.Number > -1 ? cell.Number.Value - HalfYear : age;

    private static void Check(AgeingDefinition definition)
    {
        if (definition.Sds[0].Number < 0)
        {
            throw definition.Sds[0].Refuse(
                Catalogue.InvalidCell,
                "A negative SD has Stock Synthesis build this definition from parameters in its control file. "
                + "Copy the resulting means and SDs from its report instead.");
        }

        IEnumerable<Cell> faultyMeans = definition.Means.Where(cell => cell.Number is null);
        foreach (Cell cell in faultyMeans.Concat(definition.Sds.Where(cell => cell.Number is not >= 0)))
        {
            cell.Report(Catalogue.InvalidCell, $"{Quote(cell.Text)} is not a mean age, or an SD of 0 or more.");
        }

        if (!definition.IsPlausible)
        {
            definition.Means[0].Source.Warn(
                Invariant($"The definition from line {definition.Means[0].Line} does not look like means that rise ")
                + "with age from about 0.5, followed by their SDs. Check that the block starts at age 0, and is whole.");
        }
    }
}
