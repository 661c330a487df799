namespace AgeDsl.Core;

/// <summary>How some quantities change with a model's random effects, at their mode and with its parameters held.</summary>
internal static class EffectSlopes
{
    private const double Step = 1e-6;

    /// <param name="sets">For each quantity, the effects on which it can depend.</param>
    /// <param name="read">Writes the quantities as the model stands.</param>
    public static Linearised[] Of(MarginalObjective objective, IReadOnlyList<int[]> sets, Action<double[]> read)
    {
        double[] mode = [.. objective.Effects];
        double[] values = new double[sets.Count];
        objective.Displace(mode);
        read(values);
        Linearised[] lines = [.. sets.Zip(values, (set, value) => new Linearised(value, set, new double[set.Length]))];

        foreach (int[] colour in IndexSets.Colour(sets, mode.Length))
        {
            double[] moved = [.. mode];
            Array.ForEach(colour, effect => moved[effect] += Step);
            objective.Displace(moved);
            read(values);
            foreach ((Linearised line, double value) in lines.Zip(values))
            {
                int place = Array.FindIndex(line.Effects, effect => moved[effect] != mode[effect]);
                if (place >= 0)
                {
                    line.Slopes[place] = (value - line.Value) / Step;
                }
            }
        }

        objective.Displace(mode);
        return lines;
    }

    /// <summary>For each year, the effects on which any of these terms then depends.</summary>
    public static Dictionary<double, int[]> ByYear(EffectLayout layout, IEnumerable<Term> terms)
    {
        var cells = terms.SelectMany(term => EffectLayout.YearsOfCells(term).Zip(layout.Sparsity.Of(term), (year, set) => (Year: year, Set: set)));
        return cells.GroupBy(cell => cell.Year, cell => cell.Set).ToDictionary(year => year.Key, year => IndexSets.Union([.. year]));
    }

    /// <summary>The covariance of each effect with a quantity, given the parameters: inverse(H) d.</summary>
    public static double[] Covariances(Linearised line, BandMatrix factor)
    {
        double[] vector = new double[factor.Size];
        foreach ((int effect, double slope) in line.Effects.Zip(line.Slopes))
        {
            vector[effect] = slope;
        }

        factor.Solve(vector);
        return vector;
    }

    /// <summary>d' inverse(H) d.</summary>
    /// <param name="covariance">The inverse within the band.</param>
    public static double Variance(Linearised line, BandMatrix factor, BandMatrix covariance)
    {
        int[] effects = line.Effects;
        if (effects.Length > 0 && covariance.CellOf(effects[0], effects[^1]) < 0)
        {
            double[] covariances = Covariances(line, factor);
            return effects.Zip(line.Slopes, (effect, slope) => slope * covariances[effect]).Sum();
        }

        double variance = 0;
        for (int row = 0; row < effects.Length; row++)
        {
            for (int column = 0; column < effects.Length && line.Slopes[row] != 0; column++)
            {
                variance += line.Slopes[row] * line.Slopes[column] * covariance.Cells[covariance.CellOf(effects[row], effects[column])];
            }
        }

        return variance;
    }
}
