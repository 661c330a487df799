namespace AgeDsl.Core.Assembly;

/// <summary>The biology and the fleets under which a stock lives. Each array has a term for each sex.</summary>
/// <param name="PerRecruit">Its fish at the start of the year, for each recruit.</param>
internal sealed record Conditions(Term[] Mortality, Term[] Weight, Term[] Spawning, Term[] PerRecruit, FleetPattern[] Fleets)
{
    public Conditions With(Func<Term, Term> change) => new(
        [.. Mortality.Select(change)],
        [.. Weight.Select(change)],
        [.. Spawning.Select(change)],
        [.. PerRecruit.Select(change)],
        [.. Fleets.Select(fleet => fleet.With(change))]);

    /// <param name="years">Of each sex.</param>
    public Term Spawners(IEnumerable<Step> years, double time) => Term.Total(years.Zip(Spawning, (year, each) => (year.NumbersAt(time) * each).Sum()));
}

/// <summary>All that a forecast takes from a fitted stock.</summary>
internal sealed record StockFuture
{
    public required Forecast Stated { get; init; }

    public required Axis Years { get; init; }

    public required Conditions OfBenchmarks { get; init; }

    /// <summary>By the years of the forecast, where they change.</summary>
    public required Conditions OfForecast { get; init; }

    /// <summary>By fleet, the shares of F.</summary>
    public required Term BenchmarkShares { get; init; }

    /// <inheritdoc cref="BenchmarkShares"/>
    public required Term ForecastShares { get; init; }

    /// <summary>The sum of the fleets' rates, as a mean over the forecast's fishing years.</summary>
    public required Term RecentRate { get; init; }

    /// <summary>By year, what multiplies the expected recruits.</summary>
    public required Term RecruitFactors { get; init; }

    /// <summary>The recruits of every year, unless they come from the curve.</summary>
    public required Term? SteadyRecruits { get; init; }

    /// <summary>For each year of the forecast.</summary>
    public required IReadOnlyList<YearPlan> Plans { get; init; }
}

/// <summary>What is settled in advance for one year.</summary>
/// <param name="Fleets">In the model's order.</param>
internal sealed record YearPlan(int Year, double Buffer, FleetPlan[] Fleets);

/// <summary>NaN stands for what is not stated.</summary>
internal sealed record FleetPlan(double DeadCatch, double Landings, double FishingMortality, double Cap, string? Group, double Allocation);
