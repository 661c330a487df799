namespace AgeDsl.Core.Dynamics;

/// <summary>How old the fish of a plus group really are. They share one mortality, so only their history sets it.</summary>
internal static class PlusGroup
{
    // Keeps an empty plus group from dividing by 0.
    private const double HardlyAnyFish = 1e-100;

    /// <summary>By year and true age, the share of the plus group.</summary>
    /// <param name="history">One sex in all years.</param>
    /// <param name="earlier">The rates that shaped the plus group of the first year.</param>
    /// <param name="older">From the age of the plus group on. The last takes all older fish.</param>
    public static Term AgeShares(Step history, Rates earlier, Axis older)
    {
        Axis years = history.Numbers.Axes[0];
        double plusAge = older.First;
        Term entering = (history.Numbers * history.Surviving).AtAge(plusAge - 1);
        Rates rates = OfAge(history.Rates, plusAge);

        Term firstShares = Equilibrium.Survivorship(OfAge(earlier, plusAge), older).Shares();
        List<Term> numbers = [history.Numbers.In(years.First).AtAge(plusAge) * firstShares];
        foreach (double year in years.Values[..^1])
        {
            numbers.Add(new Step(numbers[^1], rates.In(year)).NextNumbers(entering.In(year)));
        }

        return (Reshaping.Stack(years, numbers) + HardlyAnyFish).Shares();
    }

    /// <summary>The oldest age to expect under natural mortality M: 5.4 / M (Hamel and Cope 2022).</summary>
    public static double Longevity(double naturalMortality) => 5.4 / naturalMortality;

    private static Rates OfAge(Rates rates, double age) =>
        new(rates.Total.AtAge(age), rates.Survival.AtAge(age), rates.Escapement.AtAge(age));
}
