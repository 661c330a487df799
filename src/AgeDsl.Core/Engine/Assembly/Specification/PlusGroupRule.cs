namespace AgeDsl.Core;

public enum PlusGroupForm
{
    /// <summary>All its fish are misread as if they had the model's last age.</summary>
    LastAge,

    /// <summary>Each of its fish is misread from its own age.</summary>
    Spread,
}

/// <summary>How the ageing error treats the fish of the plus group.</summary>
public sealed record PlusGroupRule
{
    public PlusGroupForm Form { get; init; }

    /// <summary>The true age that takes all older fish of a spread plus group. By default 5.4 / M.</summary>
    public int? OldestAge { get; init; }
}
