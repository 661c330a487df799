using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace AgeDsl.Generator;

/// <summary>Turns users' names into identifiers. Only letters and digits pass, so no name can become code.</summary>
internal sealed class Identifiers(params IEnumerable<string> reserved)
{
    private readonly HashSet<string> taken = [.. reserved];

    public static string Pascal(string name)
    {
        string[] words = new string([.. name.Select(letter => char.IsLetterOrDigit(letter) ? letter : ' ')])
            .Split([' '], StringSplitOptions.RemoveEmptyEntries);
        string joined = string.Concat(words.Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
        return joined.Length == 0 || char.IsDigit(joined[0]) ? "_" + joined : joined;
    }

    public static string Camel(string name)
    {
        string pascal = Pascal(name);
        string camel = char.ToLowerInvariant(pascal[0]) + pascal[1..];
        return SyntaxFacts.GetKeywordKind(camel) == SyntaxKind.None ? camel : "@" + camel;
    }

    public bool IsTaken(string identifier) => taken.Contains(identifier);

    /// <summary>The identifier itself if it is free, and otherwise the same with a number.</summary>
    public string Claim(string identifier)
    {
        string free = identifier;
        for (int number = 2; !taken.Add(free); number++)
        {
            free = $"{identifier}_{number.ToString(CultureInfo.InvariantCulture)}";
        }

        return free;
    }
}
