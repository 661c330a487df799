using System.Runtime.CompilerServices;

namespace AgeDsl.Core;

/// <summary>
/// Minus the log of equation 5 of Punt et al. (2008), with exact derivatives. A fish's likelihood is the sum over
/// true ages of the age's share times the chance of each of its readings; at a known age it is that product alone.
/// </summary>
internal sealed class ReaderLikelihood(PatternTable table, double[] lower, double[] upper) : Objective
{
    // An age is skipped for a fish whose readings it makes this much less likely than they are.
    private const double NegligibleRatio = 1e-13;

    // An age that is this unlikely for a fish counts only towards the gradient of its own share.
    private const double NegligibleChance = 1e-11;

    private readonly List<ReaderMatrix> matrices = table.Matrices.All;
    private readonly double[] point = new double[table.ParameterCount];
    private readonly double[] ratios = new double[table.Ages.Length];
    private readonly double[] shareRatios = new double[table.Ages.Length];
    private readonly double[] score = new double[table.CurveParameterCount];
    private readonly double[] meanScore = new double[table.CurveParameterCount];

    public override double[] Lower => lower;

    public override double[] Upper => upper;

    /// <summary>Whether AgeingError's small penalty on log-ratios counts. It hides a share's gradient near 0, so the search leaves it for last.</summary>
    public bool PenalisesRatios { get; set; }

    /// <summary>The part of the last value that is penalties.</summary>
    public double Penalty { get; private set; }

    public static ReaderLikelihood Of(PatternTable table, IReadOnlyList<Unknown> unknowns)
    {
        int slopes = table.CurveParameterCount - unknowns.Count;
        int shares = table.ParameterCount - table.CurveParameterCount;
        double[] Bounds(Func<Unknown, double> ofCurve, double ofSlope, double ofShare) =>
            [.. unknowns.Select(ofCurve), .. Enumerable.Repeat(ofSlope, slopes), .. Enumerable.Repeat(ofShare, shares)];

        double[] lower = Bounds(unknown => unknown.Min, ofSlope: -10, AgeMixture.LeastShare);
        double[] upper = Bounds(unknown => unknown.Max, ofSlope: 1, double.PositiveInfinity);
        return new ReaderLikelihood(table, lower, upper);
    }

    public override double Evaluate(ReadOnlySpan<double> parameters)
    {
        parameters.CopyTo(point);
        foreach (ReaderMatrix matrix in matrices)
        {
            if (!matrix.TryEvaluate(point))
            {
                return double.PositiveInfinity;
            }
        }

        double value = 0;
        Penalty = 0;
        foreach (AgeMixture group in table.Groups)
        {
            value += group.Evaluate(point);
            Penalty += group.Penalty(point, PenalisesRatios);
        }

        foreach (FishPattern pattern in table.Patterns)
        {
            value -= pattern.Count * LogLikelihood(pattern, skipped: -1, out _);
        }

        return value + Penalty;
    }

    /// <summary>Of one fish at the point last evaluated, without the reading <paramref name="skipped"/>.</summary>
    /// <param name="total">The likelihood on the scale of <see cref="ratios"/>.</param>
    [MethodImpl(Jit.AtOnce)]
    public double LogLikelihood(FishPattern pattern, int skipped, out double total)
    {
        Span<double> logs = pattern.Group is null ? ratios.AsSpan(pattern.KnownAge, 1) : ratios;
        logs.Clear();
        pattern.Group?.LogShape.CopyTo(logs);
        for (int index = 0; index < pattern.Readings.Length; index++)
        {
            if (index != skipped)
            {
                Vectors.AddScaled(logs, pattern.Readings[index].Matrix.LogChances(pattern.Readings[index].Read)[Math.Max(0, pattern.KnownAge)..], 1);
            }
        }

        double highest = Vectors.ExpRelative(logs);
        total = pattern.Group is null ? 1 : Vectors.Dot(logs, pattern.Group.ShareAtAge);
        return highest + Math.Log(total);
    }

    public override void Differentiate(Span<double> gradient, Span<double> hessian)
    {
        gradient.Clear();
        hessian.Clear();
        foreach (ReaderMatrix matrix in matrices)
        {
            matrix.BeginDerivatives();
        }

        foreach (AgeMixture group in table.Groups)
        {
            group.Evaluate(point);
        }

        foreach (FishPattern pattern in table.Patterns)
        {
            AddFish(pattern, gradient, hessian);
        }

        for (int row = 0; row < gradient.Length; row++)
        {
            for (int column = 0; column < row; column++)
            {
                hessian[(column * gradient.Length) + row] = hessian[(row * gradient.Length) + column];
            }
        }

        foreach (ReaderMatrix matrix in matrices)
        {
            matrix.SubtractCurvature(hessian, Size);
        }

        foreach (AgeMixture group in table.Groups)
        {
            group.AddDerivatives(point, PenalisesRatios, gradient, hessian);
        }
    }

