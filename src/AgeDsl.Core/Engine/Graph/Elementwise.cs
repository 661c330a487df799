namespace AgeDsl.Core.Graph;

/// <summary>Functions of each value, and of each pair of values.</summary>
internal static class Elementwise
{
    private static readonly Map[] Maps = [.. Enum.GetValues<MapFunction>().Select(function => new Map(function))];
    private static readonly Zip[] Zips = [.. Enum.GetValues<ZipFunction>().Select(function => new Zip(function))];

    public static Term Map(MapFunction function, Term operand) => Term.Apply(Maps[(int)function], operand.Axes, operand);

    public static Term Zip(ZipFunction function, Term left, Term right) =>
        Term.Apply(Zips[(int)function], Union(left.Axes, right.Axes), left, right);

    /// <summary>A product that is 0 wherever a factor is, even if the other is undefined.</summary>
    public static Term Chain(Term left, Term right) => Zip(ZipFunction.Chain, left, right);

    /// <summary>1 / (1 + exp(-x)).</summary>
    public static Term Logistic(Term operand) => Map(MapFunction.Logistic, operand);

    /// <summary>Makes a negative value undefined, so that a search steps back from it.</summary>
    public static Term NotNegative(Term operand) => Map(MapFunction.NotNegative, operand);

    public static Axis[] Union(Axis[] left, Axis[] right)
    {
        if (Includes(left, right))
        {
            return left;
        }

        if (Includes(right, left))
        {
            return right;
        }

        Axis[] axes = [.. left.Union(right).OrderBy(axis => axis.Dimension)];
        if (axes.DistinctBy(axis => axis.Dimension).Count() < axes.Length)
        {
            throw new UnusableInputException("A formula joins values of different years or ages. "
                + "A parameter by year or age can serve only parts of the model that have the same ones.");
        }

        return axes;
    }

    public static bool Includes(Axis[] all, Axis[] some)
    {
        if (all == some)
        {
            return true;
        }

        foreach (Axis axis in some)
        {
            if (!all.AsSpan().Contains(axis))
            {
                return false;
            }
        }

        return true;
    }
}
