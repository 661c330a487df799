namespace AgeDsl.Core.Assembly;

/// <summary>A stock in equilibrium from one recruit a year, of whom each sex has its share.</summary>
/// <param name="Rates">Of each sex.</param>
/// <param name="Numbers">Of each sex, by age.</param>
internal sealed record PerRecruit(Rates[] Rates, Term[] Numbers)
{
    /// <param name="youngest">Of each sex, its fish of the first age.</param>
    public static PerRecruit Under(Rates[] rates, IEnumerable<Term> youngest, Axis ages) =>
        new(rates, [.. rates.Zip(youngest, (own, fish) => Equilibrium.Survivorship(own, ages) * fish)]);

    public IEnumerable<Term> NumbersAt(double time) => Numbers.Zip(Rates, (own, rates) => new Step(own, rates).NumbersAt(time));
}

/// <summary>The fish from which a year's recruits come.</summary>
internal sealed record Parents(Term Spawners, Term Abundance);
