namespace AgeDsl.Core.Assembly;

/// <summary>Misreads the fish of some samples into their bins of age.</summary>
/// <param name="bins">The first age of each. The first and the last take all beyond them.</param>
internal sealed class AgeReader(NamedSamples named, Axis bins, ModelPoint at)
{
    private readonly Dictionary<Term, Term> pooled = [];

    private AgeRange ReadAges => bins.Values.All(double.IsInteger) && bins is { First: >= 0, Count: > 1 }
        ? new AgeRange((int)bins.First, (int)bins.Last)
        : throw named.Table.Fault("The bins must be two or more whole ages.");

    /// <param name="amounts">For each of these sexes, by sample and true age.</param>
    public Term Read(IReadOnlyList<Encounter> fish, Term[] amounts)
    {
        Term read = Misread(Term.Total(amounts), at.Model.AgeRange);
        Axis rows = read.Axes[0];
        foreach ((Encounter sex, Term own) in fish.Zip(amounts))
        {
            if (sex.Sex.PlusGroupShares is { } shares && at.Model.Errors.StatedFor(ReadingsIn(rows.First)) is not null)
            {
                Axis older = shares.Axes[^1];
                Term moved = shares.Held(rows) - Term.Equal(Term.Of(older), older.First);
                read += Misread(own.AtAge(older.First) * moved, new AgeRange((int)older.First, (int)older.Last));
            }
        }

        return read;
    }

    private AgeReadings ReadingsIn(double year) => new(at.Gear!, named.Set.AgeingError, at.Years.Only(Math.Floor(year)), ReadAges);

    // Each run of samples that have the same error matrix is one product.
    private Term Misread(Term amounts, AgeRange trueAges)
    {
        (Axis rows, Axis ages) = (amounts.Axes[0], amounts.Axes[1]);
        Term[] matrices = [.. rows.Values.Select(year => Pooled(at.Model.Errors.Of(ReadingsIn(year), trueAges)))];
        List<Term> runs = [];
        for (int start = 0, end = 1; end <= rows.Count; end++)
        {
            if (end == rows.Count || matrices[end] != matrices[start])
            {
                Term run = amounts.Cells(start * ages.Count, [rows with { Values = rows.Values[start..end] }, ages]);
                runs.Add(Misreading.ByReadAge(run, matrices[start]));
                start = end;
            }
        }

        return Rearranging.Joined(runs, rows, bins);
    }

    private Term Pooled(Term matrix)
    {
        if (!pooled.TryGetValue(matrix, out Term? known))
        {
            known = matrix.Pool(bins);
            pooled[matrix] = known;
        }

        return known;
    }
}
