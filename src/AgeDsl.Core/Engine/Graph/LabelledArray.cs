namespace AgeDsl.Core.Graph;

/// <summary>The values that a term had at one moment.</summary>
internal sealed record LabelledArray(Axis[] Axes, double[] Values)
{
    /// <summary>The label on each axis of one cell.</summary>
    public double[] LabelsOf(int cell)
    {
        double[] labels = new double[Axes.Length];
        for (int place = Axes.Length - 1; place >= 0; place--)
        {
            labels[place] = Axes[place].Values[cell % Axes[place].Count];
            cell /= Axes[place].Count;
        }

        return labels;
    }

    /// <summary>Of a series by year.</summary>
    public double In(double year) => Values[Axes[0].IndexOf(year)];
}
