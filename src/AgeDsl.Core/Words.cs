using System.Text.Json;

namespace AgeDsl.Core;

internal static class Words
{
    /// <summary>A choice as a scenario writes it.</summary>
    public static string Of(Enum choice) => JsonNamingPolicy.SnakeCaseLower.ConvertName(choice.ToString());
}
