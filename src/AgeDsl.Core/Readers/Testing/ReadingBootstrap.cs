namespace AgeDsl.Core;

/// <summary>A parametric bootstrap of a reader fit: the same fish and readers, with readings drawn from the model.</summary>
/// <param name="tieBreakers">Their fish were chosen by the other readings, which draws of the same fish would not repeat.</param>
internal sealed class ReadingBootstrap(ReaderFit fit, WholeAgeChances chances, IReadOnlySet<ReaderTurn> tieBreakers)
{
    private const int Replicates = 399;

    private readonly TestSample sample = TestSample.Of(fit.Table.Patterns, tieBreakers);
    private readonly Dictionary<double[][], CategorySampler?[]> samplers = [];

    private int OldestAge => Math.Max(fit.Design.TrueAges.Last, fit.Design.ReadAges.Last);

    public ReaderFitTest Run(StudyContext context)
    {
        var classes = new PairClasses(Thirds(), FarApart());
        PairTally NewTally() => new(classes, fit.Model.Readers.Length, sample.Couples.Length);

        PairTally observed = NewTally();
        Array.ForEach(sample.Fish, fish => observed.Add(fish, AgesOf(fish), fish.Count));

        Dictionary<AgeMixture, CategorySampler> trueAges = fit.Table.Groups.ToDictionary(group => group, group => SamplerOf(group.Proportions())!);
        DrawnFish[] drawn = [.. sample.Fish.Select(fish => Prepared(fish, fish.Pattern.Group is { } group ? trueAges[group] : null))];
        PairTally[] replicates = context.Map([.. Enumerable.Range(1, Replicates)], replicate => Draw(drawn, NewTally(), context.RandomFor(replicate)));
        return new MisfitJudge(observed, replicates, sample, fit.Design.Data).Judge();
    }

    private static CategorySampler? SamplerOf(double[] weights) =>
        weights.Sum() is > 0 and var total ? CategorySampler.Of([.. weights.Select(weight => weight / total)]) : null;

    private int[] AgesOf(TestedFish fish) => Array.ConvertAll(fish.Readings, PooledAge);

    private int PooledAge(AgeReading reading)
    {
        AgeRange read = chances.ReadAgesOf(reading.Reader);
        return Math.Clamp(reading.Age, read.First, read.Last);
    }

    private int[] Thirds()
    {
        double[] pairsAtSum = new double[(2 * OldestAge) + 1];
        foreach (TestedFish fish in sample.Fish)
        {
            int[] ages = AgesOf(fish);
            Array.ForEach(fish.Pairs, pair => pairsAtSum[ages[pair.First] + ages[pair.Second]] += fish.Count);
        }

        int[] thirds = new int[pairsAtSum.Length];
        double all = Math.Max(1, pairsAtSum.Sum());
        double below = 0;
        for (int sum = 0; sum < thirds.Length; sum++)
        {
            thirds[sum] = Math.Min(PairTally.AgeClasses - 1, (int)(PairTally.AgeClasses * (below + (pairsAtSum[sum] / 2)) / all));
            below += pairsAtSum[sum];
        }

        return thirds;
    }

    // Rounding adds a twelfth to the variance of each reading.
    private int[] FarApart()
    {
        Curve[] sds = [.. fit.Model.Readers.OfType<BoundReader>().Select(reader => reader.Sd.At(fit.Estimates))];
        int AtSum(int sum)
        {
            double age = Math.Clamp(sum / 2.0, fit.Design.TrueAges.First, fit.Design.TrueAges.Last);
            double variance = sds.Average(sd => Math.Pow(sd.At(age), 2)) + (1.0 / 12);
            return (int)Math.Min(int.MaxValue, Math.Floor(3 * Math.Sqrt(2 * variance)) + 1);
        }

        return [.. Enumerable.Range(0, (2 * OldestAge) + 1).Select(AtSum)];
    }

    private DrawnFish Prepared(TestedFish fish, CategorySampler? trueAges)
    {
        ReaderTurn? lead = chances.LeadOf(fish.Pattern.Example with { Readings = fish.Readings });
        int leadPlace = Array.FindIndex(fish.Readings, reading => ReaderTurn.Of(reading) == lead);
        DrawnReading Of(AgeReading reading, int place) => new(
            fit.Model.Readers[reading.Reader] is null ? null : SamplersOf(chances.Of(reading.Reader)),
            reading.Sd,
            place == leadPlace ? 0 : chances.ChanceOfCopy(ReaderTurn.Of(reading), lead));

        return new DrawnFish(fish, trueAges, [.. fish.Readings.Select(Of)], leadPlace);
    }

    // One for each true age.
    private CategorySampler?[] SamplersOf(double[][] table)
    {
        if (!samplers.TryGetValue(table, out CategorySampler?[]? byAge))
        {
            byAge = [.. fit.Table.Ages.Select((_, age) => SamplerOf([.. table.Select(column => column[age])]))];
            samplers[table] = byAge;
        }

        return byAge;
    }

    private PairTally Draw(DrawnFish[] drawn, PairTally tally, RandomStream random)
    {
        Span<int> ages = new int[drawn.Select(each => each.Readings.Length).DefaultIfEmpty().Max()];
        foreach (DrawnFish each in drawn)
        {
            for (int fish = 0; fish < each.Tested.Count; fish++)
            {
                int trueAge = each.TrueAges?.Pick(random.NextBits()) ?? each.Tested.Pattern.KnownAge;
                for (int place = 0; place < each.Readings.Length; place++)
                {
                    bool isCopy = each.Readings[place].ChanceOfCopy > 0 && random.NextUniform() < each.Readings[place].ChanceOfCopy;
                    ages[place] = isCopy ? ages[each.LeadPlace] : Read(each.Readings[place], trueAge, ref random);
                }

                tally.Add(each.Tested, ages, count: 1);
            }
        }

        return tally;
    }

    private int Read(in DrawnReading reading, int trueAge, ref RandomStream random)
    {
        if (reading.ByTrueAge?[trueAge] is { } sampler)
        {
            return fit.Design.ReadAges.First + sampler.Pick(random.NextBits());
        }

        double known = fit.Table.Ages[trueAge] + (reading.Sd > 0 ? reading.Sd * random.NextNormal() : 0);
        return Math.Clamp((int)Math.Round(known), fit.Design.TrueAges.First, fit.Design.TrueAges.Last);
    }

    /// <param name="ByTrueAge">Null for a known age.</param>
    private readonly record struct DrawnReading(CategorySampler?[]? ByTrueAge, double Sd, double ChanceOfCopy);

    private sealed record DrawnFish(TestedFish Tested, CategorySampler? TrueAges, DrawnReading[] Readings, int LeadPlace);
}
