namespace AgeDsl.Core.Graph;

/// <summary>Runs of years in which nothing changes, so that a curve need be computed only once for each.</summary>
internal static class Epochs
{
    /// <summary>The first of these years, and each in which any of the terms can differ from the year before.</summary>
    public static Axis Of(IEnumerable<Term> terms, Axis years)
    {
        List<Term> reached = [];
        HashSet<Term> seen = [];
        foreach (Term term in terms)
        {
            Traversal.Append(term, reached, each => each.Has(Dimension.Year) && seen.Add(each), each => each.Operands);
        }

        HashSet<double> starts = [years.First];
        foreach (double change in reached.SelectMany(Changes).Distinct().Where(year => year <= years.Last))
        {
            starts.Add(Array.Find(years.Values, year => year >= change));
        }

        return years.Where(starts.Contains);
    }

    /// <summary>Each of these years takes the values of the latest year that the term has at or before it.</summary>
    public static Term Held(this Term term, Axis years) =>
        term.AxisOf(Dimension.Year) is { } own && own != years ? term.Take(years, index => own.PooledIndex(years.Values[index])) : term;

    /// <summary>The mean over these years, without that axis.</summary>
    public static Term MeanOver(this Term term, Axis years) =>
        term.Has(Dimension.Year) ? term.Held(years).Sum(Dimension.Year) / years.Count : term;

    // Only inputs, constants and stacks of years bring in a difference between years.
    private static IEnumerable<double> Changes(Term term)
    {
        double[] years = term.AxisOf(Dimension.Year)!.Values;
        int width = term.Count / years.Length;
        bool IsAsBefore(int index) => term.Primitive is Constant constant
            && years[index] == years[index - 1] + 1
            && constant.Values.AsSpan(index * width, width).SequenceEqual(constant.Values.AsSpan((index - 1) * width, width));

        for (int index = 0; index < years.Length && term.Primitive is Input or Constant or Assemble or Slice; index++)
        {
            if (index == 0 || !IsAsBefore(index))
            {
                yield return years[index];
            }

            if (index == years.Length - 1 || years[index + 1] != years[index] + 1)
            {
                yield return years[index] + 1;
            }
        }
    }
}
