namespace AgeDsl.Core.Dynamics;

/// <summary>Selectivity that rises by one normal curve to a plateau, and falls by another (Methot and Wetzel 2013, appendix A).</summary>
/// <param name="Peak">Where the plateau starts.</param>
/// <param name="PlateauEnd">Where it ends.</param>
/// <param name="Ascent">Twice the variance of the rising curve.</param>
/// <param name="Descent">Twice that of the falling one.</param>
internal sealed record DoubleNormal(Term Peak, Term PlateauEnd, Term Ascent, Term Descent, Term Height)
{
    private const double JoinSteepness = 20;

    // The plateau stops just short of the last size.
    private const double FarthestPlateau = 0.99;

    /// <summary>Null if the rising curve runs down to 0.</summary>
    public CurveEnd? First { get; init; }

    /// <summary>Null if the falling curve runs down to 0.</summary>
    public CurveEnd? Last { get; init; }

    /// <summary>From one class past the peak to nearly the last size, by the logistic of <paramref name="topLogit"/>.</summary>
    public static Term EndOfPlateau(Term peak, Term topLogit, double classWidth, double lastSize)
    {
        Term earliest = peak + classWidth;
        return earliest + (((FarthestPlateau * lastSize) - earliest) * Elementwise.Logistic(topLogit));
    }

    public Term At(Term size)
    {
        Term pastPeak = Join(size - Peak);
        Term pastPlateau = Join(size - PlateauEnd);
        Term upper = Height + (pastPlateau * (Limb(size, PlateauEnd, Descent, Last) - Height));
        Term rising = Limb(size, Peak, Ascent, First);
        return rising + (pastPeak * (upper - rising));
    }

    private static Term Join(Term distance) => Elementwise.Logistic(JoinSteepness * distance / (1 + Term.Abs(distance)));

    private static Term Bell(Term size, Term centre, Term width)
    {
        Term distance = size - centre;
        return Term.Exp(-(distance * distance) / width);
    }

    // Stretched so that it has the full height at its centre, and the stated value at its end.
    private Term Limb(Term size, Term centre, Term width, CurveEnd? end)
    {
        Term bell = Bell(size, centre, width);
        if (end is null)
        {
            return Height * bell;
        }

        Term shareOfFall = (1 - bell) / (1 - Bell(end.Size, centre, width));
        return Height + ((end.Value - Height) * shareOfFall);
    }
}

internal sealed record CurveEnd(double Size, Term Value);
