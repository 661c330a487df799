using System.Globalization;

namespace AgeDsl.Reports;

/// <summary>Puts the path of a result into words: "within reader: K, bias (%)".</summary>
internal sealed class ResultNames(IReadOnlyList<StudyOutcome> runs, Vocabulary words)
{
    // The key after one of these is a name of the user's.
    private static readonly string[] Collections = ["cases", "replicates", "estimators", "models", "readers", "stocks"];

    // An empty word marks a key that only groups others.
    private static readonly Dictionary<string, string> Known = new()
    {
        ["advice"] = "",
        ["harvest"] = "",
        ["at_mean"] = "",
        ["figures"] = "",
        ["series"] = "",
        ["reference"] = "with true ages",
        ["linf"] = "Linf",
        ["k"] = "K",
        ["f_max"] = "F max",
        ["f_01"] = "F0.1",
        ["f40"] = "F40",
        ["b40"] = "B40",
        ["sd"] = "SD",
        ["cv"] = "CV",
        ["ape"] = "APE",
        ["ssb"] = "spawning biomass",
        ["sd_on_age"] = "SD against age",
        ["sd_on_log_age"] = "SD of the log against log age",
        ["yield_at_f_max"] = "yield at F max",
        ["apparent_mortality"] = "apparent M",
        ["change_percent"] = "change in the catch limit (%)",
        ["selected_percent"] = "times chosen (%)",
    };

    public string Of(string path)
    {
        var keys = new Queue<string>(path.Split('.'));
        List<string> owners = [];
        List<string> quantity = [];
        if (runs[0].Parameters.Count > 0)
        {
            keys.Dequeue();
            owners.Add(words.LabelOf(runs[int.Parse(keys.Dequeue(), CultureInfo.InvariantCulture)]));
        }

        while (keys.TryDequeue(out string? key))
        {
            if (Collections.Contains(key) && keys.TryDequeue(out string? name))
            {
                owners.Add(words.Label(name));
            }
            else
            {
                (key == "reference" ? owners : quantity).Add(WordsFor(key));
            }
        }

        string subject = string.Join(", ", quantity.Where(word => word.Length > 0));
        return owners.Count == 0 ? subject : $"{subject} ({string.Join("; ", owners)})";
    }

    private string WordsFor(string key)
    {
        const string Percent = "_percent";
        if (Known.TryGetValue(key, out string? known))
        {
            return known;
        }

        if (int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int index))
        {
            return $"number {index + 1}";
        }

        return key.EndsWith(Percent, StringComparison.Ordinal) ? $"{words.Label(key[..^Percent.Length])} in %" : words.Label(key);
    }
}
