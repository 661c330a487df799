namespace AgeDsl.Core.Management;

/// <summary>The spawning biomasses against which a rule holds a stock.</summary>
/// <param name="Unfished">That of mean recruits without fishing.</param>
/// <param name="Target">That of mean recruits at the target F.</param>
internal readonly record struct ReferenceSpawners(double Unfished, double Target);

/// <summary>The share of the target F that a rule allows. It allocates nothing.</summary>
/// <param name="formula">Null for a named rule.</param>
internal sealed class RuleShare(AdviceRule rule, Evaluator evaluator, RuleShare.Formula? formula)
{
    private const double B40 = 0.4;

    // Of B40. Below it Alaska's tier 3 allows no fishing.
    private const double Tier3Floor = 0.05;

    private static readonly ControlRule FortyTen = new() { Ramp = RuleSubject.Catch, From = 0.1, To = 0.4 };

    /// <summary>Whether it lowers the overfishing limit too.</summary>
    public bool CoversLimit => rule.Form == AdviceRuleForm.Tier3;

    public static RuleShare Of(AdviceRule rule, RuleTerms? terms, Evaluator evaluator) => new(
        rule,
        evaluator,
        terms is null ? null : new Formula(evaluator.CellsOf(terms.Spawners), evaluator.CellsOf(terms.Status), evaluator.Watch(terms.Share)));

    public double At(double spawners, ReferenceSpawners reference) => rule.Form switch
    {
        AdviceRuleForm.FortyTen => HarvestControl.Ramp(FortyTen, spawners / reference.Unfished),
        AdviceRuleForm.Tier3 => Math.Clamp(((spawners / (B40 * reference.Unfished)) - Tier3Floor) / (1 - Tier3Floor), 0, 1),
        AdviceRuleForm.Ices => Math.Min(1, spawners / rule.Trigger!.Value),
        _ => ByFormula(spawners, spawners / reference.Target),
    };

    private double ByFormula(double spawners, double status)
    {
        evaluator.Set(formula!.Spawners, 0, spawners);
        evaluator.Set(formula.Status, 0, status);
        return Math.Max(0, formula.Share.Read()[0]);
    }

    internal sealed record Formula(Cells Spawners, Cells Status, Watched Share);
}
