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
        ModelPoint ruling = at with { Years = at.Years.Only(at.Years.Last), Parents = new Parents(spawners, double.NaN), StockStatus = status };
        return new RuleTerms(spawners, status, ruling.Get(ParameterId.OfModel("rule"), formula).In(at.Years.Last).Over());
    }
}
