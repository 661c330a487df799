namespace AgeDsl.Core.Parameters;

/// <summary>
/// From a parameter's value to the coordinate in which it is searched: its log, or else its value over
/// <paramref name="Unit"/>, so that all coordinates are of one size.
/// </summary>
internal readonly record struct Transform(bool IsLog, double Unit)
{
    public static Transform For(bool isLog, double start) => new(isLog, isLog || start == 0 ? 1 : Math.Abs(start));

    public double ToSearch(double value) => IsLog ? Math.Log(Math.Max(value, 0)) : value / Unit;

    public double ToValue(double searched) => IsLog ? Math.Exp(searched) : searched * Unit;

    public Term ToValue(Term searched) => IsLog ? Term.Exp(searched) : searched * Unit;

    /// <summary>The derivative of the value in the coordinate.</summary>
    public double Slope(double searched) => IsLog ? Math.Exp(searched) : Unit;

    /// <summary>How far it is from a prior's centre, on the parameter's own scale.</summary>
    public Term DistanceFrom(double centre, Term searched) => (searched * Unit) - (IsLog ? Math.Log(centre) : centre);
}
