namespace AgeDsl.Core;

/// <summary>For each class of lengths, the log of the mean normal density over it: its chance, divided by its width.</summary>
internal sealed class ClassRow(double[] midpoints, double width) : ChanceRow
{
    private double mean;
    private double sd;

    public override bool TrySet(double mean, double sd, ReadOnlySpan<bool> isNeeded)
    {
        this.mean = mean;
        this.sd = sd;
        return new Reading(ReadingDistribution.Normal, mean, sd) is { IsPossible: true, IsExact: false };
    }

    public override double LogChance(int read) => Differentiate(read).Value;

    // The chance is a difference of two tails. Those away from the mean keep their digits.
    public override Jet Differentiate(int read)
    {
        double side = midpoints[read] < mean ? -1 : 1;
        Jet distance = side * (midpoints[read] - new Jet(mean, M: 1));
        var scale = new Jet(sd, S: 1);
        Jet near = LogTails.Normal((distance - (width / 2)) / scale);
        Jet far = LogTails.Normal((distance + (width / 2)) / scale);
        return near + (1 - (far - near).Exp()).Log() - Math.Log(width);
    }
}
