namespace AgeDsl.Core;

/// <summary>Inputs that are each well formed cannot be analysed together. The message is written for the user.</summary>
public sealed class UnusableInputException : Exception
{
    internal UnusableInputException(string message)
        : base(message)
    {
    }

    /// <summary>The name at fault, as the scenario writes it, so that the message can point there.</summary>
    internal string? Subject { get; init; }

    /// <summary>The cell at fault, where it is in a data file.</summary>
    internal (string File, int Line, int Column)? At { get; init; }

    /// <summary>What <see cref="Subject"/> could have been.</summary>
    internal IReadOnlyList<string>? Choices { get; init; }
}
