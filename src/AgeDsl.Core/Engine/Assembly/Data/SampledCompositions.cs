namespace AgeDsl.Core.Assembly;

/// <summary>Predicts samples of lengths or of ages, all of which hold the same sexes.</summary>
/// <param name="fish">Of those sexes.</param>
internal sealed class SampledCompositions(NamedSamples named, SampleRow[] samples, Encounter[] fish, ModelPoint at)
{
    private SampleSet Set => named.Set;

    private Axis Bins => named.Table.Bins;

    private Axis Rows => field ??= SampleTable.AxisOf(samples);

    public void Observe()
    {
        Term amounts = Set.Sexes == SampleSexes.Joint ? SideBySide([.. fish.Select(sex => InBins([sex]))]) : InBins(fish);
        Sample given = named.Table.Compositions(samples);
        string?[] sexes = Set.Sexes == SampleSexes.Joint ? [.. at.Model.Sexes] : [null];
        var layout = new SampleLayout([.. samples.Select(sample => sample.Label)], Bins, sexes);
        double leastTotal = Set.Of == SampleKind.Ages ? at.Model.Habits.AddedToAgedFish : double.Epsilon;
        var predicted = new PredictedShares(amounts, amounts.Sum(Dimension.Bin) + leastTotal);
        CompositionData data = at.Model.Likelihood.DataOf(Likelihood.NameOf(named.Name, at), predicted, given, at) with { Layout = layout };

        var folding = new Folding(Bins.Count, Set.Tail, Set.PooledBins, Set.UnsexedBins);
        int[][] targets = [.. given.Values.Chunk(amounts.Axes[1].Count).Select(shares => folding.Targets(shares))];
        var folded = new FoldedComposition(amounts.Axes, targets, Set.Floor, leastTotal);
        if (Concentration(data.Sizes) is not { } concentration)
        {
            at.Model.Likelihood.AddData(named.Name, data, folded.MultinomialCost(amounts, data.Values, data.Sizes), Set.Emphasis);
            return;
        }

        Term costs = folded.DirichletCost(amounts, data.Values, data.Sizes, concentration);
        Term statedSizes = Term.Constant([Rows], given.Sizes);
        data = data with
        {
            EffectiveSizes = DirichletMultinomial.EffectiveSize(data.Sizes, concentration),
            YearlySizes = at.Model.ValuesOf(DirichletMultinomial.EffectiveSize(statedSizes, Concentration(statedSizes)!)),
        };
        at.Model.Likelihood.AddData(named.Name, data, costs, Set.Emphasis);
    }

    private Term? Concentration(Term sizes)
    {
        if ((Set.Theta ?? Set.Beta) is not { } stated)
        {
            return null;
        }

        string key = $"{named.Key}_{(Set.Theta is null ? "beta" : "theta")}";
        Term parameter = at.Require(at.OfGear(key), Domain.AboveZero, stated, Quantity.Positive(1, 1e-3, 1e4)).Held(Rows);
        at.Model.Habits.NoteSelection(parameter);
        return Set.Theta is null ? parameter.Over(Rows) : parameter * sizes;
    }

    private Term SideBySide(Term[] sexes)
    {
        Axis[] axes = [Rows, Rearranging.Counting(Dimension.Bin, 2 * Bins.Count)];
        Term oneAfterOther = Rearranging.Joined(sexes, axes);
        int SourceOf(int cell)
        {
            (int row, int column) = Math.DivRem(cell, axes[1].Count);
            (int sex, int bin) = Math.DivRem(column, Bins.Count);
            return (((sex * Rows.Count) + row) * Bins.Count) + bin;
        }

        return oneAfterOther.Picked(axes, SourceOf);
    }

    private Term InBins(Encounter[] together)
    {
        if (Set.Of == SampleKind.Lengths)
        {
            Term atLength = Term.Total(together.Select(sex => sex.AtLength(Rows)));
            return Rebinning.OfLengths(atLength, at.Model.Specification.Growth!.Boundaries, Bins);
        }

        return new AgeReader(named, Bins, at).Read(together, [.. together.Select(AtTrueAge)]);
    }

    private Term AtTrueAge(Encounter sex)
    {
        if (samples.All(sample => sample.Label is { FromLength: double.NaN, ToLength: double.NaN }))
        {
            return sex.AtAge(Rows);
        }

        Axis lengths = at.Model.Lengths ?? throw named.Table.Fault("Ages within a range of lengths need the model's 'growth'.");
        return sex.AtAgeWithin(Rows, [.. samples.Select(sample => named.Table.ClassesOf(sample, lengths))]);
    }
}
