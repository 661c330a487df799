namespace AgeDsl.Core;

/// <summary>Whether a later reading of a fish can be a copy of its first.</summary>
internal enum Copy { Possible, Impossible }

/// <summary>A share of readings that come from elsewhere. A chance is (1 - the shares) p, plus each share times its own q.</summary>
/// <param name="Level">Its q, where that is the same for every reading and true age.</param>
/// <param name="ReadOfTrueAge">Otherwise, for each true age, the one reading that it gives.</param>
internal sealed record Admixture(CurveInput Share, double Level, int[]? ReadOfTrueAge = null)
{
    public double ChanceOf(int read, int age) => ReadOfTrueAge?[age] == read ? 1 : Level;
}
