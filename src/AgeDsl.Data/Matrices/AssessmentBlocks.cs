using System.Globalization;

namespace AgeDsl.Data;

/// <summary>Writes error models as the input of assessment programs.</summary>
internal static class AssessmentBlocks
{
    // Stock Synthesis divides by the SD.
    private const double LeastSd = 0.001;

    /// <summary>The count of definitions, then for each a row of mid-year means and a row of SDs from age 0. Null unless all are normal.</summary>
    public static string? StockSynthesis(ExportResult export, IEnumerable<string> notes) => export.Definitions.Values.Any(model => model.Sd is null)
        ? null
        : Lines(
        [
            .. notes.Select(Comment),
            Comment(Invariant($"Ages 0 to {export.Ages[^1]}, which must be the model's Nages. Means are at mid-year.")),
            Invariant($"{export.Definitions.Count} #_N_ageerror_definitions"),
            .. export.Definitions.SelectMany((model, index) => new[]
            {
                Comment(Invariant($"Definition {index + 1}: {model.Key}")),
                Row(model.Value.MidYearMean!, "0.######"),
                Row(model.Value.Sd!.Select(sd => Math.Max(sd, LeastSd)), "0.######"),
            }),
        ]);

    /// <summary>A block of type data for each model. Casal2 wants each row to sum to 1 within 1e-5.</summary>
    public static string Casal2(ExportResult export, IEnumerable<string> notes) => Lines(
    [
        .. notes.Select(Comment),
        Comment(Invariant($"Ages {export.Ages[0]} to {export.Ages[^1]}, which must be the model's min_age and max_age. A row is a true age.")),
        .. export.Definitions.Zip(Labels(export.Definitions.Keys)).SelectMany(each => (string[])
            ["", $"@ageing_error {each.Second}", "type data", "table data", .. each.First.Value.Matrix.Select(row => Row(row, "0.#########")), "end_table"]),
    ]);

    /// <summary>Distinct names of plain letters, fit for a label or a file name.</summary>
    public static IEnumerable<string> Labels(IEnumerable<string> names)
    {
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        return names.Select((name, index) => new string([.. name.Take(40).Select(Plain)]) is var label && taken.Add(label)
            ? label
            : Invariant($"{label}-{index + 1}"));
    }

    // The table runs from U+00C0 to U+00FF.
    private static char Plain(char letter) => char.IsAsciiLetterOrDigit(letter) ? letter
        : letter is >= '\u00c0' and <= '\u00ff' ? "AAAAAAACEEEEIIIIDNOOOOO_OUUUUYTsaaaaaaaceeeeiiiidnooooo_ouuuuyty"[letter - 0xc0]
        : '_';

    // Casal2 also has block comments, which a user's text must not open.
    private static string Comment(string text) =>
        "# " + new string([.. text.Select(letter => char.IsControl(letter) || letter is '*' or '{' or '}' ? ' ' : letter)]);

    private static string Row(IEnumerable<double> values, string format) =>
        string.Join(' ', values.Select(value => value.ToString(format, CultureInfo.InvariantCulture)));

    private static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));
}
