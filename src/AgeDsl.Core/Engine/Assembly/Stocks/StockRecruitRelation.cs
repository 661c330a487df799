namespace AgeDsl.Core.Assembly;

/// <summary>Gives a stock's recruitment curve its parameters.</summary>
internal sealed class StockRecruitRelation(RecruitmentPart recruitment, ModelPoint at)
{
    private Recruitment Stated => at.Model.Specification.Recruitment;

    private bool IsRicker => Stated.Form == RecruitmentForm.Ricker;

    private bool HasAlphaAndBeta => (Stated.Alpha ?? Stated.Beta) is not null;

    public Term Expected(Parents parents, Axis years)
    {
        ModelPoint during = at with { Years = years };
        if (Stated.Formula is not null)
        {
            return (during with { Parents = parents }).Get(ParameterId.OfModel("expected_recruits"), Stated.Formula).Over(years);
        }

        if (recruitment.Capacity is { } capacity)
        {
            Term replacement = parents.Spawners / recruitment.UnfishedSpawnersPerRecruit;
            return DensityDependence.Births(replacement, Resilience(during), parents.Abundance / capacity.At(years));
        }

        if (HasAlphaAndBeta)
        {
            return ByAlphaAndBeta(parents.Spawners, during);
        }

        ISteepnessCurve curve = CurveOf(Steepness(during));
        Term unfishedRecruits = recruitment.Mean.At(years);
        Term depletion = parents.Spawners / (unfishedRecruits * recruitment.UnfishedSpawnersPerRecruit);
        return unfishedRecruits * curve.RelativeRecruits(depletion);
    }

    /// <summary>R / R0 where the curve meets the replacement line. In the other forms, 'mean' is itself that level.</summary>
    public Term EquilibriumShare(PerRecruit fished)
    {
        if (!Stated.HasCurve || Stated.Formula is not null || HasAlphaAndBeta)
        {
            return 1;
        }

        Term spawningRatio = recruitment.SpawnersPerRecruit(fished) / recruitment.UnfishedSpawnersPerRecruit;
        if (recruitment.Capacity is not null)
        {
            Term shareOfCapacity = DensityDependence.EquilibriumShareOfCapacity(spawningRatio, Resilience(at).In(at.Years.First));
            Term abundanceRatio = at.Model.Abundance(fished.Numbers) / at.Model.Abundance(recruitment.Unfished.Numbers);
            return Elementwise.NotNegative(shareOfCapacity / abundanceRatio);
        }

        Term depletion = CurveOf(Steepness(at).In(at.Years.First)).EquilibriumDepletion(spawningRatio);
        return Elementwise.NotNegative(depletion / spawningRatio);
    }

    /// <summary>Null where recruits do not depend on their parents.</summary>
    public ISteepnessCurve? LastCurve(Func<Term, Term> copy)
    {
        if (Stated.Formula is not null || HasAlphaAndBeta || recruitment.Capacity is not null)
        {
            throw new UnusableInputException("A 'forecast' needs recruits about a mean, or a curve with a 'steepness'.");
        }

        return Stated.HasCurve ? CurveOf(copy(Steepness(at).In(at.Years.Last))) : null;
    }

    private ISteepnessCurve CurveOf(Term steepness) => IsRicker ? new Ricker(steepness) : new BevertonHolt(steepness);

    private Term ByAlphaAndBeta(Term spawners, ModelPoint during)
    {
        double perRecruit = at.Model.Evaluator.Number(recruitment.UnfishedSpawnersPerRecruit);
        Quantity usualAlpha = Quantity.Positive(4 / perRecruit, by: ParameterKey.Stock);
        Quantity usualBeta = Quantity.Positive(2 / (recruitment.Guess * perRecruit), by: ParameterKey.Stock);
        Term alpha = during.Require(ParameterId.OfModel("recruitment_alpha"), Domain.AboveZero, Stated.Alpha, usualAlpha);
        Term beta = during.Require(ParameterId.OfModel("recruitment_beta"), Domain.NotNegative, Stated.Beta, usualBeta);
        return IsRicker ? Ricker.Recruits(spawners, alpha, beta) : BevertonHolt.Recruits(spawners, alpha, beta);
    }

    private Term Steepness(ModelPoint during)
    {
        var usual = new Quantity { Value = Recruitment.UsualSteepness, Min = 0.201, Max = IsRicker ? 10 : 0.999 };
        Domain domain = IsRicker ? new Domain(0.2) : new Domain(0.2, 1);
        return during.Require(ParameterId.OfModel("steepness"), domain, Stated.Steepness, usual);
    }

    private Term Resilience(ModelPoint during) =>
        during.Require(ParameterId.OfModel("resilience"), Domain.NotNegative, Stated.Resilience, Quantity.Positive(1, 0.01, 10));
}
