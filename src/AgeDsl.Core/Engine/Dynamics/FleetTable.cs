namespace AgeDsl.Core.Dynamics;

/// <summary>Several catches of one year as matrices, by fleet and by the ages of all sexes in a row.</summary>
internal sealed class FleetTable(IReadOnlyList<CatchOrder> orders, IReadOnlyList<Step> sexes)
{
    private readonly Axis ages = sexes[0].Numbers.Axes[0];
    private readonly Axis fleets = Rearranging.Counting(Dimension.Bin, orders.Count);
    private readonly Axis fish = Rearranging.Counting(Dimension.Age, sexes.Count * sexes[0].Numbers.Count);

    public Term Catches => field ??= Rearranging.Joined([.. orders.Select(order => order.Amount)], fleets);

    public Term Numbers => field ??= InRow(sexes.Select(year => year.Escaped));

    /// <summary>Z without these fleets.</summary>
    public Term Mortality => field ??= InRow(sexes.Select(year => year.Rates.Total));

    public Term Killed => field ??= Matrix(exposure => exposure.Killed);

    public Term Landed => field ??= Matrix(exposure => exposure.Landed);

    public Term InRow(IEnumerable<Term> bySex) => Rearranging.Joined([.. bySex.Select(term => term.Over(ages))], fish);

    /// <summary>The sum over fleets of each one's rate times what it kills.</summary>
    public Term Fishing(Term rates) => Product.Of(rates, Killed);

    /// <summary>What each fleet would land of these fish at a rate of 1.</summary>
    public Term Exploitable(Term numbers) => Product.OfTransposed(numbers, Landed);

    public SolvedCatches Split(Term rates, Term fishing) => new(
        [.. orders.Select((_, fleet) => rates.Cells(fleet, []))],
        [.. sexes.Select((_, sex) => fishing.Cells(sex * ages.Count, [ages]))]);

    private Term Matrix(Func<Exposure, Term> part)
    {
        IEnumerable<Term> RowOf(CatchOrder order) => sexes.Select((_, sex) => order.On(sex) is { } met ? part(met).Over(ages) : Term.Zeros(ages));
        return Rearranging.Joined([.. orders.SelectMany(RowOf)], fleets, fish);
    }
}

/// <param name="Rates">Of each fleet.</param>
/// <param name="Fishing">The mortality that they add to each sex, by age.</param>
internal sealed record SolvedCatches(Term[] Rates, Term[] Fishing);
