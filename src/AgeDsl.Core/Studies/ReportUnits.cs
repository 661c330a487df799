namespace AgeDsl.Core;

/// <summary>The units that a report prints. Nothing is converted.</summary>
public sealed record ReportUnits
{
    public string? Length { get; init; }

    /// <summary>Of one fish, and of yield per recruit.</summary>
    public string? Weight { get; init; }

    /// <summary>Of catches and spawning biomass.</summary>
    public string? Biomass { get; init; }

    /// <summary>Of abundance and recruits.</summary>
    public string? Numbers { get; init; }
}
