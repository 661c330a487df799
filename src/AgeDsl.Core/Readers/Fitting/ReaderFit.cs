namespace AgeDsl.Core;

/// <summary>One model fitted to one set of readings, from several starts.</summary>
internal sealed class ReaderFit
{
    private const double SameOptimum = 1e-3;

    private readonly NewtonOptimiser optimiser;

    public ReaderFit(ReaderDesign design, ReaderModel model)
    {
        Design = design;
        Model = new BoundModel(model, design.Data, design.TrueAges.Last);
        Table = new PatternTable(design, Model, model.TrueAge);
        Likelihood = new ReaderLikelihood(Table, Model.Unknowns);
        optimiser = new NewtonOptimiser(Likelihood);
        Estimates = StartAt([.. Model.Unknowns.Select(unknown => unknown.Start)]);
    }

    public ReaderDesign Design { get; }

    public BoundModel Model { get; }

    public PatternTable Table { get; }

    public ReaderLikelihood Likelihood { get; }

    public double[] Estimates { get; private set; }

    public Minimum Best { get; private set; } = new(double.PositiveInfinity, IsConverged: false, 0);

    public int StartsAtBest { get; private set; }

    /// <summary>The lowest objective reached, if that is not the one kept.</summary>
    public double? BetterOptimum { get; private set; }

    public double Fish => Table.Patterns.Sum(pattern => pattern.Count);

    /// <summary>Each distribution of true ages has one share fewer to estimate than it has shares.</summary>
    public int ParameterCount => Table.ParameterCount - Table.Groups.Count;

    public double NegativeLogLikelihood => Best.Value - Likelihood.Penalty;

    public double Criterion(InformationCriterion criterion) =>
        (2 * NegativeLogLikelihood) + (ParameterCount * (criterion == InformationCriterion.Aic ? 2 : Math.Log(Fish)));

    /// <summary>Searches from the stated start, from the one that the data suggest, and then from starts scattered about that.</summary>
    public ReaderFit Search(int starts, OptimumChoice choice = OptimumChoice.Best)
    {
        double[] stated = [.. Model.Unknowns.Select(unknown => unknown.Start)], guessed = [.. Model.Unknowns.Select(unknown => unknown.Guess)];
        List<double> reached = [];
        for (int start = 0; start < starts; start++)
        {
            double[] point = start == 0 ? StartAt(stated) : start == 1 && !stated.SequenceEqual(guessed) ? StartAt(guessed) : Scattered(start);
            Minimum found = optimiser.Minimise(point);
            reached.Add(found.Value);
            bool isBetter = found.Value < Best.Value - SameOptimum || (found.Value < Best.Value + SameOptimum && found.IsConverged && !Best.IsConverged);
            if (isBetter && (choice == OptimumChoice.Best || !Best.IsConverged))
            {
                (Best, Estimates) = (found, point);
            }
        }

        StartsAtBest = reached.Count(value => Math.Abs(value - Best.Value) < SameOptimum);
        BetterOptimum = reached.Where(value => value < Best.Value - SameOptimum).Min(value => (double?)value);
        if (double.IsFinite(Best.Value) && Table.Groups.Any(group => group.HasRatioPenalty))
        {
            AddRatioPenalty();
        }

        Likelihood.Evaluate(Estimates);
        return this;
    }

    private void AddRatioPenalty()
    {
        // About where the penalty holds an age that has no fish.
        const double EmptyShare = 1e-8;
        Likelihood.PenalisesRatios = true;
        for (int share = Table.CurveParameterCount; share < Estimates.Length; share++)
        {
            Estimates[share] = Math.Max(Estimates[share], EmptyShare);
        }

        Minimum polished = optimiser.Minimise(Estimates, damping: 1e-6);
        Best = polished with { IsConverged = polished.IsConverged && Best.IsConverged, Steps = polished.Steps + Best.Steps };
    }

    // The same starts for every seed, so that a fit is not a matter of luck. One that is impossible is drawn nearer.
    private double[] Scattered(int start)
    {
        var random = new RandomStream(key: 0, start);
        double[] offsets = [.. Model.Unknowns.Select(unknown => unknown.Spread * random.NextNormal())];
        for (double reach = 1; ; reach /= 2)
        {
            double[] point = StartAt([.. Model.Unknowns.Zip(offsets, (unknown, offset) => Math.Clamp(
                unknown.Guess + (reach * offset), double.Lerp(unknown.Guess, unknown.Min, 0.8), double.Lerp(unknown.Guess, unknown.Max, 0.8)))]);
            if (reach < 0.01 || double.IsFinite(Likelihood.Evaluate(point)))
            {
                return point;
            }
        }
    }

    // The shares start from the frequencies of the readings, with a little for every age.
    private double[] StartAt(double[] curveParameters)
    {
        double[] point = new double[Table.ParameterCount];
        Array.Fill(point, -0.2, 0, Table.CurveParameterCount);
        curveParameters.CopyTo(point);
        foreach (AgeMixture group in Table.Groups)
        {
            Array.Fill(point, 0.02 / group.ShareCount, group.FirstShare, group.ShareCount);
        }

        foreach (FishPattern pattern in Table.Patterns)
        {
            foreach ((_, int read) in pattern.Group is null ? [] : pattern.Readings)
            {
                int share = pattern.Group!.ShareOf(Design.ReadAges.First + read - Design.TrueAges.First);
                point[pattern.Group.FirstShare + share] += 0.98 * pattern.Count / (pattern.Readings.Length * pattern.Group.Fish);
            }
        }

        return point;
    }
}
