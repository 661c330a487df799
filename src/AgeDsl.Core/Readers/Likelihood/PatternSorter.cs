namespace AgeDsl.Core;

/// <summary>Sorts fish into a <see cref="PatternTable"/>, in an order that does not depend on the file's.</summary>
internal sealed class PatternSorter(ReaderDesign design, BoundModel model, TrueAge trueAge)
{
    private bool UsesMeanReading => trueAge == TrueAge.MeanReading;

    public PatternTable Sort()
    {
        UsedFish[] used = [.. design.Data.Sets.SelectMany(Used)];
        IEnumerable<double> whole = design.TrueAges.ToArray().Select(age => (double)age);
        double[] ages = [.. whole.Union(used.Select(each => each.Age).OfType<double>()).Union(design.OtherTrueAges).Order()];
        var matrices = new ReadingMatrices(design, model, ages);

        List<AgeMixture> groups = [];
        List<FishPattern> patterns = [];
        int nextParameter = model.Unknowns.Count;
        foreach (IGrouping<string?, UsedFish> members in used.GroupBy(GroupName).OrderBy(members => members.Key, StringComparer.Ordinal))
        {
            AgeMixture? group = null;
            if (members.Key is { } name)
            {
                group = AgeMixture.Of(name, design.TrueAges, members.First().Set.Structure, nextParameter);
                group.Fish = members.Sum(each => (double)each.Fish.Count);
                groups.Add(group);
                nextParameter += group.Tails.Length;
            }

            IEnumerable<IGrouping<string, UsedFish>> alike = members.GroupBy(each => each.Fish.Key()).OrderBy(rows => rows.Key, StringComparer.Ordinal);
            patterns.AddRange(alike.Select(rows => Pattern(rows, group, ages, matrices)));
        }

        NumberShares(groups, nextParameter);
        return new PatternTable(ages, matrices, groups, patterns, nextParameter);
    }

    /// <summary>Refuses a known age that the fit has no place for.</summary>
    /// <param name="earlier">The same fish's age by another reader of known ages, if any.</param>
    public static int CheckedKnownAge(int age, int? earlier, AgeRange trueAges, string label)
    {
        if (earlier is not null && earlier != age)
        {
            throw new UnusableInputException($"The fish at {label} has two different known ages.");
        }

        return trueAges.Contains(age) ? age : throw new UnusableInputException(
            Invariant($"The fish at {label} has the known age {age}, outside the ages {trueAges}. Widen 'ages'."));
    }

    /// <summary>Null if the fish has none.</summary>
    public static int? KnownAge(ReadFish fish, BoundModel model, AgeRange trueAges)
    {
        int? age = null;
        foreach (AgeReading reading in fish.Readings.Where(model.IsTrueAge))
        {
            age = CheckedKnownAge(reading.Age, age, trueAges, fish.Label);
        }

        return age;
    }

    private static void NumberShares(List<AgeMixture> groups, int nextParameter)
    {
        foreach (AgeMixture group in groups)
        {
            group.FirstShare = nextParameter;
            nextParameter += group.ShareCount;
        }
    }

    private IEnumerable<UsedFish> Used(ReadingSet set)
    {
        foreach (ReadFish fish in set.Fish.Where(fish => fish.Count > 0))
        {
            int erring = fish.Readings.Count(reading => !model.IsTrueAge(reading));
            double? age = erring > 0 ? KnownAge(fish, model, design.TrueAges) : null;
            bool takesMean = UsesMeanReading && age is null;

            // One reading says nothing of its distance from its own mean.
            if (erring > (takesMean ? 1 : 0))
            {
                yield return new UsedFish(set, fish, takesMean ? fish.Readings.Average(reading => reading.Value) : age);
            }
        }
    }

    // Null for a fish whose age is taken as known.
    private string? GroupName(UsedFish used)
    {
        IEnumerable<int> readers = used.Fish.Readings.Select(reading => reading.Reader).Distinct().Order();
        return design.Grouping switch
        {
            _ when used.Age is not null => null,
            AgeGrouping.Pooled => "pooled",
            AgeGrouping.ByDataSet => used.Set.Name,
            _ => $"{used.Set.Name}: {string.Join(" + ", readers.Select(reader => design.Data.Readers[reader]))}",
        };
    }

    private static FishPattern Pattern(IEnumerable<UsedFish> alike, AgeMixture? group, double[] ages, ReadingMatrices matrices)
    {
        UsedFish example = alike.First();
        MatrixColumn[] readings = matrices.ColumnsOf(example.Fish.Readings.OrderBy(ReaderTurn.Of));
        IEnumerable<int> slopes = group?.Tails.Select(tail => tail.Slope) ?? [];
        int[] parameters = [.. readings.SelectMany(reading => reading.Matrix.Parameters).Union(slopes).Order()];
        var pattern = new FishPattern(example.Fish, group, readings, parameters)
        {
            Count = alike.Sum(each => (double)each.Fish.Count),
            KnownAge = example.Age is { } known ? Array.IndexOf(ages, known) : -1,
        };
        pattern.NeedCells();
        return pattern;
    }

    /// <param name="Age">Null unless it is taken as known.</param>
    private sealed record UsedFish(ReadingSet Set, ReadFish Fish, double? Age);
}
