namespace AgeDsl.Diagnostics;

/// <summary>A position in a file. Lines and columns count from 1.</summary>
internal readonly record struct Position(int Line, int Column)
{
    public static Position Start => new(1, 1);
}

/// <summary>One mistake, at its place.</summary>
internal sealed record Problem(Rule Rule, string File, Position Position, string Message)
{
    public override string ToString() => $"{File}({Position.Line},{Position.Column}): error {Rule.Id}: {Message}";
}
