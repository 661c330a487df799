using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace AgeDsl.Runner;

/// <summary>One entry under <c>expect</c>.</summary>
/// <param name="Path">Keys and list indexes within the analysis's results, joined by dots.</param>
public sealed record Expectation(string Path, Place Place)
{
    /// <summary>A number, a word or <c>null</c>, as written.</summary>
    public required string Value { get; init; }

    /// <summary>A number, or a percentage of the value. By default half a unit in the value's last written digit.</summary>
    public string? Tolerance { get; init; }

    public string? Source { get; init; }

    /// <summary>Why a miss is not a failure.</summary>
    public string? KnownDifference { get; init; }

    internal ExpectationOutcome Judge(JsonNode? result)
    {
        if (Parse(Value) is not { } expected || result?.GetValueKind() != JsonValueKind.Number)
        {
            string text = result?.ToString() ?? "null";
            return new ExpectationOutcome(Path, Value, text, "exact", text == Value, Source, KnownDifference);
        }

        double obtained = Parse(result.ToJsonString())!.Value;
        double room = Room(expected);

        // A figure exactly on the edge must not fail for its last bit.
        bool isMet = Math.Abs(obtained - expected) <= room * (1 + 1e-9);
        string tolerance = Tolerance ?? Format.Exact(room).Text;
        return new ExpectationOutcome(Path, Value, Shown(obtained, room), tolerance, isMet, Source, KnownDifference);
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
