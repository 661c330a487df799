namespace AgeDsl.Core;

/// <summary>
/// The true-age distribution of one group of fish. Its parameters are the shares themselves, bounded below, so that
/// an age whose share has fallen to nothing keeps its gradient. They are not tied to a sum of 1: the objective
/// gains <c>fish * (sum - 1)</c> instead, whose optimum has that sum.
/// </summary>
/// <param name="free">The indexes of the ages that have a share of their own.</param>
/// <param name="reference">The share to which AgeingError's penalty compares the others.</param>
internal sealed class AgeMixture(string name, int ageCount, AgeRange free, int? reference, AgeMixture.Tail[] tails)
{
    public const double LeastShare = 1e-12;

    // AgeingError's penalties, on the squared log-ratios to the reference age and on the squared slopes.
    private const double RatioWeight = 1e-6;
    private const double SlopeWeight = 0.01;

    public string Name => name;

    public double Fish { get; set; }

    public Tail[] Tails => tails;

    /// <summary>The index of its first share among the parameters. A tail and the age it starts from have one share between them.</summary>
    public int FirstShare { get; set; }

    public int ShareCount => free.Count;

    public bool HasRatioPenalty => reference is not null;

    /// <summary>The log of each age's part of its share.</summary>
    public double[] LogShape { get; } = new double[ageCount];

    public double[] ShareAtAge { get; } = new double[ageCount];

    /// <param name="ages">The true ages.</param>
    /// <param name="firstSlope">The index of its first slope among the parameters.</param>
    public static AgeMixture Of(string name, AgeRange ages, AgeStructure? structure, int firstSlope)
    {
        if (structure is null)
        {
            return new AgeMixture(name, ages.Count, new AgeRange(0, ages.Count - 1), reference: null, []);
        }

        var free = new AgeRange(ages.PooledIndex(structure.MinusAge), ages.PooledIndex(structure.PlusAge));
        Tail younger = new(firstSlope, free.First, Step: -1, Length: free.First + 1);
        Tail older = new(firstSlope, free.Last, Step: 1, Length: ages.Count - free.Last);
        IEnumerable<Tail> tails = new[] { younger, older }.Where(tail => tail.Length > 1 && free.Count > 1);
        int reference = free.PooledIndex(structure.ReferenceAge - ages.First);
        return new AgeMixture(name, ages.Count, free, reference, [.. tails.Select((tail, index) => tail with { Slope = firstSlope + index })]);
    }

    public int ShareOf(int age) => free.PooledIndex(age);

    public double[] Proportions() => [.. ShareAtAge.Zip(LogShape, (share, shape) => share * Math.Exp(shape))];

    /// <summary>Takes up the parameters, and returns the term that holds the shares to a sum of 1.</summary>
    public double Evaluate(ReadOnlySpan<double> parameters)
    {
        foreach (Tail tail in Tails)
        {
            tail.Evaluate(parameters[tail.Slope], LogShape);
        }

        double sum = 0;
        for (int age = 0; age < ShareAtAge.Length; age++)
        {
            ShareAtAge[age] = parameters[FirstShare + ShareOf(age)];
            sum += free.Contains(age) ? ShareAtAge[age] : 0;
        }

        return Fish * (sum - 1);
    }

    public double Penalty(ReadOnlySpan<double> parameters, bool withRatios)
    {
        double penalty = 0;
        foreach (Tail tail in Tails)
        {
            penalty += SlopeWeight * parameters[tail.Slope] * parameters[tail.Slope];
        }

        for (int share = 0; share < ShareCount && withRatios && HasRatioPenalty; share++)
        {
            penalty += RatioWeight * Math.Pow(LogRatio(share), 2);
        }

        return penalty;
    }

    /// <summary>Adds the derivatives of <see cref="Evaluate"/> and <see cref="Penalty"/> to a gradient and a full Hessian.</summary>
    public void AddDerivatives(ReadOnlySpan<double> parameters, bool withRatios, Span<double> gradient, Span<double> hessian)
    {
        int size = gradient.Length;
        foreach (Tail tail in Tails)
        {
            gradient[tail.Slope] += 2 * SlopeWeight * parameters[tail.Slope];
            hessian[(tail.Slope * size) + tail.Slope] += (2 * SlopeWeight) + (tail.Fish * tail.Variance);
        }

        Span<(int Index, double Slope, double Curvature)> terms = stackalloc (int, double, double)[4];
        for (int share = 0; share < ShareCount; share++)
        {
            gradient[FirstShare + share] += Fish;
            if (withRatios && reference is { } other && share != other)
            {
                int count = LogTerms(share, 1, parameters, terms);
                count += LogTerms(other, -1, parameters, terms[count..]);
                foreach ((int row, double slope, double curvature) in terms[..count])
                {
                    gradient[row] += 2 * RatioWeight * LogRatio(share) * slope;
                    hessian[(row * size) + row] += 2 * RatioWeight * LogRatio(share) * curvature;
                    foreach ((int column, double across, _) in terms[..count])
                    {
                        hessian[(row * size) + column] += 2 * RatioWeight * slope * across;
                    }
                }
            }
        }
    }

    private double LogRatio(int share) => LogProportion(free.First + share) - LogProportion(free.First + reference!.Value);

    private double LogProportion(int age) => Math.Log(ShareAtAge[age]) + LogShape[age];

    // The derivatives of one signed log proportion.
    private int LogTerms(int share, double sign, ReadOnlySpan<double> parameters, Span<(int, double, double)> terms)
    {
        double value = parameters[FirstShare + share];
        terms[0] = (FirstShare + share, sign / value, -sign / (value * value));
        foreach (Tail tail in Tails)
        {
            if (tail.Anchor == free.First + share)
            {
                terms[1] = (tail.Slope, -sign * tail.Mean, -sign * tail.Variance);
                return 2;
            }
        }

        return 1;
    }

    /// <summary>Ages from <paramref name="Anchor"/> outwards, whose log proportions lie on a line.</summary>
    internal sealed record Tail(int Slope, int Anchor, int Step, int Length)
    {
        /// <summary>Of the years from the anchor.</summary>
        public double Mean { get; private set; }

        public double Variance { get; private set; }

        /// <summary>How many of the group's fish are likely to be in it.</summary>
        public double Fish { get; set; }

        public int YearsTo(int age) => (age - Anchor) * Step;

        public void Evaluate(double slope, Span<double> logShape)
        {
            double peak = Math.Max(0, slope * (Length - 1));
            double total = 0;
            double sumOfYears = 0;
            double sumOfSquares = 0;
            for (int years = 0; years < Length; years++)
            {
                double weight = Math.Exp((slope * years) - peak);
                total += weight;
                sumOfYears += weight * years;
                sumOfSquares += weight * years * years;
            }

            Mean = sumOfYears / total;
            Variance = (sumOfSquares / total) - (Mean * Mean);
            Fish = 0;
            for (int years = 0; years < Length; years++)
            {
                logShape[Anchor + (Step * years)] = (slope * years) - peak - Math.Log(total);
            }
        }
    }
}
