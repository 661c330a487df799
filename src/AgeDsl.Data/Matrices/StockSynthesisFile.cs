namespace AgeDsl.Data;

/// <summary>One definition of a Stock Synthesis ageing-error block: a row of means and a row of SDs, from age 0.</summary>
public sealed class StockSynthesisFile : DataFile<ErrorModel>
{
    /// <summary>Which definition to use, from 1. It may be left out when the block has only one.</summary>
    public int? Definition { get; init; }

    private protected override ErrorModel Read(SourceFile source)
    {
        List<Cell[]> rows = [.. TableLayout.Grid(source).Select(row => row.Where(cell => !cell.IsEmpty).SkipWhile(cell => cell.Number is null).ToArray())];
        Position start = Position.Start;
        rows.RemoveAll(row => row.Length < 2);
        if (rows.Count % 2 == 1 && rows[0].Select(cell => cell.Age ?? -1).SequenceEqual(Enumerable.Range(0, rows[0].Length)))
        {
            rows.RemoveAt(0);
        }

        int definitions = rows.Count / 2;
        if (definitions == 0 || rows.Count % 2 == 1)
        {
            throw source.Refuse(Catalogue.MalformedTable, start,
                Invariant($"A block has a row of means and a row of SDs for each definition, but this has {rows.Count} rows."));
        }

        if ((Definition ?? (definitions == 1 ? 1 : 0)) is var chosen && (chosen < 1 || chosen > definitions))
        {
            throw source.Refuse(Catalogue.MalformedTable, start, Invariant($"The block has {definitions} definition(s). Choose one with 'definition'."));
        }

        (Cell[] means, Cell[] sds) = (rows[(2 * chosen) - 2], rows[(2 * chosen) - 1]);
        if (means.Length != sds.Length)
        {
            throw source.Refuse(Catalogue.SizeMismatch, sds[0].Position, Invariant($"There are {means.Length} means but {sds.Length} SDs."));
        }

        foreach (Cell cell in means.Where(cell => cell.Number is null).Concat(sds.Where(cell => cell.Number is not >= 0)))
        {
            source.Report(Catalogue.InvalidCell, cell.Position, $"{Quote(cell.Text)} is not a mean age, or an SD of 0 or more.");
        }

        source.Remark(Invariant($"Definition {chosen} of {definitions}, for ages 0..{means.Length - 1}. Half a year is taken off its means."));
        return new CurveErrorModel
        {
            Name = Name,
            Note = Note,

            // Stock Synthesis states the mean at mid-year, and a negative mean stands for an unbiased one.
            Mean = Curve.ByAge(0, [.. means.Select((cell, age) => cell.Number >= 0 ? cell.Number.Value - 0.5 : age)]),
            Sd = Curve.ByAge(0, [.. sds.Select(cell => cell.Number ?? 0)]),
            DefinedAges = new AgeRange(0, means.Length - 1),
        };
    }
}
