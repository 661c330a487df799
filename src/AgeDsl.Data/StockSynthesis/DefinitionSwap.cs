using System.Text;
using AgeDsl.Data.Synthesis;

namespace AgeDsl.Data;

/// <summary>A Stock Synthesis data file with other ageing definitions. Only the bytes of their numbers change.</summary>
internal static class DefinitionSwap
{
    private const double Unbiased = -1;

    /// <param name="model">A model's folder, or its data file.</param>
    /// <param name="block">The new definitions: one for all, or one for each. Null for exact ages.</param>
    /// <param name="only">The number of the one definition to replace. Null for all.</param>
    public static byte[] Of(string model, SourceFile? block, int? only)
    {
        SourceFile file = DataFileOf(model);
        DataInput data = new DataReader(EntryReader.Of(file), retrospective: 0).ReadThroughDefinitions();
        if (data.Definitions.Count == 0 || only < 1 || only > data.Definitions.Count)
        {
            throw Refusal(file, Position.Start, Invariant($"This data file has {data.Definitions.Count} ageing definition(s){(only is null ? "" : $", so none is number {only}")}."));
        }

        List<Definition> old = only is { } number ? [data.Definitions[number - 1]] : data.Definitions;
        if (old.Find(definition => definition.IsFromParameters) is { } estimated)
        {
            throw Refusal(file, estimated.Sds[0].Position, "This definition comes from parameters of the control file, which would have to change too. Name another with --definition.");
        }

        double[][] replacements = block is null ? [Exact(data.OldestAge + 1)] : Read(block, old.Count, data.OldestAge);
        IEnumerable<(Entry, double)> changes =
            old.SelectMany((definition, index) => definition.Means.Concat(definition.Sds).Zip(replacements[index % replacements.Length]));
        return Replaced(file.Bytes, changes);
    }

    private static SourceFile DataFileOf(string model)
    {
        if (!Directory.Exists(model))
        {
            return SourceFile.Open(model);
        }

        var folder = new ModelFolder(model);
        EntryReader.Word name = Starter.Read(folder.Starter).DataFile;
        return folder.Open(name.Text, name.Position);
    }

    private static double[] Exact(int ages) => [.. Enumerable.Repeat(Unbiased, ages), .. Enumerable.Repeat(StockSynthesisForm.LeastSd, ages)];

    private static double[][] Read(SourceFile block, int wanted, int oldestAge)
    {
        IReadOnlyList<AgeingDefinition> definitions = AgeingBlock.Read(block);
        if (definitions.Count != 1 && definitions.Count != wanted)
        {
            throw Refusal(block, Position.Start, Invariant($"This block has {definitions.Count} definitions, but {wanted} are to be replaced. Give one for all, or one for each."));
        }

        foreach (AgeingDefinition definition in definitions)
        {
            if (definition.Means.Length != oldestAge + 1)
            {
                string message = Invariant($"This definition is for the ages 0..{definition.Means.Length - 1}, but the model needs 0..{oldestAge}. ")
                    + Invariant($"An analysis of kind 'export' with 'ages: 0..{oldestAge}' writes one.");
                throw Refusal(block, definition.Means[0].Position, message);
            }

            foreach (Cell cell in definition.Means.Where(mean => mean.Number is null).Concat(definition.Sds.Where(sd => sd.Number is not > 0)))
            {
                throw cell.Refuse(Catalogue.InvalidCell, $"{Quote(cell.Text)} is not a mean age, or an SD above 0.");
            }
        }

        return [.. definitions.Select(definition => definition.Means.Concat(definition.Sds).Select(cell => cell.Number!.Value).ToArray())];
    }

    private static byte[] Replaced(byte[] bytes, IEnumerable<(Entry Old, double Value)> changes)
    {
        List<byte> copy = [];
        int copied = 0;
        foreach ((Entry old, double value) in changes.Where(change => change.Old.Value != change.Value))
        {
            copy.AddRange(bytes.AsSpan(copied..old.Bytes.Start));
            copy.AddRange(Encoding.ASCII.GetBytes(YamlBlock.Number(value)));
            copied = old.Bytes.End.Value;
        }

        return [.. copy, .. bytes.AsSpan(copied)];
    }

    // What a scenario cannot import is no obstacle here, so it is not listed.
    private static InputRefusedException Refusal(SourceFile file, Position position, string message) =>
        new(new Problem(Catalogue.SizeMismatch, file.Path, position, message));
}
