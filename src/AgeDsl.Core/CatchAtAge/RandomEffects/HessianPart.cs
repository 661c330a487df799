namespace AgeDsl.Core;

/// <summary>The exact second derivatives of one <see cref="CostGroup"/> in the random effects, a colour at a time.</summary>
/// <param name="curvature">How the gradient changes along the direction, by place.</param>
/// <param name="weighted">The sum of that times the seeds.</param>
internal sealed class HessianPart(Evaluator evaluator, Cells direction, Cells seeds, Watched curvature, WatchedGradient weighted, HessianPart.Colour[] colours)
{
    private readonly double[] seedValues = new double[seeds.Count];

    /// <summary>Whether it is the same wherever the effects are, as that of a random walk is.</summary>
    public bool IsSteady { get; private init; }

    /// <param name="band">The shape of the whole Hessian.</param>
    /// <param name="inputs">The parameters and then the effects.</param>
    public static HessianPart Of(CostGroup group, EffectLayout effects, BandMatrix band, Evaluator evaluator, Cells[] inputs)
    {
        Axis places = Rearranging.Counting(Dimension.Bin, effects.Count);
        Term direction = Term.Data([places]);
        Term seeds = Term.Data([places]);
        Term[] gradient = ReverseMode.Gradient(group.Cost, effects.Inputs);
        Term[] changes = ForwardMode.Tangents(gradient, effects.Inputs, Rearranging.Split(direction, effects.Inputs));
        Term curvature = Rearranging.Joined(changes, places);
        var weighted = WatchedGradient.Of(evaluator, (curvature * seeds).Sum(), inputs);
        Colour[] colours = [.. IndexSets.Colour(group.Neighbours, effects.Count).Select(columns => ColourOf(columns, group, effects, band))];
        return new HessianPart(evaluator, evaluator.CellsOf(direction), evaluator.CellsOf(seeds), evaluator.Watch(curvature), weighted, colours)
        {
            IsSteady = !Traversal.ParametersOf(curvature).Intersect(effects.Inputs).Any(),
        };
    }

    public void AddTo(BandMatrix hessian)
    {
        double[] cells = hessian.Cells;
        foreach (Colour colour in colours)
        {
            evaluator.Set(direction, colour.Direction);
            ReadOnlySpan<double> values = curvature.Read();
            foreach (Entry entry in colour.Entries)
            {
                cells[entry.Cell] += values[entry.Place];
            }
        }
    }

    /// <summary>Adds the gradient of the sum of its entries times these weights.</summary>
    public void AddGradient(BandMatrix weights, Span<double> gradient)
    {
        foreach (Colour colour in colours)
        {
            Array.Clear(seedValues);
            foreach (Entry entry in colour.Entries)
            {
                seedValues[entry.Place] = entry.Copies * weights.Cells[entry.Cell];
            }

            evaluator.Set(direction, colour.Direction);
            evaluator.Set(seeds, seedValues);
            Vectors.AddScaled(gradient, weighted.Read(), 1);
        }
    }

    private static Colour ColourOf(int[] columns, CostGroup group, EffectLayout effects, BandMatrix band)
    {
        double[] direction = new double[effects.Count];
        List<Entry> entries = [];
        foreach (int column in columns)
        {
            direction[effects.Places[column]] = 1;
            foreach (int row in group.Neighbours[column].Where(row => row >= column))
            {
                entries.Add(new Entry(effects.Places[row], band.CellOf(row, column), Copies: row == column ? 1 : 2));
            }
        }

        return new Colour(direction, [.. entries]);
    }

    /// <summary>Columns that share no row, with their entries from the diagonal down.</summary>
    internal sealed record Colour(double[] Direction, Entry[] Entries);

    /// <param name="Copies">How often it stands in the symmetric matrix.</param>
    internal readonly record struct Entry(int Place, int Cell, int Copies);
}