    /// <summary>An age that holds a fish may be its only explanation, and Newton's method climbs back from 0 very slowly.</summary>
    public override void Confine(ReadOnlySpan<double> parameters, Span<double> least, Span<double> most)
    {
        foreach (AgeMixture group in table.Groups)
        {
            for (int share = group.FirstShare; share < group.FirstShare + group.ShareCount; share++)
            {
                bool isNeeded = parameters[share] * group.Fish > 0.3 || (PenalisesRatios && group.HasRatioPenalty);
                least[share] = isNeeded ? Math.Max(least[share], parameters[share] / 5) : least[share];
            }
        }
    }

    // Fills the lower triangle with all but the curvature of the cells, which the matrices sum.
    [MethodImpl(Jit.AtOnce)]
    private void AddFish(FishPattern pattern, Span<double> gradient, Span<double> hessian)
    {
        if (pattern.Group is not { } group)
        {
            SetScore(pattern, pattern.KnownAge, pattern.Count);
            SubtractScore(pattern, gradient, score, pattern.Count);
            return;
        }

        LogLikelihood(pattern, skipped: -1, out double total);
        Array.Clear(shareRatios);
        Array.Clear(meanScore);
        (int first, int last) = (group.ShareCount, -1);
        for (int age = 0; age < ratios.Length; age++)
        {
            if (ratios[age] > NegligibleRatio * total)
            {
                (double ratio, int share) = (ratios[age] / total, group.ShareOf(age));
                double chance = ratio * group.ShareAtAge[age];
                (first, last) = (Math.Min(first, share), share);
                shareRatios[share] += ratio;
                if (chance < NegligibleChance)
                {
                    continue;
                }

                SetScore(pattern, age, pattern.Count * chance);
                SubtractScore(pattern, meanScore, score, -chance);
                SubtractScore(pattern, Row(hessian, group.FirstShare + share), score, pattern.Count * ratio);
                SubtractSquare(pattern, hessian, score, pattern.Count * chance);
            }
        }

        SubtractScore(pattern, gradient, meanScore, pattern.Count);
        SubtractSquare(pattern, hessian, meanScore, -pattern.Count);
        for (int share = first; share <= last; share++)
        {
            Span<double> row = Row(hessian, group.FirstShare + share);
            double weight = pattern.Count * shareRatios[share];
            gradient[group.FirstShare + share] -= weight;
            SubtractScore(pattern, row, meanScore, -weight);
            Vectors.AddScaled(row.Slice(group.FirstShare + first, share - first + 1), shareRatios.AsSpan(first), weight);
        }
    }

    // The gradient of the log chance of the fish's readings, were it of this age.
    private void SetScore(FishPattern pattern, int age, double fish)
    {
        foreach (int parameter in pattern.Parameters)
        {
            score[parameter] = 0;
        }

        foreach ((ReaderMatrix matrix, int read) in pattern.Readings)
        {
            matrix.AddScore(age, read, fish, score);
        }

        foreach (AgeMixture.Tail tail in pattern.Group?.Tails ?? [])
        {
            if (tail.YearsTo(age) >= 0)
            {
                score[tail.Slope] = tail.YearsTo(age) - tail.Mean;
                tail.Fish += fish;
            }
        }
    }

    private static void SubtractScore(FishPattern pattern, Span<double> target, double[] values, double weight)
    {
        foreach (int parameter in pattern.Parameters)
        {
            target[parameter] -= weight * values[parameter];
        }
    }

    private void SubtractSquare(FishPattern pattern, Span<double> hessian, double[] values, double weight)
    {
        int[] parameters = pattern.Parameters;
        for (int i = 0; i < parameters.Length; i++)
        {
            Span<double> row = Row(hessian, parameters[i]);
            double factor = weight * values[parameters[i]];
            foreach (int column in parameters.AsSpan(0, i + 1))
            {
                row[column] -= factor * values[column];
            }
        }
    }

    private Span<double> Row(Span<double> hessian, int row) => hessian.Slice(row * point.Length, point.Length);
}
