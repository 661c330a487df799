namespace AgeDsl.Core;

/// <summary>One model fitted to one set of readings, from several starts. A search allocates nothing.</summary>
internal sealed class ReaderFit(ReaderDesign design, BoundModel model, PatternTable table, ReaderLikelihood likelihood)
{
    private const double SameOptimum = 1e-3;

    private readonly NewtonOptimiser optimiser = new(likelihood);
    private readonly ReaderStarts starts = new(design, model.Unknowns, table, likelihood);
    private readonly double[] point = new double[table.ParameterCount];
    private readonly List<double> reached = [];

    public ReaderDesign Design => design;

    public BoundModel Model => model;

    public PatternTable Table => table;

    public ReaderLikelihood Likelihood => likelihood;

    /// <summary>Before a search, the stated start.</summary>
    public double[] Estimates { get; } = new double[table.ParameterCount];

    public Minimum Best { get; private set; } = NotFitted;

    public int StartsAtBest { get; private set; }

    /// <summary>The lowest objective reached, if that is not the one kept.</summary>
    public double? BetterOptimum { get; private set; }

    public double Fish
    {
        get
        {
            double fish = 0;
            foreach (FishPattern pattern in table.Patterns)
            {
                fish += pattern.Count;
            }

            return fish;
        }
    }

    /// <summary>Each distribution of true ages has one share fewer to estimate than it has shares.</summary>
    public int ParameterCount => table.ParameterCount - table.Groups.Count;

    public double NegativeLogLikelihood => Best.Value - likelihood.Penalty;

    private static Minimum NotFitted => new(double.PositiveInfinity, IsConverged: false, 0);

    public static ReaderFit Of(ReaderDesign design, ReaderModel stated)
    {
        var model = BoundModel.Of(stated, design.Data, design.TrueAges.Last);
        PatternTable table = new PatternSorter(design, model, stated.TrueAge).Sort();
        var fit = new ReaderFit(design, model, table, ReaderLikelihood.Of(table, model.Unknowns));
        fit.starts.Write(start: 0, fit.Estimates);
        return fit;
    }

    /// <summary>AIC is 2 NLL + 2 k, and BIC is 2 NLL + k log(fish).</summary>
    public double Criterion(InformationCriterion criterion)
    {
        double costOfParameter = criterion == InformationCriterion.Aic ? 2 : Math.Log(Fish);
        return (2 * NegativeLogLikelihood) + (ParameterCount * costOfParameter);
    }

    public ReaderFit Search(int starts, OptimumChoice choice = OptimumChoice.Best)
    {
        Best = NotFitted;
        reached.Clear();
        this.starts.Write(start: 0, Estimates);
        for (int start = 0; start < starts; start++)
        {
            this.starts.Write(start, point);
            Minimum found = optimiser.Minimise(point);
            reached.Add(found.Value);
            if (IsBetter(found) && (choice == OptimumChoice.Best || !Best.IsConverged))
            {
                Best = found;
                point.CopyTo(Estimates, 0);
            }
        }

        CompareStarts();
        if (double.IsFinite(Best.Value) && table.Groups.Exists(static group => group.HasRatioPenalty))
        {
            AddRatioPenalty();
        }

        likelihood.Evaluate(Estimates);
        return this;
    }

    private bool IsBetter(Minimum found)
    {
        bool convergesAsLow = found.Value < Best.Value + SameOptimum && found.IsConverged && !Best.IsConverged;
        return found.Value < Best.Value - SameOptimum || convergesAsLow;
    }

    private void CompareStarts()
    {
        StartsAtBest = 0;
        BetterOptimum = null;
        foreach (double value in reached)
        {
            StartsAtBest += Math.Abs(value - Best.Value) < SameOptimum ? 1 : 0;
            if (value < (BetterOptimum ?? Best.Value - SameOptimum))
            {
                BetterOptimum = value;
            }
        }
    }

    private void AddRatioPenalty()
    {
        // About where the penalty holds an age that has no fish.
        const double EmptyShare = 1e-8;

        likelihood.PenalisesRatios = true;
        for (int share = table.CurveParameterCount; share < Estimates.Length; share++)
        {
            Estimates[share] = Math.Max(Estimates[share], EmptyShare);
        }

        Minimum polished = optimiser.Minimise(Estimates, damping: 1e-6);
        Best = new Minimum(polished.Value, polished.IsConverged && Best.IsConverged, polished.Steps + Best.Steps);
    }
}
