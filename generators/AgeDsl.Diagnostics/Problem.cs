namespace AgeDsl.Diagnostics;

/// <summary>A position in a file. Lines and columns count from 1.</summary>
/// <param name="File">Set only within a file that a scenario includes, and relative to the scenario.</param>
internal readonly record struct Position(int Line, int Column, string? File = null)
{
    public static Position Start => new(1, 1);
}

/// <summary>One mistake, at its place.</summary>
internal sealed record Problem(Rule Rule, string File, Position Position, string Message)
{
    public string File { get; } = Position.File is null ? File : Paths.Beside(File, Position.File);

    public override string ToString() => $"{File}({Position.Line},{Position.Column}): error {Rule.Id}: {Message}";
}
