namespace AgeDsl.Core;

/// <summary>How a sample with a plus group is misread.</summary>
internal static class PlusGroupReading
{
    /// <summary>
    /// The fish of the plus group are read from their own ages, which are taken to fall off by the sample's survival.
    /// Readings past the plus group are counted in it.
    /// </summary>
    public static AgeMatrix Of(AgeMatrix open, int plusGroup, double survival)
    {
        var pooled = new AgeMatrix(open.TrueAges with { Last = plusGroup }, open.ReadAges with { Last = plusGroup });
        double reaching = 1;
        foreach (int trueAge in open.TrueAges.ToArray())
        {
            double share = 1;
            if (trueAge >= plusGroup)
            {
                share = trueAge == open.TrueAges.Last ? reaching : reaching * (1 - survival);
                reaching *= survival;
            }

            Span<double> row = pooled.Row(Math.Min(trueAge, plusGroup));
            foreach (int readAge in open.ReadAges.ToArray())
            {
                row[pooled.ReadAges.PooledIndex(readAge)] += share * open[trueAge, readAge];
            }
        }

        return pooled;
    }
}
