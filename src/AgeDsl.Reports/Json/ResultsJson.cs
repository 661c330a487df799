using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace AgeDsl.Reports;

/// <summary>The file results.json: every result at full precision.</summary>
internal static class ResultsJson
{
    public const string FileName = "results.json";
    public const int FormatVersion = 1;

    private const int FingerprintDigits = 12;

    private static readonly string[] OwnKeys = ["format", "scenario", "sha256"];

    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static JsonNode Of(IReadOnlyList<StudyOutcome> runs)
    {
        if (runs is [{ Parameters.Count: 0 } only])
        {
            return Of(only);
        }

        return new JsonObject { ["runs"] = new JsonArray([.. runs.Select(Of)]) };
    }

    /// <summary>Enough of a file's SHA-256 to tell that it was edited. Line endings do not count.</summary>
    public static string Fingerprint(string content) => Sha256(content.ReplaceLineEndings("\n"))[..FingerprintDigits];

    public static string Sha256(string text)
    {
        // A table can be too large to copy.
        using var hash = SHA256.Create();
        using (var writer = new StreamWriter(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write)))
        {
            writer.Write(text);
        }

        return Convert.ToHexStringLower(hash.Hash!);
    }

    /// <summary>Whether AgeDsl wrote this text, even if it has been damaged since.</summary>
    public static bool IsOwn(string text) => OwnKeys.All(key => text.Contains($"\"{key}\"", StringComparison.Ordinal));

    public static string Write(ScenarioOutcome scenario, IReadOnlyList<Section> sections, IReadOnlyDictionary<string, string> files)
    {
        IReadOnlyList<Claim> claims = Claim.AllOf(sections);
        var root = new JsonObject
        {
            ["format"] = FormatVersion,
            ["scenario"] = new JsonObject { ["file"] = scenario.FileName, ["sha256"] = scenario.Hash, ["seed"] = scenario.Seed },
            ["inputs"] = Object(scenario.Inputs, input => input.Name, Of),
            ["notes"] = Texts(Section.NotesOf(sections)),
            ["claims"] = Object(claims, claim => claim.Text, claim => claim.Holds),
            ["words"] = Object(sections, section => section.Name, section => WordsOf(section.Page)),
            ["files"] = Object(files.OrderBy(file => file.Key, StringComparer.Ordinal), file => file.Key, file => Fingerprint(file.Value)),
            ["analyses"] = Object(scenario.Analyses, analysis => analysis.Name, analysis => analysis.Results.DeepClone()),
        };
        var text = new StringBuilder();
        Append(text, root, indent: "");
        return text.Append('\n').ToString();
    }

    /// <summary>Those of the files that were written beside this results.json. Null if it is missing or damaged.</summary>
    public static Dictionary<string, string>? FingerprintsIn(string path)
    {
        if (new FileInfo(path) is not { Exists: true, LinkTarget: null, Length: > 0 })
        {
            return null;
        }

        try
        {
            using var results = JsonDocument.Parse(File.ReadAllText(path));
            return results.RootElement.GetProperty("files").EnumerateObject().ToDictionary(file => file.Name, file => file.Value.ToString());
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException or KeyNotFoundException
            or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static JsonObject Of(InputRecord input) => new() { ["file"] = input.File, ["sha256"] = input.Hash };

    private static JsonObject WordsOf(Page page) => new()
    {
        ["findings"] = Texts(page.Findings),
        ["warnings"] = Texts(page.Warnings),
        ["assumptions"] = Object(page.Assumptions, stated => stated.Key, stated => stated.Value),
    };

    private static JsonObject Of(StudyOutcome run)
    {
        JsonObject result = JsonSerializer.SerializeToNode(run.Result, run.Result.GetType(), ResultTypes.Default)!.AsObject();
        if (run.Parameters.Count > 0)
        {
            result.Insert(0, "parameters", Object(run.Parameters, parameter => parameter.Key, parameter => parameter.Value));
        }

        return result;
    }

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    private static JsonObject Object<TItem>(IEnumerable<TItem> items, Func<TItem, string> key, Func<TItem, JsonNode?> value) =>
        new(items.Select(item => KeyValuePair.Create(key(item), value(item))));

    // A list of numbers stays on one line, so that a diff of the file is short.
    private static void Append(StringBuilder text, JsonNode? node, string indent)
    {
        static bool IsNumber(JsonNode? item) => item?.GetValueKind() is null or JsonValueKind.Number;

        if (node is JsonObject { Count: > 0 } members)
        {
            AppendLines(text, "{}", members.Select(member => ($"\"{JsonEncodedText.Encode(member.Key, Readable.Encoder)}\": ", member.Value)), indent);
        }
        else if (node is JsonArray items && !items.All(IsNumber))
        {
            AppendLines(text, "[]", items.Select(item => ("", item)), indent);
        }
        else
        {
            text.Append(node?.ToJsonString(Readable) ?? "null");
        }
    }

    private static void AppendLines(StringBuilder text, string brackets, IEnumerable<(string Lead, JsonNode? Value)> lines, string indent)
    {
        string inner = indent + "  ";
        char separator = brackets[0];
        foreach ((string lead, JsonNode? value) in lines)
        {
            text.Append(separator).Append('\n').Append(inner).Append(lead);
            Append(text, value, inner);
            separator = ',';
        }

        text.Append('\n').Append(indent).Append(brackets[1]);
    }
}
