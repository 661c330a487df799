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

    internal int StartCount => Starts ?? (Model.StartAt.Count > 0 ? Model.StartAt.Count : 3);

    internal override void Check() => Review();

    internal override InputReview Review()
    {
        ModelContext[] cases = [.. Cases.Select(each => AssembledModel.Of(new ModelSetting(Model, each.Value)).Context)];
        ModelCheck.Names(cases);
        if (Retrospective > 0)
        {
            AssembledModel.Of(cases[0].Setting with { Peel = Retrospective });
        }

        return ModelReview.Of(cases);
    }

    internal override CatchAtAgeResult Run(StudyContext context) => new Assessment(this, context).Run();
}
