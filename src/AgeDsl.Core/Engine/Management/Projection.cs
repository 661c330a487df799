namespace AgeDsl.Core.Management;

/// <summary>One sex at the end of the assessment, by age. The future keeps these.</summary>
/// <param name="Year">The last year.</param>
/// <param name="FishingPattern">F in the last year in which there was any.</param>
internal sealed record LastYear(Step Year, Term NaturalMortality, Term FishingPattern, Term CatchWeight, Term Spawning);

/// <summary>A stock's future under a multiple of its last pattern of F.</summary>
internal sealed class Projection(IReadOnlyList<LastYear> sexes, Axis ages, Term meanRecruits)
{
    public Term Multiplier { get; } = Term.Data([]);

    public IReadOnlyList<LastYear> Sexes => sexes;

    public Term SpawningPerRecruit(double spawningTime)
    {
        Term OfSex(LastYear sex) => Equilibrium.PerRecruit(RatesOf(sex), ages, sex.Spawning, spawningTime);
        return Term.Total(sexes.Select(OfSex)) / sexes.Count;
    }

    /// <summary>In weight. The years before it are fished as the last was.</summary>
    public Term Catch(int yearsAhead)
    {
        Term OfSex(LastYear sex)
        {
            Step year = sex.Year;
            for (int passed = 0; passed < yearsAhead; passed++)
            {
                year = year with { Numbers = year.NextNumbers(meanRecruits / sexes.Count) };
            }

            Term caught = Baranov.Catch(Multiplier * sex.FishingPattern, year with { Rates = RatesOf(sex) });
            return (caught * sex.CatchWeight).Sum();
        }

        return Term.Total(sexes.Select(OfSex));
    }

    private Rates RatesOf(LastYear sex) => Rates.Of(sex.NaturalMortality + (Multiplier * sex.FishingPattern));
}
