namespace AgeDsl.Core;

/// <summary>Fits one setting from its starts, on any threads. A model is built once for each thread that needs it.</summary>
internal sealed class CaseFitter(ModelSetting setting, int starts)
{
    private readonly WorkspacePool<StagedSearch> searches = new(() => StagedSearch.Of(BuiltModel.Of(setting), starts));

    public double[] Descend(int start) => searches.Use(search => search.Descend(start).Numbers);

    /// <summary>Call it once, after every start.</summary>
    /// <param name="descents">The numbers of each start's <see cref="Descent"/>.</param>
    public ModelFit Finish(double[][] descents)
    {
        BuiltModel model = searches.Release()?.Model ?? BuiltModel.Of(setting);
        Array.ForEach(model.Corrections, correction => correction.Reset());
        return new ModelFit(model).Finish([.. descents.Select(numbers => new Descent(numbers, model.Objective.Size))]);
    }
}
