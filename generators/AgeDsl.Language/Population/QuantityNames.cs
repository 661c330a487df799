using System.Text.RegularExpressions;

namespace AgeDsl.Language;

/// <summary>
/// The names that the quantities of a population model can have. Which of them it does have can depend on its data, so
/// a name that passes here is checked again when the model is built.
/// </summary>
internal sealed class QuantityNames(Block model)
{
    private static readonly string[] ModelKeys =
    [
        "natural_mortality", "weight", "catch_weight", "spawning_weight", "maturity", "length", "availability",
        "growth_linf", "growth_k", "growth_t0", "growth_sd", "first_year_f", "first_numbers",
        "recruitment_mean", "recruitment_sd", "recruitment_alpha", "recruitment_beta", "steepness", "capacity", "resilience",
        "recruits", "expected_recruits", "fecundity",
    ];

    private static readonly string[] NamedParts = ["areas", "fleets", "surveys"];
    private static readonly string[] FleetKeys = ["catch", "catch_sd", "effort", "effort_sd", "catchability", "f"];
    private static readonly string[] SurveyKeys = ["index", "cv", "sd", "extra_sd", "catchability"];
    private static readonly string[] CompositionKeys = ["sample_size", "pooling", "emphasis"];

    // What follows a key in the name of one of its parts, beside the name of a stock, an area, a gear or a sex.
    private static readonly Regex Part = new("^_(from_[0-9]+|trend_[0-9]|(deviation|step)(_sd)?|[0-9]+)(?=_|$)");

    /// <summary>Each key as a case writes it.</summary>
    public IReadOnlyList<string> Keys => field ??=
    [
        .. ModelKeys,
        .. model.EntriesOf("areas").Select(area => $"{area.Name}_share"),
        .. model.EntriesOf("fleets").SelectMany(fleet => KeysOf(fleet, FleetKeys)),
        .. model.EntriesOf("surveys").SelectMany(survey => KeysOf(survey, SurveyKeys)),
    ];

    private IReadOnlyList<string> Strata => field ??=
    [
        .. model.Texts("stocks"),
        .. model.Texts("sexes"),
        .. NamedParts.SelectMany(model.EntriesOf).Select(entry => entry.Name),
    ];

    /// <summary>Whether it can name a key, one of <paramref name="others"/>, or a part of either.</summary>
    public bool Allow(string name, IEnumerable<string> others)
    {
        bool IsOf(string key) => name.StartsWith(key, StringComparison.Ordinal) && AreParts(name[key.Length..]);

        // A label that two keys would share starts with the kind of its owner.
        string[] kinds = ["", "fleet_", "survey_", "area_"];
        return others.Any(IsOf) || Keys.Any(key => kinds.Any(kind => IsOf(kind + key))) || AreRecruitmentDeviations(name);
    }

    private static IEnumerable<string> KeysOf(Entry entry, string[] own)
    {
        var gear = entry.Value as Block;
        List<string> keys = [.. own, "emphasis", "availability", .. SelectivityKeys(gear?["selectivity"] as Block)];
        foreach ((string key, string kind) in new[] { ("ages", "ages"), ("lengths", "lengths"), ("age_length_keys", "keys") })
        {
            keys.AddRange(gear?.Has(key) == true ? CompositionKeys.Select(each => $"{kind}_{each}") : []);
        }

        return keys.Select(key => $"{entry.Name}_{key}");
    }

    private static IEnumerable<string> SelectivityKeys(Block? curve)
    {
        string form = curve?.Has("formula") == true ? "free" : curve?.Word("form") ?? "logistic";
        return form == "free" ? ["selectivity"] : GearSchema.ParametersOf(form).Select(key => $"selectivity_{key}");
    }

    private bool AreRecruitmentDeviations(string name)
    {
        bool IsOf(string key) => name.StartsWith(key, StringComparison.Ordinal) && AreParts(name[key.Length..]);
        return name.Contains("_deviation") && (IsOf("recruitment") || IsOf("first_year"));
    }

    // It tracks every place that the parts can reach, since a stratum's name may hold an underscore.
    private bool AreParts(string suffix)
    {
        bool[] isReached = new bool[suffix.Length + 1];
        isReached[0] = true;
        for (int start = 0; start < suffix.Length; start++)
        {
            string rest = suffix[start..];
            IEnumerable<string> next = Strata.Select(label => $"_{label}").Append(Part.Match(rest).Value);
            foreach (string part in next.Where(part => isReached[start] && rest.StartsWith(part, StringComparison.Ordinal)))
            {
                isReached[start + part.Length] = true;
            }
        }

        return isReached[suffix.Length];
    }
}
