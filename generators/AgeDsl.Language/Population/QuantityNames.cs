using System.Text.RegularExpressions;

namespace AgeDsl.Language;

/// <summary>
/// The names that the quantities of a population model can have. Which of them it does have can depend on its data, so
/// a name that passes here is checked again when the model is built.
/// </summary>
internal sealed class QuantityNames(Block model)
{
    public static readonly string[] ModelKeys =
    [
        "natural_mortality", "weight", "catch_weight", "spawning_weight", "maturity", "length", "availability",
        "growth_linf", "growth_k", "growth_t0", "growth_sd", "first_year_f", "first_numbers",
        "recruitment_mean", "recruitment_sd", "recruitment_alpha", "recruitment_beta", "steepness", "capacity", "resilience",
        "recruits", "expected_recruits", "fecundity",
        "growth_young_length", "growth_old_length", "growth_shape", "growth_spread_young", "growth_spread_old",
        "recruitment_correlation", "recruitment_shift", "first_year_shift", "buffer",
        "survival_sd", "fishing_before_spawning", "natural_before_spawning", "rule",
    ];

    private static readonly string[] NamedParts = ["areas", "fleets", "surveys"];
    public static readonly string[] FleetKeys = ["catch", "catch_sd", "effort", "effort_sd", "catchability", "f", "earlier_f"];
    public static readonly string[] SurveyKeys = ["index", "cv", "sd", "extra_sd", "catchability", "power", "offset", "times"];
    public static readonly string[] AtAgeKeys = ["at_age", "at_age_sd", "at_age_scale", "at_age_correlation"];
    public static readonly string[] WalkKeys = ["f_sd", "f_correlation"];
    private static readonly string[] ForecastKeys = ["dead_catch", "landings", "f", "allocation"];
    private static readonly string[] OptionalKeys = ["retention", "discard_mortality", "weight"];
    private static readonly string[] CompositionKeys = ["sample_size", "pooling", "emphasis"];

    // What follows a key in the name of one of its parts, beside the name of a stock, an area, a gear or a sex.
    private static readonly Regex Part = new("^_((from|in|age)_[0-9]+|trend_[0-9]|(deviation|step)(_sd)?|[0-9]+)(?=_|$)");

    /// <summary>Each key as a case writes it.</summary>
    public IReadOnlyList<string> Keys => field ??=
    [
        .. ModelKeys,
        .. (model["recruitment"] as Block)?.EntriesOf("eras").Select(era => $"recruitment_{era.Name}_deviation") ?? [],
        .. (model["forecast"] as Block)?.EntriesOf("fleets").SelectMany(fleet => ForecastKeys.Select(key => $"{fleet.Name}_forecast_{key}")) ?? [],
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
        List<string> keys = [.. own, "emphasis", "availability", .. OptionalKeys.Where(key => gear?.Has(key) == true)];
        keys.AddRange(gear?.Has("at_age") == true ? AtAgeKeys : []);
        keys.AddRange(gear?.Has("fishing_at_age") == true ? WalkKeys : []);
        keys.AddRange(SelectivitySchema.QuantitiesOf(gear?["selectivity"] as Block).Select(key => $"selectivity{key}"));
        keys.AddRange(gear?["age_selectivity"] is Block ofAge ? SelectivitySchema.QuantitiesOf(ofAge).Select(key => $"age_selectivity{key}") : []);
        keys.AddRange(gear?.EntriesOf("samples").SelectMany(set => new[] { $"{set.Name}_theta", $"{set.Name}_beta" }) ?? []);
        foreach ((string key, string kind) in new[] { ("ages", "ages"), ("lengths", "lengths"), ("age_length_keys", "keys") })
        {
            keys.AddRange(gear?.Has(key) == true ? CompositionKeys.Select(each => $"{kind}_{each}") : []);
        }

        return keys.Select(key => $"{entry.Name}_{key}");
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
