namespace AgeDsl.Data.Synthesis;

/// <summary>Reads the bins, the rules and the ageing definitions that stand before a data file's compositions.</summary>
internal sealed class CompositionReader(EntryReader file, DataInput data)
{
    private const int MostDefinitions = 1000;

    // Stock Synthesis moves an edge at 0 to here.
    private const double LeastEdge = 0.001;
    private const double LeastSampleSize = 0.001;

    /// <returns>Whether length compositions follow.</returns>
    public bool ReadLengthBins()
    {
        Entry method = file.Code(1, 3, "the method of the population length bins");
        double[] edges = method.Whole switch
        {
            2 => EvenEdges(),
            3 => [.. Bins(2, Limits.LengthClasses, "population length bins").Select(edge => edge.Value)],
            _ => [],
        };

        int layout = file.Code(0, 2, "whether there are length compositions").Whole;
        if (layout > 0)
        {
            ReadLengthRules(isList: layout == 2);
            data.LengthBins = Bins(2, Limits.LengthClasses, "length bins");
        }

        data.PopulationEdges = method.Whole == 1 ? [.. data.LengthBins.Select(edge => edge.Value)] : edges;
        if (data.PopulationEdges is [0, ..])
        {
            data.PopulationEdges[0] = LeastEdge;
        }

        return layout > 0;
    }

    public void ReadAgeBins()
    {
        data.AgeBins = Bins(0, Limits.OldestAge, "age bins");
        int count = data.AgeBins.Length == 0 ? 0 : file.Count(MostDefinitions, "the number of ageing error definitions");
        for (int number = 1; number <= count; number++)
        {
            Entry[] means = file.Row(data.OldestAge + 1, Invariant($"the means of ageing error definition {number}"));
            Entry[] sds = file.Row(data.OldestAge + 1, Invariant($"the SDs of ageing error definition {number}"));
            data.Definitions.Add(new Definition(means, sds));
        }
    }

    public void ReadAgeRules()
    {
        data.Fleets.ForEach(fleet => fleet.AgeRules = RulesOnLine($"the age composition settings of {Quote(fleet.Name)}"));
        data.LengthRangeMethod = file.Code(1, 3, "the method of the length bin range").Whole;
    }

    private double[] EvenEdges()
    {
        Entry[] row = file.Row(3, "the width, the least and the greatest of the population length bins");
        double count = Math.Floor(((row[2] - row[1]) / row[0]) + 1);
        if (!(row[0] > 0 && row[1] >= 0 && count is >= 2 and <= Limits.LengthClasses))
        {
            throw row[0].Fault(Invariant($"These must give from 2 to {Limits.LengthClasses} population length bins."));
        }

        return [.. Enumerable.Range(0, (int)count).Select(bin => Math.Round(row[1] + (bin * row[0]), 10))];
    }

    private Entry[] Bins(int fewest, int most, string what)
    {
        Entry[] edges = file.Row(file.Code(fewest, most, $"the number of {what}").Whole, $"the {what}");
        for (int bin = 0; bin < edges.Length; bin++)
        {
            if (bin == 0 ? edges[bin] < 0 : edges[bin] <= edges[bin - 1])
            {
                throw edges[bin].Fault($"The {what} must rise, from 0 or more.");
            }
        }

        return edges;
    }

    private void ReadLengthRules(bool isList)
    {
        if (!isList)
        {
            data.Fleets.ForEach(fleet => Array.Fill(fleet.LengthRules, RulesOnLine($"the length composition settings of {Quote(fleet.Name)}")));
            return;
        }

        // A negative fleet stands for it and all later ones, in every partition.
        foreach (Entry[] row in file.List(9, "the length composition settings"))
        {
            CompositionRules rules = Rules(row[2..]);
            FleetInput named = data.FleetAt(row[0] with { Value = Math.Abs(row[0]) });
            if (row[0] < 0)
            {
                data.Fleets[(named.Number - 1)..].ForEach(fleet => Array.Fill(fleet.LengthRules, rules));
            }
            else
            {
                named.LengthRules[row[1].Within(0, 2, "a partition")] = rules;
            }
        }
    }

    // The first versions have no least sample size, and use 1.
    private CompositionRules RulesOnLine(string what) => Rules(file.Row(file.LeftOnLine == 6 ? 6 : 7, what));

    private CompositionRules Rules(Entry[] row)
    {
        int distribution = row[4].Within(0, 3, "the error distribution of a composition");
        if (distribution == 3)
        {
            row[4].Unsupported("the multivariate Tweedie distribution");
        }

        int parameter = row[5].Within(distribution == 0 ? 0 : 1, data.CompositionParameters + 1, "the number of a composition's parameter");
        data.CompositionParameters = Math.Max(data.CompositionParameters, parameter);
        double floor = row[1] >= 0 ? row[1] : throw row[1].Fault("The constant that is added to proportions cannot be negative.");
        double leastSize = row.Length > 6 ? Math.Max(row[6], LeastSampleSize) : 1;
        return new CompositionRules(row[0], floor, Math.Max(0, row[2].Whole), Math.Max(0, row[3].Whole), distribution, parameter, leastSize);
    }
}
