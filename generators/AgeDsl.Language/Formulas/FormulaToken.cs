using System.Text.RegularExpressions;

namespace AgeDsl.Language;

internal enum TokenKind { Number, Name, Symbol, End }

internal sealed record FormulaToken(TokenKind Kind, string Text, int Offset)
{
    private static readonly Regex Pattern = new(
        @"(?<number>([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?)|(?<name>[\p{L}_][\p{L}0-9_]*(\.[\p{L}_][\p{L}0-9_]*)?)|[<>=!]=|\*\*|\S",
        RegexOptions.ExplicitCapture);

    public string Description => Kind == TokenKind.End ? "the end of the formula" : Quote(Text);

    public static Queue<FormulaToken> Split(string formula)
    {
        IEnumerable<FormulaToken> tokens = Pattern.Matches(formula).Cast<Match>().Select(match => new FormulaToken(KindOf(match), match.Value, match.Index));
        return new Queue<FormulaToken>(tokens.Append(new FormulaToken(TokenKind.End, "", formula.Length)));
    }

    private static TokenKind KindOf(Match match) => match switch
    {
        _ when match.Groups["number"].Success => TokenKind.Number,
        _ when match.Groups["name"].Success => TokenKind.Name,
        _ => TokenKind.Symbol,
    };
}
