using AgeDsl.Core.Graph;
using AgeDsl.Core.Observations;

namespace AgeDsl.Reports;

/// <summary>Simulated data as tables that another scenario can read.</summary>
internal static class SimulatedTables
{
    /// <summary>One for each series or composition.</summary>
    public static void AttachData(this Page page, IReadOnlyList<Observation> observations)
    {
        foreach ((Observation data, string fileLabel) in observations.Zip(AssessmentBlocks.Labels(observations.Select(each => each.Name))))
        {
            Table table = data.Sd is { } sd ? OfSeries(data, sd.Values) : OfComposition(data);
            page.Attach($"simulated.{fileLabel}", $"The simulated {page.Words.CompoundLabel(data.Name)}.", table);
        }
    }

    private static Table OfSeries(Observation data, double[] sds)
    {
        TableOf<Row> table = Labelled([.. data.Labels().Select((label, index) => new Row(label, index))]);
        table.With("value", row => Exact(data.Observed.Values[row.Sample]));
        table.With("sd", row => Exact(sds[row.Sample]));
        return table;
    }

    // A sample of both sexes takes a row for each.
    private static Table OfComposition(Observation data)
    {
        Axis bins = data.Layout?.Bins ?? data.Predicted.Axes[^1];
        IReadOnlyList<string?> sexes = data.Layout?.Sexes ?? [null];
        IEnumerable<Row> RowsOf(RowLabel label, int sample) =>
            sexes.Select((sex, index) => new Row(label with { Sex = sex ?? label.Sex }, sample, ((sample * sexes.Count) + index) * bins.Count));

        TableOf<Row> table = Labelled([.. data.Labels().SelectMany(RowsOf)]);
        table.With("n", row => Exact(data.Observed.Sizes[row.Sample]));
        foreach ((int bin, double label) in bins.Values.Index())
        {
            table.With(Exact(label).Text, row => Exact(data.Observed.Values[row.FirstCell + bin]));
        }

        return table;
    }

    private static TableOf<Row> Labelled(Row[] rows) => Table.Of(rows).WithLabels(row => row.Label);

    private sealed record Row(RowLabel Label, int Sample, int FirstCell = 0);
}

internal static class LabelColumns
{
    /// <summary>The columns that tell samples apart, under the names that a model reads.</summary>
    public static TableOf<TRow> WithLabels<TRow>(this TableOf<TRow> table, Func<TRow, RowLabel> labelOf) => table
        .With("year", row => Exact(labelOf(row).Year))
        .With("sex", row => labelOf(row).Sex ?? "")
        .With("length", row => IfAny(Exact(labelOf(row).Length)))
        .With("from_length", row => IfAny(Exact(labelOf(row).FromLength)))
        .With("to_length", row => IfAny(Exact(labelOf(row).ToLength)))
        .With("age", row => IfAny(Exact(labelOf(row).Age)));
}
