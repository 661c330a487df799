namespace AgeDsl.Data.Sam;

/// <summary>The catch, or a survey.</summary>
/// <param name="Row">Its row in the matrices of <c>model.cfg</c>.</param>
internal sealed record SamFleet(string Name, int Row, AgeGrid Data)
{
    public bool IsCatch => Row == 0;

    public bool IsBiomass => Data.Ages.Length == 0;

    public int[] ObservedAges => field ??= [.. Data.Observed.Select(each => each.Age).Distinct().Order()];
}

/// <summary>The Lowestoft files of a SAM assessment: in its folder, or under <c>data</c> as stockassessment.org keeps them.</summary>
internal sealed class SamData(ModelFolder folder)
{
    private const string Catches = "cn.dat";

    public SamFleet[] Fleets => field ??= ReadFleets();

    public YearRange Years => new(Fleets.Min(fleet => fleet.Data.Years!.Value.First), Fleets.Max(fleet => fleet.Data.Years!.Value.Last));

    public int[] AllYears => [.. Enumerable.Range(Years.First, Years.Last - Years.First + 1)];

    public AgeRange Ages => new(Fleets.SelectMany(fleet => fleet.Data.Ages).Min(), Fleets.SelectMany(fleet => fleet.Data.Ages).Max());

    public AgeGrid? CatchWeights => field ??= Optional("cw.dat");

    public static bool IsIn(ModelFolder folder) => new SamData(folder).Find(Catches) is not null;

    public AgeGrid Grid(string name) => AgeGrid.Read(Open(name));

    public AgeGrid? Optional(string name) => Find(name) is null ? null : Grid(name);

    private SourceFile? Find(string name) => folder.Find(name) ?? folder.Find($"data/{name}");

    private SourceFile Open(string name)
    {
        SourceFile file = Find(name)
            ?? throw Find(Catches)!.Refuse(Catalogue.UnreadableFile, Position.Start, $"A SAM assessment needs the file {Quote(name)} beside this one.");
        int attribute = Array.FindIndex(file.Text.Split('\n'), line => line.TrimStart().StartsWith("#'", StringComparison.Ordinal));
        if (attribute >= 0)
        {
            file.Report(Catalogue.UnsupportedOption, new Position(attribute + 1, 1), "Not supported: attributes of a table, such as weights of observations.");
        }

        return file;
    }

    private SamFleet[] ReadFleets()
    {
        Find("tag.dat")?.Report(Catalogue.UnsupportedOption, Position.Start, "Not supported: tag recaptures. To fit without them, take this file out of the folder.");
        AgeGrid catches = Grid(Catches);
        if (catches.Years is null || catches.Ages.Length < 2 || !catches.Observed.Any())
        {
            throw catches.Start.Refuse(Catalogue.MalformedTable, "The catches need a row for each year, two or more ages, and some value above 0.");
        }

        List<SamFleet> fleets = [new("Catch", 0, catches)];
        foreach (TuningSurvey survey in LowestoftFile.ReadSurveys(Open("survey.dat")))
        {
            fleets.Add(new SamFleet(survey.Name.Text, fleets.Count, new AgeGrid(survey.Table, survey.Years)));
        }

        return fleets.FirstOrDefault(fleet => !fleet.Data.Observed.Any()) is { } empty
            ? throw empty.Data.Start.Refuse(Catalogue.MalformedTable, "This survey has no value above 0.")
            : [.. fleets];
    }
}
