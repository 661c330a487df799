namespace AgeDsl.Core.Assembly;

/// <summary>A rule's formula, with the two inputs on which it rests.</summary>
internal sealed record RuleTerms(Term Spawners, Term Status, Term Share)
{
    /// <summary>Null unless the model's advice has such a rule.</summary>
    public static RuleTerms? Of(ModelPoint at)
    {
        if (at.Model.Specification.Advice.Rule?.Formula is not { } formula)
        {
            return null;
        }

        Term spawners = Term.Data([]);
        Term status = Term.Data([]);
        ModelPoint ruling = at with { Parents = new Parents(spawners, double.NaN), StockStatus = status };
        Term share = ruling.Get(ParameterId.OfModel("rule"), formula);
        return share.Has(Dimension.Year)
            ? throw new UnusableInputException("The formula of a rule cannot change with the year. Write it in 'spawners' or 'status'.") { Subject = "rule" }
            : new RuleTerms(spawners, status, share.Over());
    }
}
