namespace AgeDsl.Data;

/// <summary>Columns that are readings of the same structure, by the same method, of the same species.</summary>
/// <param name="Name">What their headings share. Empty if they name no structure.</param>
internal sealed record ColumnSet(string Name, IReadOnlyList<ColumnFacts> Columns);

/// <summary>Divides columns of readings by the structure, method or species that their headings name.</summary>
/// <param name="Sets">In the order of the table.</param>
/// <param name="IsCertain">False where the headings could as well be of readers who each read twice.</param>
internal sealed record HeadingSets(IReadOnlyList<ColumnSet> Sets, bool IsCertain)
{
    // Readings of one structure differ by this share, at most, of what those of two structures do.
    private const double GreatestGapWithin = 0.5;

    /// <summary>Whether some set has repeated readings of its own, so that pooling the sets would hide them.</summary>
    public bool AreSeparate => Sets.Count > 1 && Sets.Any(set => set.Columns.Count > 1);

    public static HeadingSets Of(IReadOnlyList<ColumnFacts> columns)
    {
        HeadingParts[] headings = [.. columns.Select(HeadingParts.Of)];
        if (headings.Any(heading => heading.Structures.Any()))
        {
            return new HeadingSets(Divide(headings, heading => ByStructure(heading, headings)), IsCertain: true);
        }

        if (headings.Where(heading => heading.Column.Heading.Repeat > 1).DistinctBy(heading => heading.Column.Heading.FullName).Count() > 1)
        {
            ColumnSet[] blocks = Divide(headings, heading => ["set", Invariant($"{Math.Max(1, heading.Column.Heading.Repeat)}")]);
            return new HeadingSets(blocks, IsCertain: false);
        }

        var together = new HeadingSets([new ColumnSet("", columns)], IsCertain: true);
        var apart = new HeadingSets(Divide(headings, heading => ByShortName(heading, headings)), IsCertain: true);
        if (!apart.AreSeparate || apart.Sets.Count(set => set.Columns.Count > 1) < 2)
        {
            return together;
        }

        if (apart.Sets.All(set => Vocabulary.WordsOf(set.Name).All(Vocabulary.MayBeStructure) && set.Name.Length > 0))
        {
            return apart;
        }

        // Readers who each have a number of their own are not grouped by what follows it, such as their country.
        if (headings.DistinctBy(heading => heading.Turn).Count() == headings.Length)
        {
            return together;
        }

        bool keepsApart = headings.All(heading => heading.NamesReader) || DifferInValues(apart.Sets);
        return (keepsApart ? apart : together) with { IsCertain = false };
    }

    private static ColumnSet[] Divide(HeadingParts[] headings, Func<HeadingParts, IEnumerable<string>> nameOf)
    {
        IEnumerable<IGrouping<string, HeadingParts>> alike = headings.GroupBy(heading => string.Join(' ', nameOf(heading)));
        return [.. alike.Select(set => new ColumnSet(set.Key, [.. set.Select(heading => heading.Column)]))];
    }

    private static IEnumerable<string> ByStructure(HeadingParts heading, HeadingParts[] all)
    {
        // Where the reader is marked as such, all the rest says what was read, unless it is only that reader's name.
        bool IsShared(string word) => all.Any(other => other.Turn != heading.Turn && other.Rest.Contains(word));
        if (heading.NamesReader)
        {
            return heading.Rest.Where(word => Vocabulary.MayBeStructure(word) || IsShared(word));
        }

        string[] beside = [.. all.Where(other => other.Structures.Any()).SelectMany(other => other.Rest.Except(other.Structures))];
        bool areMethods = heading.Turn.Length > 0 && beside.All(Vocabulary.MayBeStructure);
        if (heading.Structures.Any())
        {
            return areMethods ? heading.Rest : heading.Structures;
        }

        string[] own = [.. heading.Rest.Except(areMethods ? [] : beside)];
        return own.Where(word => heading.Turn.Length > 0 || Vocabulary.MayBeStructure(word));
    }

    // Such as W1 and S1, or JD_W and JD_S.
    private static string[] ByShortName(HeadingParts heading, HeadingParts[] all)
    {
        if (all.All(other => other.Turn.Length > 0) || !all.All(other => other.Rest.Length == 2))
        {
            return heading.Turn.Length > 0 ? heading.Rest : [];
        }

        int[] places = [.. Enumerable.Range(0, 2).Where(place => all.All(other => Vocabulary.MayBeStructure(other.Rest[place])))];
        double GapWithin(int place) => Gaps(Divide(all, other => [other.Rest[place]]), within: true);

        return [heading.Rest[places is [var only] ? only : Enumerable.Range(0, 2).MinBy(GapWithin)]];
    }

    private static bool DifferInValues(IReadOnlyList<ColumnSet> sets) =>
        Gaps(sets, within: true) < GreatestGapWithin * Gaps(sets, within: false);

    /// <summary>The mean absolute difference between columns of the same set, or of different ones.</summary>
    private static double Gaps(IReadOnlyList<ColumnSet> sets, bool within)
    {
        List<double> gaps = [];
        foreach (ColumnSet set in sets)
        {
            IEnumerable<ColumnFacts> partners = sets.Where(other => other == set == within).SelectMany(other => other.Columns);
            foreach (ColumnFacts column in set.Columns)
            {
                IEnumerable<Likeness> likenesses = partners.Where(other => other != column).Select(other => Likeness.Of(column, other));
                gaps.AddRange(likenesses.Where(likeness => likeness.Pairs > 0).Select(likeness => likeness.MeanGap));
            }
        }

        return gaps.Count > 0 ? gaps.Average() : double.PositiveInfinity;
    }
}
