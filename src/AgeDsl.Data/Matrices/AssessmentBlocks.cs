using System.Globalization;
using System.Text;

namespace AgeDsl.Data;

/// <summary>Writes error models as the input of assessment programs.</summary>
internal static class AssessmentBlocks
{
    private const int LongestLabel = 40;
    private const char FirstAccented = '\u00c0';
    private const string Unaccented = "AAAAAAACEEEEIIIIDNOOOOO_OUUUUYTsaaaaaaaceeeeiiiidnooooo_ouuuuyty";

    /// <summary>The count of definitions, then for each a row of means and a row of SDs. Null if one is a given matrix.</summary>
    public static string? StockSynthesis(ExportResult export, IEnumerable<string> notes)
    {
        if (export.Definitions.Values.Any(model => model.Nearest is null))
        {
            return null;
        }

        StringBuilder block = Comments(notes);
        Comment(block, Invariant($"Ages 0 to {export.Ages[^1]}, which must be the model's Nages. Means are at mid-year."));
        Line(block, Invariant($"{export.Definitions.Count} #_N_ageerror_definitions"));
        foreach ((int index, (string name, ExportedModel model)) in export.Definitions.Index())
        {
            Comment(block, Invariant($"Definition {index + 1}: {name}{(model.Sd is null ? ", as the nearest normal readings" : "")}"));
            Row(block, model.Nearest!.MidYearMean, "0.######");
            Row(block, model.Nearest.Sd.Select(sd => Math.Max(sd, StockSynthesisForm.LeastSd)), "0.######");
        }

        return block.ToString();
    }

    /// <summary>A block of type data for each model. Casal2 wants each row to sum to 1 within 1e-5.</summary>
    public static string Casal2(ExportResult export, IEnumerable<string> notes)
    {
        StringBuilder block = Comments(notes);
        string ages = Invariant($"Ages {export.Ages[0]} to {export.Ages[^1]}");
        Comment(block, $"{ages}, which must be the model's min_age and max_age. A row is a true age.");
        foreach ((ExportedModel model, string label) in export.Definitions.Values.Zip(Labels(export.Definitions.Keys)))
        {
            Line(block, $"\n@ageing_error {label}\ntype data\ntable data");
            foreach (IReadOnlyList<double> row in model.Matrix)
            {
                Row(block, row, "0.#########");
            }

            Line(block, "end_table");
        }

        return block.ToString();
    }

    /// <summary>Distinct names of plain letters, fit for a label or a file name.</summary>
    public static IEnumerable<string> Labels(IEnumerable<string> names)
    {
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        foreach ((int index, string name) in names.Index())
        {
            string label = string.Concat(name.Take(LongestLabel).Select(Plain));
            yield return taken.Add(label) ? label : Invariant($"{label}-{index + 1}");
        }
    }

    private static char Plain(char letter)
    {
        if (char.IsAsciiLetterOrDigit(letter))
        {
            return letter;
        }

        int accented = letter - FirstAccented;
        return accented >= 0 && accented < Unaccented.Length ? Unaccented[accented] : '_';
    }

    private static StringBuilder Comments(IEnumerable<string> notes)
    {
        var block = new StringBuilder();
        foreach (string note in notes)
        {
            Comment(block, note);
        }

        return block;
    }

    // Casal2 also has block comments, which a user's text must not open.
    private static void Comment(StringBuilder block, string text)
    {
        static char Harmless(char letter) => char.IsControl(letter) || letter is '*' or '{' or '}' ? ' ' : letter;

        Line(block, "# " + string.Concat(text.Select(Harmless)));
    }

    private static void Row(StringBuilder block, IEnumerable<double> values, string format) =>
        Line(block, string.Join(' ', values.Select(value => value.ToString(format, CultureInfo.InvariantCulture))));

    private static void Line(StringBuilder block, string line) => block.Append(line).Append('\n');
}
