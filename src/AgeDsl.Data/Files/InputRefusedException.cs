namespace AgeDsl.Data;

/// <summary>Input was refused. The message has a line for each mistake, as <c>FILE(LINE,COL): error AGEnnnn: text</c>.</summary>
public sealed class InputRefusedException : Exception
{
    internal InputRefusedException(params IReadOnlyList<Problem> problems)
        : base(string.Join(Environment.NewLine, problems)) => Problems = problems;

    internal IReadOnlyList<Problem> Problems { get; }
}
