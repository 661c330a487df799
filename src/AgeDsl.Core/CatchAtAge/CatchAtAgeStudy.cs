namespace AgeDsl.Core;

/// <summary>A statistical catch-at-age assessment under several assumptions about ageing error (Catalano and Bence 2012).</summary>
public sealed record CatchAtAgeStudy : Study<CatchAtAgeResult>
{
    internal const int ErrorDraws = 60;

    public required PopulationModel Model { get; init; }

    /// <summary>By default one, named <c>base</c>.</summary>
    public IReadOnlyList<KeyValuePair<string, ModelCase>> Cases { get; init; } = [new("base", new ModelCase())];

    /// <summary>By default 3, or as many as the model states.</summary>
    public int? Starts { get; init; }

    /// <summary>How many of the last years are left out, one more each time.</summary>
    public int Retrospective { get; init; }

    /// <summary>By the name of a parameter, the values at which it is held while each case is fitted again.</summary>
    public IReadOnlyList<KeyValuePair<string, IReadOnlyList<double>>> Profiles { get; init; } = [];

    /// <summary>Whether each case finds its own weights for its compositions.</summary>
    public bool FrancisWeights { get; init; }

    internal IEnumerable<ErrorModel> StatedErrors
    {
        get
        {
            IEnumerable<AgeingError?> ofCases = Cases.Select(each => each.Value.AgeingError);
            IEnumerable<AgeingError?> ofGears = Model.Gears.SelectMany(each => each.Gear.AgeingErrors);
            IEnumerable<AgeingError?> choices = [Model.AgeingError, .. ofCases, .. ofGears];
            return choices.SelectMany(choice => choice?.Models ?? []);
        }
    }

    internal int StartCount => Starts ?? (Model.StartAt.Count > 0 ? Model.StartAt.Count : 3);

    internal override void Check() => Review();

    internal override InputReview Review()
    {
        ModelContext[] cases = [.. Cases.Select(each => AssembledModel.Of(new ModelSetting(Model, each.Value)).Context)];
        ModelCheck.Names(cases);
        foreach ((string name, IReadOnlyList<double> values) in Profiles)
        {
            Profiler.Check(name, values, cases);
        }

        if (Retrospective > 0)
        {
            AssembledModel.Of(cases[0].Setting with { Peel = Retrospective });
        }

        return ModelReview.Of(cases);
    }

    internal override CatchAtAgeResult Run(StudyContext context) => new Assessment(this, context).Run();
}
