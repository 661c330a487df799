namespace AgeDsl.Data.Synthesis;

/// <summary>When each observation was made. A fleet's first observation in a subseason sets the time of all its others there.</summary>
internal sealed class SampleTimes(int subseasons)
{
    // Added to a month, it says that a fishery's sample is of that moment.
    private const int OfOneMoment = 1000;

    private readonly Dictionary<(FleetInput Fleet, int Year, int Subseason), double?> times = [];

    public static SampleTimes Of(DataInput data)
    {
        var times = new SampleTimes(data.Subseasons);
        data.Rows.ForEach(row => times.times.TryAdd(times.KeyOf(row), Stated(row)));
        return times;
    }

    public static double PartOfYear(double month) => YamlBlock.Rounded(Math.Max(0, month - 1) / 12, digits: 12);

    /// <summary>As a part of the year. Null for a sample of a whole year's catch.</summary>
    public double? Of(DataRow row) => times[KeyOf(row)];

    private static double? Stated(DataRow row)
    {
        double month = Math.Abs(row.Month);
        return row.Fleet.SamplesAllYear && month < OfOneMoment ? null : PartOfYear(month % OfOneMoment);
    }

    private (FleetInput, int, int) KeyOf(DataRow row) => (row.Fleet, row.Year, (int)(((Stated(row) ?? 0.5) + 1e-9) * subseasons));
}
