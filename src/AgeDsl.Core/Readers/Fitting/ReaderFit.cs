namespace AgeDsl.Core;

/// <summary>One model fitted to one set of readings, from several starts. A search allocates nothing.</summary>
internal sealed class ReaderFit(ReaderDesign design, BoundModel model, PatternTable table, ReaderLikelihood likelihood)
{
    public const double SameOptimum = 1e-3;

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

    public int StartsTried { get; private set; }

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

    /// <summary>All that a search leaves, as plain numbers that can be kept on disk.</summary>
    public double[] Numbers =>
        [Best.Value, Best.IsConverged ? 1 : 0, StartsAtBest, StartsTried, BetterOptimum ?? double.NaN, likelihood.PenalisesRatios ? 1 : 0, .. Estimates];

    public static ReaderFit Of(ReaderDesign design, ReaderModel stated) =>
        Of(design, BoundModel.Of(stated, design.Data, design.TrueAges.Last), stated.TrueAge);

    public static ReaderFit Of(ReaderDesign design, BoundModel model, TrueAge trueAge)
    {
        PatternTable table = new PatternSorter(design, model, trueAge).Sort();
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
        StartsTried = starts;
        likelihood.PenalisesRatios = false;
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

    /// <summary>Takes up an earlier search from its <see cref="Numbers"/>.</summary>
    public ReaderFit Restore(double[] numbers)
    {
        Best = new Minimum(numbers[0], IsConverged: numbers[1] > 0, Steps: 0);
        StartsAtBest = (int)numbers[2];
        StartsTried = (int)numbers[3];
        BetterOptimum = double.IsNaN(numbers[4]) ? null : numbers[4];
        likelihood.PenalisesRatios = numbers[5] > 0;
        numbers.AsSpan()[^Estimates.Length..].CopyTo(Estimates);
        likelihood.Evaluate(Estimates);
        return this;
    }

    /// <summary>Searches from more starts, and keeps the optimum that it had unless they do as well.</summary>
    public ReaderFit SearchFurther(int starts, OptimumChoice choice)
    {
        double[] earlier = Numbers;
        double value = Best.Value;
        return Search(starts, choice).Best.Value < value + SameOptimum ? this : Restore(earlier);
    }

    /// <summary>Goes downhill from a point that is already better than the best so far.</summary>
    public ReaderFit SearchFrom(double[] start)
    {
        start.CopyTo(Estimates, 0);
        Best = optimiser.Minimise(Estimates);
        StartsAtBest = 1;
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
