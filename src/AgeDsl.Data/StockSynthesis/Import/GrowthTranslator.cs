namespace AgeDsl.Data.Synthesis;

/// <summary>Writes a model's <c>growth</c>.</summary>
internal sealed class GrowthTranslator(Translation translation)
{
    private const int Richards = 2;
    private const int Cessation = 8;
    private const int AtAsymptote = 999;

    private readonly SexParameters sexes = new(translation);

    private BiologyInput Biology => translation.Model.Biology;

    public YamlBlock Write()
    {
        int type = Biology.GrowthType.Whole;
        bool hasLinf = Biology.OldAge == AtAsymptote;
        YamlBlock growth = new()
        {
            { "form", type switch { Richards => "richards", Cessation => "cessation", _ => null } },
            { "edges", Edges() },
            { "young_age", Biology.YoungAge, 0 },
            { "young_length", sexes.Key(sex => sex.Growth[0], "young_length", isLogByDefault: false) },
            { "old_age", Biology.OldAge, AtAsymptote },
            { hasLinf ? "linf" : "old_length", sexes.Key(sex => sex.Growth[1], hasLinf ? "linf" : "old_length", isLogByDefault: hasLinf) },
            { "k", sexes.Key(sex => sex.Growth[2], "k", isLogByDefault: true) },
            { "shape", type is Richards or Cessation ? sexes.Key(sex => sex.Growth[3], "shape", isLogByDefault: false) : null },
            { "spread", Spread() },
            { "steps", translation.Data.Subseasons, 2 },
        };
        AddPlusGroup(growth);
        RefuseChanges(isCessation: type == Cessation);
        return growth;
    }

    private object Edges()
    {
        double[] edges = translation.Data.PopulationEdges;
        double width = Math.Round(edges[1] - edges[0], 9);
        bool areEven = edges.Index().All(edge => Math.Abs(edge.Item - edges[0] - (edge.Index * width)) < 1e-9);
        return areEven ? $"{YamlBlock.Number(edges[0])}..{YamlBlock.Number(edges[^1])} by {YamlBlock.Number(width)}" : edges;
    }

    private YamlBlock Spread()
    {
        string[] names = ["spread_young", "spread_old"];
        object[] ends = Biology.OffsetMethod == 3
            ? [.. sexes.Chain(sex => sex.Spread, names)]
            : [.. names.Select((name, end) => sexes.Key(sex => sex.Spread[end], name, isLogByDefault: true))];
        return new YamlBlock
        {
            { "measure", Biology.SpreadPattern switch { 2 or 3 => "sd", 4 => "log_sd", _ => "cv" } },
            { "by", Biology.SpreadPattern is 0 or 2 ? null : "age" },
            { "young", ends[0] },
            { "old", ends[1] },
            { "added", Biology.AddedSd, 0 },
        };
    }

    private void AddPlusGroup(YamlBlock growth)
    {
        double decay = Biology.PlusGroupDecay;
        bool isOnCurve = decay > 0.0001;
        growth.Add("older_fish", isOnCurve ? "on_curve" : decay == -999 ? "linear" : null);
        growth.Add("decay", isOnCurve ? decay : null);
        growth.Add("fixed_plus_group", decay == -998, unless: false);
    }

    private void RefuseChanges(bool isCessation)
    {
        void RefuseIfChanging(IEnumerable<ControlParameter> parameters, string option) =>
            parameters.FirstOrDefault(parameter => parameter.ChangesOverTime)?.Place.Unsupported(option);

        RefuseIfChanging(Biology.Sexes.SelectMany(sex => sex.Spread), "a CV of length that changes over time");
        RefuseIfChanging([Biology.CohortGrowth!], "cohort growth deviations");
        RefuseIfChanging(isCessation ? Biology.Sexes.SelectMany(sex => sex.Growth) : [], "growth cessation that changes over time");
    }
}
