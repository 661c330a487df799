namespace AgeDsl.Core.Dynamics;

/// <summary>A length to the power b grows as von Bertalanffy's length does (Richards 1959). For his curve, b is 1.</summary>
internal sealed record Richards(Term YoungLength, Term Linf, Term K, Term Power) : IGrowthCurve
{
    /// <summary>Linf^b = L1^b + (L2^b - L1^b) / (1 - exp(-K (a2 - a1))) (Schnute 1981).</summary>
    public static Richards Through(Term youngLength, Term oldLength, double yearsBetween, Term k, Term power)
    {
        var curve = new Richards(youngLength, oldLength, k, power);
        Term young = curve.Raised(youngLength);
        Term asymptote = young + ((curve.Raised(oldLength) - young) / (1 - Term.Exp(-k * yearsBetween)));
        return curve with { Linf = curve.Lowered(asymptote) };
    }

    public Term After(Term years) => Grown(YoungLength, age: years, years);

    /// <summary>L'^b = Linf^b - (Linf^b - L^b) exp(-K t).</summary>
    public Term Grown(Term length, Term age, Term time)
    {
        Term asymptote = Raised(Linf);
        return Lowered(asymptote - ((asymptote - Raised(length)) * Term.Exp(-K * time)));
    }

    private Term Raised(Term length) => Power.Is(1) ? length : Term.Power(length, Power);

    private Term Lowered(Term raised) => Power.Is(1) ? raised : Term.Power(raised, 1 / Power);
}
