namespace AgeDsl.Core;

/// <summary>Knife-edge fishing: the rate F from the age at first capture on.</summary>
internal readonly record struct Fishing(double Mortality, double FirstCapture)
{
    /// <summary>With F equal to the natural mortality at first capture unless it is given.</summary>
    public static Fishing Of(Species species, double firstCapture, double? mortality) =>
        new(mortality ?? species.MortalityAtAge()[species.Ages.PooledIndex((int)firstCapture)], firstCapture);
}

/// <summary>One recruit followed through life. Mortality and maturity are constant within a year of age, and beyond the ends of the ages.</summary>
/// <param name="End">The age at which the last fish die; infinite in Beverton and Holt's equation.</param>
internal sealed record Cohort(AgeRange Ages, double[] NaturalMortality, double[]? Maturity, WeightAtAge Weight, double RecruitAge, double End)
{
    public static Cohort BevertonHolt(Species species, WeightAtAge weight, double recruitAge) =>
        new(species.Ages, species.MortalityAtAge(), species.Maturity?.Over(species.Ages), weight, recruitAge, double.PositiveInfinity);

    public double MortalityAt(double age) => NaturalMortality[IndexOf(age)];

    /// <summary>The share of recruits that reach an age unfished.</summary>
    public double Survivors(double age)
    {
        double deaths = 0;
        for (double from = RecruitAge; from < age; from = NextChange(from))
        {
            deaths += MortalityAt(from) * (Math.Min(age, NextChange(from)) - from);
        }

        return age < End ? Math.Exp(-deaths) : 0;
    }

    public double Biomass(double age) => Survivors(age) * Weight.At(age);

    public double Yield(Fishing fishing) => fishing.Mortality * Survivors(fishing.FirstCapture) * Future(fishing).Biomass;

    /// <summary>The derivative of yield in F.</summary>
    public double YieldSlope(Fishing fishing)
    {
        (double biomass, double timesYears) = Future(fishing);
        return Survivors(fishing.FirstCapture) * (biomass - (fishing.Mortality * timesYears));
    }

    /// <summary>
    /// What a fish at first capture would yield if spared for now, less what it weighs. Its sign is that of the derivative of yield in the
    /// age at first capture.
    /// </summary>
    public double GainFromWaiting(Fishing fishing) => (fishing.Mortality * Future(fishing).Biomass) - Weight.At(fishing.FirstCapture);

    /// <summary>Mature biomass per recruit, integrated over life.</summary>
    public double? SpawningBiomass(Fishing fishing) => Maturity is null
        ? null
        : Integrate(RecruitAge, fishing.FirstCapture, 0, Maturity).Biomass
            + (Survivors(fishing.FirstCapture) * Integrate(fishing.FirstCapture, End, fishing.Mortality, Maturity).Biomass);

    private (double Biomass, double TimesYears) Future(Fishing fishing) => Integrate(fishing.FirstCapture, End, fishing.Mortality, share: null);

    // For one fish alive at the start: the integral of its expected biomass, and of that times the years since the start.
    private (double Biomass, double TimesYears) Integrate(double start, double end, double fishingMortality, double[]? share)
    {
        double alive = 1, biomass = 0, timesYears = 0;
        for (double from = start; from < end && alive > 0; from = NextChange(from))
        {
            double span = Math.Min(end, NextChange(from)) - from;
            double mortality = MortalityAt(from) + fishingMortality;
            if (from >= Weight.Start)
            {
                (double plain, double moment) = Weight.Integrate(from, span, mortality);
                double counted = alive * (share?[IndexOf(from)] ?? 1);
                biomass += counted * plain;
                timesYears += counted * (moment + ((from - start) * plain));
            }

            alive *= Math.Exp(-mortality * span);
        }

        return (biomass, timesYears);
    }

    private double NextChange(double age)
    {
        double birthday = age >= Ages.Last ? double.PositiveInfinity : Math.Max(Math.Floor(age) + 1, Ages.First + 1);
        return age < Weight.Start ? Math.Min(birthday, Weight.Start) : birthday;
    }

    private int IndexOf(double age) => Ages.PooledIndex((int)Math.Floor(age));
}
