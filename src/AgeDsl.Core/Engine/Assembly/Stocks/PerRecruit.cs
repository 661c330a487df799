namespace AgeDsl.Core.Assembly;

/// <summary>A stock in equilibrium from one recruit a year, of whom each sex has its share.</summary>
/// <param name="Rates">Of each sex.</param>
/// <param name="Numbers">Of each sex, by age.</param>
internal sealed record PerRecruit(Rates[] Rates, Term[] Numbers)
{
    public static PerRecruit Under(Rates[] rates, Axis ages) =>
        new(rates, [.. rates.Select(own => Equilibrium.Survivorship(own, ages) / rates.Length)]);

    public IEnumerable<Term> NumbersAt(double time) => Numbers.Zip(Rates, (own, rates) => new Step(own, rates).NumbersAt(time));
}

/// <summary>The fish from which a year's recruits come.</summary>
internal sealed record Parents(Term Spawners, Term Abundance);
