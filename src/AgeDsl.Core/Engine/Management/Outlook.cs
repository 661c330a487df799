using System.Text.Json.Serialization;

namespace AgeDsl.Core;

/// <summary>A stock's reference points and its future.</summary>
/// <param name="Benchmarks">By name: <c>unfished</c>, <c>spawning_ratio</c>, <c>msy</c>, and <c>biomass_ratio</c> or <c>target</c>.</param>
public sealed record Outlook(IReadOnlyDictionary<string, ReferencePoint> Benchmarks, IReadOnlyList<ForecastStep> Years)
{
    /// <summary>For the first of the years, by name.</summary>
    public IReadOnlyDictionary<string, CatchOption> CatchOptions { get; init; } = new Dictionary<string, CatchOption>();
}

/// <summary>An equilibrium. Its figures are undefined if no rate of fishing meets its target.</summary>
/// <param name="FishingMortality">In the same measure as the advice's.</param>
public sealed record ReferencePoint(double FishingMortality, double SpawningRatio, double Ssb, double Biomass, double Recruits, double DeadCatch, double Landings);

/// <param name="Depletion">Spawning biomass over the unfished one.</param>
/// <param name="IsTaken">False if the stock cannot give the catches that are asked of it.</param>
public sealed record ForecastStep(int Year, double Ssb, double Depletion, double OverfishingLimit, double DeadCatch, double Landings, bool IsTaken)
{
    /// <summary>From the estimates and from future recruitment.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SsbSe { get; init; }

    /// <inheritdoc cref="SsbSe"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? DeadCatchSe { get; init; }
}

/// <summary>One rate of fishing in the year of the advice, and what it leaves.</summary>
/// <param name="NextSsb">Spawning biomass in the year after, under the same rate.</param>
public sealed record CatchOption(double FishingMortality, double DeadCatch, double Ssb, double NextSsb);
