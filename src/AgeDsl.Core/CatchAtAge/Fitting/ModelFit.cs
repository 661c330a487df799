namespace AgeDsl.Core;

/// <summary>
/// Takes a population model from the best of its starts to its optimum and its covariance, by Newton's method. It can
/// be used again for other data, and then allocates nothing.
/// </summary>
internal sealed class ModelFit(BuiltModel model)
{
    public const double SameOptimum = 0.01;

    // Optima closer than this explain the data about equally well.
    private const double RivalWithin = 10;

    // A fit stops just beside a curved ridge, such as knife-edge selectivity makes. There it seems to curve by up to 1e-7.
    private const double FlatEigenvalue = 1e-6;

    // With it, a direction is flat only if its standard error is above 3 in the units of the search.
    private const double Stiffest = 1e5;

    // The correction needs the age structure, which needs a fit. A second round takes in its own effect.
    private const int CorrectionRounds = 2;

    private readonly NewtonOptimiser newton = new(model.Objective);
    private readonly QuasiNewtonOptimiser? refit = model.Corrections.Length > 0 ? new(model.Objective) : null;

    public BuiltModel Model => model;

    public double[] Estimates { get; } = new double[model.Objective.Size];

    /// <summary>Whether each parameter is on a bound.</summary>
    public bool[] IsHeld { get; } = new bool[model.Objective.Size];

    public Covariance Covariance { get; } = new(model.Objective.Size, Stiffest);

    public Minimum Minimum { get; private set; }

    public bool IsConverged => Minimum.IsConverged && !Covariance.IsSaddle;

    public int StartsAtBest { get; private set; }

    /// <summary>How much higher the next optimum is, if it is near.</summary>
    public double? RivalGap { get; private set; }

    /// <summary>Those that it was last given.</summary>
    public Descent[] Descents { get; private set; } = [];

    public FittedPoint Point
    {
        get
        {
            model.Objective.Set(Estimates);
            return new FittedPoint(model.Objective.AllSlots, [.. Estimates, .. model.Objective.Effects]);
        }
    }

    /// <summary>They hold until the model is next asked.</summary>
    public ModelFigures Outputs => model.Outputs(Estimates);

    /// <summary>Fits from each start in turn, on one thread.</summary>
    public static ModelFit Of(ModelSetting setting, int starts)
    {
        var model = BuiltModel.Of(setting);
        var search = StagedSearch.Of(model, starts);
        return new ModelFit(model).Finish([.. Enumerable.Range(0, starts).Select(search.Descend)]);
    }

    public ModelFit Finish(Descent[] descents)
    {
        Descents = descents;
        Descent best = descents[0];
        foreach (Descent descent in descents)
        {
            best = descent.Value < best.Value ? descent : best;
        }

        CompareStarts(descents, best.Value);
        best.Parameters.CopyTo(Estimates);
        model.Objective.StartEffectsAt(best.Effects);
        if (double.IsFinite(best.Value))
        {
            CorrectBiology();
        }

        Minimum = newton.Minimise(Estimates, mostSteps: 40, damping: 1e-8);
        for (int i = 0; i < Estimates.Length; i++)
        {
            IsHeld[i] = Estimates[i] <= model.Objective.Lower[i] || Estimates[i] >= model.Objective.Upper[i];
        }

        Covariance.Invert(newton.Hessian, IsHeld, FlatEigenvalue);
        return this;
    }

    private void CompareStarts(ReadOnlySpan<Descent> descents, double best)
    {
        StartsAtBest = 0;
        RivalGap = null;
        foreach (Descent descent in descents)
        {
            double gap = descent.Value - best;
            StartsAtBest += gap < SameOptimum ? 1 : 0;
            NoteOptimum(descent.IsConverged ? gap : double.NaN);
            NoteOptimum(descent.RivalValue - best);
        }
    }

    private void NoteOptimum(double gap)
    {
        if (gap >= SameOptimum && gap < (RivalGap ?? RivalWithin))
        {
            RivalGap = gap;
        }
    }

    private void CorrectBiology()
    {
        for (int round = 0; round < CorrectionRounds && refit is not null; round++)
        {
            model.Objective.Set(Estimates);
            Array.ForEach(model.Corrections, static correction => correction.Update());
            refit.Minimise(Estimates);
        }
    }
}
