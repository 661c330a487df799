namespace AgeDsl.Core;

/// <summary>
/// Where each search of a reader fit begins: at the stated start, at the one that the data suggest, and then at points
/// scattered about that. They are the same for every seed, so that a fit is not a matter of luck.
/// </summary>
internal sealed class ReaderStarts(ReaderDesign design, List<Unknown> unknowns, PatternTable table, ReaderLikelihood likelihood)
{
    private const double TailSlope = -0.2;

    // The part of the fish that is spread evenly over the ages, so that none starts empty.
    private const double EvenShare = 0.02;

    public void Write(int start, Span<double> point)
    {
        WriteShares(point);
        if (start == 0 || (start == 1 && unknowns.Exists(static unknown => unknown.Start != unknown.Guess)))
        {
            for (int index = 0; index < unknowns.Count; index++)
            {
                point[index] = start == 0 ? unknowns[index].Start : unknowns[index].Guess;
            }

            return;
        }

        // A point that is impossible is drawn nearer.
        double reach = 1;
        Scatter(start, reach, point);
        while (reach >= 0.01 && !double.IsFinite(likelihood.Evaluate(point)))
        {
            reach /= 2;
            Scatter(start, reach, point);
        }
    }

    private void Scatter(int start, double reach, Span<double> point)
    {
        var random = new RandomStream(key: 0, start);
        for (int index = 0; index < unknowns.Count; index++)
        {
            Unknown unknown = unknowns[index];
            double offset = reach * unknown.Spread * random.NextNormal();
            double least = double.Lerp(unknown.Guess, unknown.Min, 0.8);
            double most = double.Lerp(unknown.Guess, unknown.Max, 0.8);
            point[index] = Math.Clamp(unknown.Guess + offset, least, most);
        }
    }

    // The shares of the true ages start from the frequencies of the readings.
    private void WriteShares(Span<double> point)
    {
        point[..table.CurveParameterCount].Fill(TailSlope);
        foreach (AgeMixture group in table.Groups)
        {
            point.Slice(group.FirstShare, group.ShareCount).Fill(EvenShare / group.ShareCount);
        }

        foreach (FishPattern pattern in table.Patterns)
        {
            if (pattern.Group is { } group)
            {
                AddShares(pattern, group, point.Slice(group.FirstShare, group.ShareCount));
            }
        }
    }

    private void AddShares(FishPattern pattern, AgeMixture group, Span<double> shares)
    {
        double shareOfReading = (1 - EvenShare) * pattern.Count / (pattern.Readings.Length * group.Fish);
        foreach (MatrixColumn column in pattern.Readings)
        {
            if (column.Age is { } age)
            {
                shares[group.ShareOf(age - design.TrueAges.First)] += shareOfReading;
            }
            else
            {
                Vectors.AddToEach(shares, shareOfReading / shares.Length);
            }
        }
    }
}
