namespace AgeDsl.Core;

/// <summary>A first impression of one reader, from which a fit starts.</summary>
/// <param name="Ratio">The reader's ages over those of the readers taken as right.</param>
internal readonly record struct RoughError(double Ratio, double Sd, double Cv)
{
    // Below this an SD hardly changes the chance of any whole age, so a fit could not find its way up.
    private const double LeastUsefulSd = 0.3;

    public static RoughError Of(Readings data, Func<int, bool> isReader, Func<int, bool> isAnchor)
    {
        double own = 1, anchored = 1, squares = 0, degrees = 0, squaredAges = 0;
        foreach (ReadFish fish in data.Fish.Where(fish => fish.Readings.Length > 1))
        {
            double mean = fish.Readings.Average(reading => reading.Value);
            squares += fish.Count * fish.Readings.Sum(reading => Math.Pow(reading.Value - mean, 2));
            degrees += fish.Count * (fish.Readings.Length - 1.0);
            squaredAges += fish.Count * (fish.Readings.Length - 1.0) * Math.Pow(Math.Max(mean, 1), 2);
            if (fish.MeanAge(isAnchor) is { } anchor && fish.MeanAge(isReader) is { } read)
            {
                own += fish.Count * (read + 0.5);
                anchored += fish.Count * (anchor + 0.5);
            }
        }

        squares = Math.Max(squares, LeastUsefulSd * LeastUsefulSd * degrees);
        return new RoughError(own / anchored, Math.Sqrt(squares / degrees), Math.Sqrt(squares / squaredAges));
    }

    public double SdAt(double age) => Math.Max(LeastUsefulSd, Cv * age);
}
