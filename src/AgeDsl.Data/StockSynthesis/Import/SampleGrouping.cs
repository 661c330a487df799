namespace AgeDsl.Data.Synthesis;

/// <summary>What the samples of one set have in common.</summary>
/// <param name="Kind">Its name in the scenario.</param>
/// <param name="Time">Null for a fleet's whole year.</param>
internal sealed record SampleKey(DataType Type, string Kind, CatchPart Part, SampleSexes Sexes, double? Time)
{
    /// <summary>0 unless some year needs several, so that each has a set of its own.</summary>
    public int Definition { get; init; }
}

internal sealed record SampleGroup(string Name, SampleKey Key, DataRow[] Rows);

/// <summary>Divides a fleet's observations into sets, and gives each the shortest name that tells it apart.</summary>
internal sealed class SampleGrouping(Translation translation, FleetInput fleet)
{
    public const string AgesAtLength = "ages_at_length";

    private static readonly DataType[] Types = [DataType.Discard, DataType.MeanSize, DataType.Lengths, DataType.Ages, DataType.SizeAtAge];

    public SampleGroup[] Groups()
    {
        IGrouping<SampleKey, DataRow>[] groups =
            [.. Types.SelectMany(type => translation.Fitted(fleet, type)).GroupBy(KeyOf).SelectMany(ByDefinition)];
        List<SampleGroup> named = [];
        foreach (IGrouping<SampleKey, DataRow> group in groups)
        {
            SampleKey[] alike = [.. groups.Select(other => other.Key).Where(other => other.Kind == group.Key.Kind && other.Part == group.Key.Part)];
            named.Add(new SampleGroup(PlainNames.Free(NameOf(group.Key, alike), named.Select(each => each.Name)), group.Key, [.. group]));
        }

        return [.. named];
    }

    /// <summary>0 for an observation that rests on no ages.</summary>
    public int DefinitionOf(DataRow row) => row.Type is DataType.Ages or DataType.SizeAtAge ? translation.Ageing.NumberIn(row.Values[2]) : 0;

    /// <summary>The first and the last of the population's length bins, from 1, in which an age composition's fish lie.</summary>
    public (int First, int Last) WindowOf(DataRow row)
    {
        DataInput data = translation.Data;
        double[] edges = data.PopulationEdges;
        int BinAt(double length, Entry place) => Array.FindIndex(edges, edge => Math.Abs(edge - length) <= 0.001) is var bin and >= 0
            ? bin + 1
            : throw place.Fault("This length is not the lower edge of one of the population's length bins.");

        int Bin(Entry stated, bool isLast)
        {
            bool isOpen = stated <= 0;
            int Numbered(int count) => isOpen ? (isLast ? count : 1) : Math.Clamp(stated.Whole, 1, count);

            return data.LengthRangeMethod switch
            {
                2 when data.LengthBins.Length > 0 => BinAt(data.LengthBins[Numbered(data.LengthBins.Length) - 1], stated),
                3 when !isOpen => BinAt(Math.Min(stated, edges[^1]), stated),
                _ => Numbered(edges.Length),
            };
        }

        (int first, int last) = (Bin(row.Values[3], isLast: false), Bin(row.Values[4], isLast: true));
        return first <= last ? (first, last) : throw row.Values[3].Fault("This range of lengths runs backwards.");
    }

    private static string NameOf(SampleKey key, SampleKey[] alike)
    {
        bool Differ<T>(Func<SampleKey, T> part) => alike.Select(part).Distinct().Count() > 1;

        List<string> words = key.Part == CatchPart.All ? [key.Kind] : [Words.Of(key.Part), key.Kind];
        words.AddRange(Differ(each => each.Sexes) && key.Sexes != SampleSexes.Joint ? [key.Sexes == SampleSexes.Apart ? "by_sex" : "unsexed"] : []);
        words.AddRange(Differ(each => each.Time) && key.Time is { } time ? [Invariant($"month_{(int)((12 * time) + 1.001)}")] : []);
        words.AddRange(key.Definition > 0 ? [Invariant($"{key.Definition}")] : []);
        return string.Join('_', words);
    }

    private IEnumerable<IGrouping<SampleKey, DataRow>> ByDefinition(IGrouping<SampleKey, DataRow> alike)
    {
        bool isMixed = alike.GroupBy(row => row.Year).Any(year => year.DistinctBy(DefinitionOf).Count() > 1);
        return isMixed ? alike.OrderBy(DefinitionOf).GroupBy(row => alike.Key with { Definition = DefinitionOf(row) }) : [alike];
    }

    private SampleKey KeyOf(DataRow row)
    {
        Entry[] values = row.Values;
        double? time = translation.Times.Of(row);
        SampleSexes eachSex = translation.Data.Sexes == 2 ? SampleSexes.Apart : SampleSexes.Together;
        string MeanSize() => values[1].Within(1, 2, "a type of mean size") == 1 ? "mean_length" : "mean_weight";
        string Ages() => WindowOf(row) == (1, translation.Data.PopulationEdges.Length) ? "ages" : AgesAtLength;

        return row.Type switch
        {
            DataType.Discard => new(row.Type, "discards", CatchPart.All, SampleSexes.Together, Time: null),
            DataType.MeanSize => new(row.Type, MeanSize(), PartOf(values[0]), SampleSexes.Together, time),
            DataType.Lengths => new(row.Type, "lengths", PartOf(values[1]), SexesOf(values[0]), time),
            DataType.Ages => new(row.Type, Ages(), PartOf(values[1]), SexesOf(values[0]), time),
            _ => new(row.Type, values[2] > 0 ? "length_at_age" : "weight_at_age", PartOf(values[1]), eachSex, time),
        };
    }

    private CatchPart PartOf(Entry code) => (code.Within(0, 2, "a partition"), translation.Discards(fleet)) switch
    {
        (1, false) => throw code.Fault($"This sample is of discards, but {Quote(fleet.Name)} has no retention."),
        (1, true) => CatchPart.Discarded,
        (2, true) => CatchPart.Retained,
        _ => CatchPart.All,
    };

    private SampleSexes SexesOf(Entry code) => code.Within(0, 3, "a code of the sexes") switch
    {
        _ when translation.Data.Sexes == 1 => SampleSexes.Together,
        0 => SampleSexes.Together,
        3 => SampleSexes.Joint,
        _ => SampleSexes.Apart,
    };
}
