namespace AgeDsl.Core.Dynamics;

/// <summary>Catches that are all taken in the middle of the year (Pope 1972).</summary>
internal static class MidYearCatch
{
    /// <summary>N exp(-M / 2).</summary>
    public static Term Exposed(Term numbers, Term naturalMortality) => numbers * Term.Exp(-0.5 * naturalMortality);

    /// <summary>The F that leaves as few fish as taking this share does.</summary>
    public static Term EquivalentFishing(Term shareTaken) => -Term.Log(1 - shareTaken);

    /// <summary>Each fleet's harvest rate is its catch over what it could take.</summary>
    /// <param name="limited">Keeps a harvest rate within what is possible.</param>
    public static SolvedCatches Solve(FleetTable table, Func<Term, Term> limited)
    {
        Term rates = limited(table.Catches / table.Exploitable(Exposed(table.Numbers, table.Mortality)));
        return table.Split(rates, EquivalentFishing(limited(table.Fishing(rates))));
    }
}
