namespace AgeDsl.Core.Observations;

/// <summary>From a model's length classes to the bins of some data.</summary>
internal static class Rebinning
{
    /// <summary>A class that the edge of a bin cuts is divided in proportion. The first and last bins take all beyond them.</summary>
    /// <param name="atLength">By sample and length class.</param>
    /// <param name="boundaries">The lower edge of each class, and the upper edge of the last.</param>
    /// <param name="bins">Their lower edges.</param>
    public static Term OfLengths(Term atLength, double[] boundaries, Axis bins)
    {
        double ShareBelow(int bin, int length) => bin switch
        {
            0 => 0,
            _ when bin == bins.Count => 1,
            _ => Math.Clamp((bins.Values[bin] - boundaries[length]) / (boundaries[length + 1] - boundaries[length]), 0, 1),
        };

        Axis classes = atLength.Axes[^1];
        double[] shares = new double[classes.Count * bins.Count];
        for (int cell = 0; cell < shares.Length; cell++)
        {
            (int length, int bin) = Math.DivRem(cell, bins.Count);
            shares[cell] = ShareBelow(bin + 1, length) - ShareBelow(bin, length);
        }

        return shares.All(share => share is 0 or 1)
            ? atLength.Pool(bins with { Dimension = Dimension.Length }).Cells(0, [atLength.Axes[0], bins])
            : Product.Of(atLength, Term.Constant([classes, bins], shares));
    }
}
