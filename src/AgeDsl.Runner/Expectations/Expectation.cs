using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace AgeDsl.Runner;

/// <summary>One entry under <c>expect</c>.</summary>
/// <param name="Path">Keys and list indexes within the analysis's results, joined by dots.</param>
public sealed record Expectation(string Path, Place Place)
{
    /// <summary>A number, a word or <c>null</c>, as written. Empty where a bound is expected.</summary>
    public string Value { get; init; } = "";

    /// <summary>A number, or a percentage of the value. By default half a unit in the value's last written digit.</summary>
    public string? Tolerance { get; init; }

    /// <summary>A number, or another path, that the result must exceed.</summary>
    public string? Above { get; init; }

    /// <summary>A number, or another path, that the result must stay under.</summary>
    public string? Below { get; init; }

    /// <summary>The conclusion that this tests. It holds if every expectation with the same words is met.</summary>
    public string? Claim { get; init; }

    /// <summary>What the report calls the result.</summary>
    public string? Label { get; init; }

    public string? Source { get; init; }

    /// <summary>Why a miss is not a failure.</summary>
    public string? KnownDifference { get; init; }

    /// <summary>Its own, and those of its bounds.</summary>
    internal IEnumerable<string> Paths => new[] { Above, Below }.OfType<string>().Where(bound => Parse(bound) is null).Prepend(Path);

    /// <param name="find">Gives the result at a path.</param>
    internal ExpectationOutcome Judge(Func<string, JsonNode?> find)
    {
        ExpectationOutcome outcome = Above is null && Below is null ? Match(find(Path)) : Compare(find);
        return outcome with { Claim = Claim, Label = Label, Source = Source, KnownDifference = KnownDifference };
    }

    private static double? NumberOf(JsonNode? result) => result?.GetValueKind() == JsonValueKind.Number ? Parse(result.ToJsonString()) : null;

    // Two routes to one number differ in their last digits, which must not pass for an effect.
    private static bool Exceeds(double? greater, double? lesser) =>
        greater is { } one && lesser is { } other && one - other > (1e-6 * Math.Abs(other)) + 1e-9;

    private static Bound? BoundOf(string? written, Func<string, JsonNode?> find) => written switch
    {
        null => null,
        _ when Parse(written) is { } number => new Bound(number, Path: null),
        _ => new Bound(NumberOf(find(written)), written),
    };

    // A result that does not exist is neither above nor below anything.
    private ExpectationOutcome Compare(Func<string, JsonNode?> find)
    {
        double? obtained = NumberOf(find(Path));
        Bound? above = BoundOf(Above, find);
        Bound? below = BoundOf(Below, find);
        bool isMet = (above is null || Exceeds(obtained, above.Value)) && (below is null || Exceeds(below.Value, obtained));
        return new ExpectationOutcome(Path, Format.Number(obtained).Text, isMet) { Above = above, Below = below };
    }

    private ExpectationOutcome Match(JsonNode? result)
    {
        if (Parse(Value) is not { } expected || NumberOf(result) is not { } obtained)
        {
            string text = result?.ToString() ?? "null";
            string shown = NumberOf(result) is { } number ? Format.Number(number).Text : text;
            return new ExpectationOutcome(Path, shown, text == Value) { Expected = Value, Tolerance = "exact", Published = Parse(Value) };
        }

        double room = Room(expected);

        // A figure exactly on the edge must not fail for its last bit.
        bool isMet = Math.Abs(obtained - expected) <= room * (1 + 1e-9);
        return new ExpectationOutcome(Path, Shown(obtained, room), isMet)
        {
            Expected = Value,
            Tolerance = Tolerance ?? Format.Exact(room).Text,
            Published = expected,
        };
    }

    private static double? Parse(string text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    private double Room(double expected) => Tolerance switch
    {
        null => 0.5 * Math.Pow(10, -Decimals()),
        [.. var percent, '%'] => Math.Abs(expected) * (Parse(percent) ?? 0) / 100,
        _ => Parse(Tolerance) ?? 0,
    };

    // To one digit more than the expected value or its tolerance has.
    private string Shown(double obtained, double room)
    {
        const int MostDecimals = 10;
        int decimalsOfRoom = room > 0 ? (int)Math.Ceiling(-Math.Log10(2 * room) - 1e-9) : 0;
        int decimals = Math.Max(Decimals(), decimalsOfRoom) + 1;
        return decimals > MostDecimals ? Format.Number(obtained, 6).Text : Format.Fixed(obtained, Math.Max(0, decimals)).Text;
    }

    private int Decimals()
    {
        const int LargestExponent = 400;
        string[] parts = Value.Split('e', 'E');
        int written = parts[0].Split('.') is [_, var fraction] ? fraction.Length : 0;
        double exponent = parts.Length > 1 ? Parse(parts[1]) ?? 0 : 0;
        return written - (int)Math.Clamp(exponent, -LargestExponent, LargestExponent);
    }
}
