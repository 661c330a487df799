namespace AgeDsl.Core;

/// <summary>Sums how one reader's ages stand to the other readings of the same fish.</summary>
internal sealed class ReaderTally
{
    private readonly RunningMean modalPercent = new();
    private readonly RunningMean percentDistance = new();
    private readonly RunningMean squaredPercentDistance = new();
    private readonly RunningMean difference = new();
    private long readings;

    public ReaderAgreement Agreement => new(readings, modalPercent.Value, percentDistance.Value, Math.Sqrt(squaredPercentDistance.Value), difference.Value);

    public void Add(FishAgreement fish, AgeReading reading)
    {
        int count = fish.Fish.Count;
        double distance = fish.Percent(Math.Abs(reading.Value - fish.Centre));
        double fromOthers = (reading.Value - fish.Mean) * fish.ReadingCount / (fish.ReadingCount - 1);
        readings += count;
        modalPercent.Add(100 * fish.ChanceOfBeingModal(reading.Age), count);
        percentDistance.Add(distance, count);
        squaredPercentDistance.Add(distance * distance, count);
        difference.Add(fromOthers, count);
    }
}

/// <summary>The mean of those values that are defined.</summary>
internal sealed class RunningMean
{
    private double sum;
    private double count;

    public double Value => sum / count;

    public void Add(double value, int times)
    {
        if (!double.IsNaN(value))
        {
            sum += times * value;
            count += times;
        }
    }
}
