namespace AgeDsl.Core;

/// <summary>One fleet's fishing on the sexes whose catch is counted together.</summary>
internal sealed class FleetPart
{
    private readonly Fleet fleet;
    private readonly Term? landed;
    private readonly Dictionary<double, Term> exactRates = [];

    // F, or the share taken at the start of the year. Null where that share follows from the catch.
    private readonly Term? rate;

    public FleetPart(Fleet fleet, IReadOnlyList<Biology> sexes, ModelPoint at)
    {
        (this.fleet, Sexes) = (fleet, sexes);
        at = at.During(at.Years.Where(year => fleet.Years?.Contains(year) ?? true));
        landed = fleet.Catch is null ? null : (at with { AllowsGaps = fleet.IsDriven }).Checked($"{at.Gear}_catch", fleet.Catch, null, 0).Over(at.Years);
        if (at.Model.Likelihood.IsSimulated && !fleet.IsDriven && !(fleet.IsCatchExact && landed is not null))
        {
            throw new UnusableInputException(
                $"To be simulated, the fleet '{at.Gear}' needs an 'effort' or a 'fishing_mortality'. A 'catch' drives it only with 'timing: start_of_year' and no 'sd'.");
        }

        if (landed is null && !at.Model.Likelihood.IsSimulated)
        {
            throw new UnusableInputException($"The fleet '{at.Gear}' needs a 'catch'.");
        }

        Term? effort = fleet.Effort is null ? null : at.Checked($"{at.Gear}_effort", fleet.Effort, null, 0).Over(at.Years);
        at.Model.Audit.Series($"The catch of '{at.Gear}'", landed ?? 0, SeriesKind.Amount);
        at.Model.Audit.Series($"The effort of '{at.Gear}'", effort ?? 0, SeriesKind.Amount);
        At = at.During(at.Years.Where(year => (effort ?? landed)?.In(year).Values[0] != 0));
        if (at.Years.Values.FirstOrDefault(year => At.Years.IndexOf(year) < 0 && landed?.In(year).Values[0] > 0, -1) is >= 0 and var idle)
        {
            throw TableLookup.Blame(fleet.Effort?.Text, at, [(at.Years, idle)], Invariant($"The fleet '{at.Gear}' has a catch but no effort in {idle}."));
        }

        Selections = At.Years.Count == 0 ? [] : [.. sexes.Select(sex => GearSelection.Of(fleet, sex, At))];
        rate = At.Years.Count == 0 || fleet.IsCatchExact ? null : Rate(effort?.At(At.Years));
    }

    /// <summary>Its years are those in which it fishes.</summary>
    public ModelPoint At { get; }

    public IReadOnlyList<Biology> Sexes { get; }

    public GearSelection[] Selections { get; }

    public bool IsAtStart => fleet.Timing == CatchTiming.StartOfYear;

    /// <summary>The mean catch in numbers, roughly, from which the search takes the size of the stock.</summary>
    public double TypicalCatch => ((rate is null ? null : At.Model.Likelihood.Simulated(SeriesName)?.Values) ?? landed?.Values.ToArray() ?? [])
        .Where(double.IsFinite).DefaultIfEmpty().Average()
        / Vectors.Sum(UnitOf(0).Values) * UnitOf(0).Count;

    private string SeriesName => $"{At.Gear}_catch{(At.Sex is null ? "" : $"_{At.Sex}")}";

    /// <summary>F of one sex by year and age, over all the model's years.</summary>
    public Term Mortality(int sex) => (rate! * Selections[sex].AtAge).Over(At.Years, At.Ages).At(At.Model.Years);

    /// <summary>The share of each age that is taken at the start of a year, for each sex.</summary>
    public Term[] Taken(double year, Term[] numbers)
    {
        Term share = rate?.In(year)
            ?? (exactRates[year] = landed!.In(year) / Term.Total(
                numbers.Select((fish, sex) => (fish * Selections[sex].AtAge.In(year) * UnitOf(sex).In(year)).Sum())));
        return [.. Selections.Select(selection => share * selection.AtAge.In(year))];
    }

    /// <param name="exposed">For each sex, the numbers by year and age on which the rate acts.</param>
    public void Observe(Term[] exposed)
    {
        Term rates = rate ?? Reshaping.Stack(At.Years, [.. At.Years.Values.Select(year => exactRates[year])]);
        Encounter[] fish = [.. exposed.Select((numbers, sex) => new Encounter(rates * numbers.At(At.Years), Selections[sex], Sexes[sex]))];
        ModelPoint counted = At with { Years = At.Years.Where(year => landed is null || !double.IsNaN(landed.In(year).Values[0])) };
        if (rate is not null && counted.Years.Count > 0)
        {
            Term predicted = Term.Total(fish.Select((sex, index) => (sex.AtAge(counted.Years) * UnitOf(index).At(counted.Years)).Sum(Dimension.Age)));
            Term sd = counted.Checked($"{At.Gear}_catch_sd", fleet.Sd ?? Fleet.UsualSd, Quantity.Positive(0.1), double.Epsilon);
            At.Model.Audit.AtMost($"The SD of the log catch of '{At.Gear}'", sd, Implausible.HighestSpread);
            _ = fleet.Floor > 0 || landed is null ? null : counted.Checked($"{At.Gear}_catch", fleet.Catch, null, double.Epsilon);
            At.Model.Likelihood.AddSeries($"{At.Gear}_catch", SeriesName, DataKind.Catches, predicted, landed, sd, fleet, counted);
        }

        Compositions.Observe(fleet, fish, At);
    }

    private Term UnitOf(int sex) => fleet.Units == CatchUnits.Weight ? Sexes[sex].CatchWeight : 1;

    private Term Rate(Term? effort)
    {
        if (effort is null)
        {
            Quantity free = Quantity.Positive(IsAtStart ? 0.01 : 0.1, 1e-8, IsAtStart ? 1 : 10, ParameterKey.Sex, ParameterKey.Year);
            bool changes = fleet.FishingMortality is { Deviations: not null } or { RandomWalk: not null } or { Blocks: not null } or { Trend: not null };
            return At.Checked($"{At.Gear}_f", fleet.FishingMortality, changes ? free with { By = [ParameterKey.Sex] } : free, 0).Over(At.Years);
        }

        Term expected = effort * At.Checked($"{At.Gear}_catchability", fleet.Catchability,
            Quantity.Positive(0.1 * effort.Count / Vectors.Sum(effort.Values)), 0);
        string name = $"{At.Gear}_effort{(At.Sex is null ? "" : $"_{At.Sex}")}";
        return fleet.EffortSd is null
            ? expected.Over(At.Years)
            : expected * Term.Exp(At.Model.Parameters.Deviations(
                $"{name}_deviation", At.Years, At.Checked($"{At.Gear}_effort_sd", fleet.EffortSd, Quantity.Positive(0.2), 0), At, $"{At.Gear}_effort"));
    }
}
