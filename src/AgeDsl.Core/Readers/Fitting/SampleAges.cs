namespace AgeDsl.Core;

/// <summary>The ages at which a fit has data to go by.</summary>
internal static class SampleAges
{
    public const int FewFish = 10;

    /// <summary>Those at which enough fish were read twice.</summary>
    public static int[] WellSampled(ReaderFit fit)
    {
        AgeRange ages = fit.Design.TrueAges;
        long[] fishAtAge = new long[ages.Count];
        foreach (ReadFish fish in fit.Design.Data.Fish.Where(fish => fish.Readings.Length > 1))
        {
            fishAtAge[ages.PooledIndex(AgeOf(fish, fit.Model))] += fish.Count;
        }

        return [.. ages.ToArray().Where(age => fishAtAge[age - ages.First] >= FewFish)];
    }

    /// <summary>A curve that few fish hold down can swing far, and the matrix with it. Null if none does.</summary>
    /// <returns>Such as "from 0.31 at age 20, ... to 70.00 at age 77".</returns>
    public static string? WildSd(ReaderFit fit, int[] sampledAges)
    {
        int last = fit.Design.TrueAges.Last;
        IEnumerable<Curve> sds = fit.Model.Readers.OfType<BoundReader>().Select(reader => reader.Sd.At(fit.Estimates));
        if (sampledAges is not [.., var sampled] || sds.FirstOrDefault(each => IsWild(each, sampled, last)) is not { } sd)
        {
            return null;
        }

        return Invariant($"from {sd.At(sampled):F2} at age {sampled}, the last with enough fish, to {sd.At(last):F2} at age {last}");
    }

    private static bool IsWild(Curve sd, int sampled, int last)
    {
        double ratio = sd.At(last) / sd.At(sampled);
        return ratio < 1.0 / 3 || ratio > 2.0 * last / Math.Max(1, sampled);
    }

    private static int AgeOf(ReadFish fish, BoundModel model) =>
        (int)Math.Round(fish.MeanAge(reader => model.Readers[reader] is null) ?? fish.MeanAge(_ => true)!.Value);
}
