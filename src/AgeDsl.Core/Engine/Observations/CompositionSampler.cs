namespace AgeDsl.Core.Observations;

/// <summary>
/// Samples a composition: one multinomial for each year, over all its cells. In an age-length key the rows are
/// length classes, whose sizes follow from the draw. It allocates nothing.
/// </summary>
internal sealed class CompositionSampler(int cellsInYear, double[] yearlySizes)
{
    private readonly double[] chances = new double[cellsInYear];
    private readonly double[] sharesOfRest = new double[cellsInYear];
    private readonly int[] cells = new int[cellsInYear];

    /// <summary>The expected sample.</summary>
    public void Expect(ReadOnlySpan<double> amounts, Sample sample)
    {
        for (int year = 0; year < yearlySizes.Length; year++)
        {
            ReadOnlySpan<double> present = amounts.Slice(year * cellsInYear, cellsInYear);
            Span<double> counts = sample.Values.AsSpan(year * cellsInYear, cellsInYear);
            counts.Clear();
            Vectors.AddScaled(counts, present, yearlySizes[year] / TotalOf(present));
        }

        ToShares(sample);
    }

    public void Draw(ReadOnlySpan<double> amounts, ref RandomStream random, Sample sample)
    {
        for (int year = 0; year < yearlySizes.Length; year++)
        {
            int fish = (int)Math.Clamp(Math.Round(yearlySizes[year]), 1, int.MaxValue);
            Rank(amounts.Slice(year * cellsInYear, cellsInYear));
            Divide(fish, ref random, sample.Values.AsSpan(year * cellsInYear, cellsInYear));
        }

        ToShares(sample);
    }

    private static double TotalOf(ReadOnlySpan<double> amounts)
    {
        double total = Vectors.Sum(amounts);
        return total > 0 && double.IsFinite(total) ? total : throw new UnusableInputException(
            "The true population has no fish to sample in some year. It may have died out: lower the catch, or raise its size.");
    }

    private static void ToShares(Sample sample)
    {
        int width = sample.Values.Length / sample.Sizes.Length;
        for (int row = 0; row < sample.Sizes.Length; row++)
        {
            Span<double> counts = sample.Values.AsSpan(row * width, width);
            double size = Vectors.Sum(counts);
            sample.Sizes[row] = size;
            for (int cell = 0; cell < width && size > 0; cell++)
            {
                counts[cell] /= size;
            }
        }
    }

    // From the rarest cell to the likeliest, each with its share of itself and the rarer ones.
    private void Rank(ReadOnlySpan<double> amounts)
    {
        double total = TotalOf(amounts);
        for (int cell = 0; cell < cellsInYear; cell++)
        {
            chances[cell] = Math.Max(0, amounts[cell]) / total;
            cells[cell] = cell;
        }

        Array.Sort(chances, cells);
        double rest = 0;
        for (int rank = 0; rank < cellsInYear; rank++)
        {
            rest += chances[rank];
            sharesOfRest[rank] = chances[rank] / rest;
        }
    }

    // Conditional binomials, likeliest first, so that the cost does not grow with the number of fish.
    private void Divide(int fish, ref RandomStream random, Span<double> counts)
    {
        counts.Clear();
        for (int rank = cellsInYear - 1; fish > 0; rank--)
        {
            int count = BinomialSampler.Draw(fish, sharesOfRest[rank], ref random);
            counts[cells[rank]] = count;
            fish -= count;
        }
    }
}
