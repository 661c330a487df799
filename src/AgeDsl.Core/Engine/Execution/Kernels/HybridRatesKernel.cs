using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core.Execution;

/// <summary>The recipe takes about a hundred tiny steps in each year, so it is one kernel. Its expansion names them.</summary>
internal sealed class HybridRatesKernel(HybridRates recipe, int fleets, int ages) : Kernel
{
    private const int Catches = 0;
    private const int Numbers = 1;
    private const int Natural = 2;
    private const int Mortality = 3;
    private const int Killed = 4;
    private const int Landed = 5;

    private readonly Exposure guess = new(fleets, ages);
    private readonly Pass[] passes = [.. Enumerable.Range(1, recipe.Passes - 1).Select(_ => new Pass(fleets, ages))];

    // The adjoints of one pass, and a place for those of an operand that is not variable.
    private readonly double[] ofRates = new double[fleets];
    private readonly double[] ofExploitable = new double[fleets];
    private readonly double[] ofScaled = new double[ages];
    private readonly double[] ofTotal = new double[ages];
    private readonly double[] ofFish = new double[ages];
    private readonly double[] unused = new double[fleets * ages];

    public override void Forward(in Operands at)
    {
        Span<double> catches = at[Catches];
        Span<double> rates = at.Result;
        at[Natural].CopyTo(guess.Mortality);
        guess.AtMidYear(at[Numbers], at[Landed]);
        for (int fleet = 0; fleet < fleets; fleet++)
        {
            rates[fleet] = -Math.Log(1 - FirstRate(catches[fleet], fleet).Value);
        }

        foreach (Pass pass in passes)
        {
            Run(pass, at);
        }
    }

    [MethodImpl(Jit.AtOnce)]
    public override void Backward(in Operands at)
    {
        at.ResultAdjoints.CopyTo(ofRates);
        for (int pass = passes.Length - 1; pass >= 0; pass--)
        {
            RunBack(passes[pass], at);
        }

        Span<double> catches = at[Catches];
        for (int fleet = 0; fleet < fleets; fleet++)
        {
            (double harvestRate, double slope) = FirstRate(catches[fleet], fleet);
            double divisor = guess.Exploitable[fleet] + (HybridRates.Damping * catches[fleet]);
            double adjoint = ofRates[fleet] * slope / ((1 - harvestRate) * divisor * divisor);
            AdjointsOf(at, Catches)[fleet] += adjoint * guess.Exploitable[fleet];
            ofExploitable[fleet] = -adjoint * catches[fleet];
        }

        PassToFish(guess, at, ofTotal);
        Vectors.AddScaled(AdjointsOf(at, Natural), ofTotal, 1);
    }

    private static (double Value, double Slope) Blended(double value, double from, double to)
    {
        double join = 1 / (1 + Math.Exp(HybridRates.JoinSteepness * (value - from)));
        return (to + ((value - to) * join), join * (1 - (HybridRates.JoinSteepness * (value - to) * (1 - join))));
    }

    private (double Value, double Slope) FirstRate(double amount, int fleet) => Blended(
        amount / (guess.Exploitable[fleet] + (HybridRates.Damping * amount)), HybridRates.HighestFirstRate, HybridRates.HighestFirstRate);

    private Span<double> AdjointsOf(in Operands at, int operand) => at.IsVariable(operand) ? at.Adjoints(operand) : unused.AsSpan(0, at[operand].Length);

    [MethodImpl(Jit.AtOnce)]
    private void Run(Pass pass, in Operands at)
    {
        Span<double> catches = at[Catches];
        Span<double> natural = at[Natural];
        Span<double> rates = at.Result;
        double[] total = pass.Tried.Mortality;
        rates.CopyTo(pass.Rates);
        at[Mortality].CopyTo(total);
        for (int fleet = 0; fleet < fleets; fleet++)
        {
            Vectors.AddScaled(total, at[Killed][(fleet * ages)..], rates[fleet]);
        }

        pass.Tried.OverYear(at[Numbers], at[Landed]);
        pass.Caught = Vectors.Dot(rates, pass.Tried.Exploitable) + HybridRates.Guard;
        pass.Scale = Vectors.Sum(catches) / pass.Caught;
        Array.Clear(pass.Scaled.Mortality);
        Vectors.AddTwoScaled(pass.Scaled.Mortality, natural, 1 - pass.Scale, total, pass.Scale);
        pass.Scaled.OverYear(at[Numbers], at[Landed]);
        for (int fleet = 0; fleet < fleets; fleet++)
        {
            double needed = catches[fleet] / (pass.Scaled.Exploitable[fleet] + HybridRates.Guard);
            (rates[fleet], pass.Slopes[fleet]) = Blended(needed, HybridRates.HighestFirstRate * recipe.HighestF, recipe.HighestF);
        }
    }

    [MethodImpl(Jit.AtOnce)]
    private void RunBack(Pass pass, in Operands at)
    {
        Span<double> catches = at[Catches];
        for (int fleet = 0; fleet < fleets; fleet++)
        {
            double divisor = pass.Scaled.Exploitable[fleet] + HybridRates.Guard;
            double ofCatch = ofRates[fleet] * pass.Slopes[fleet] / divisor;
            AdjointsOf(at, Catches)[fleet] += ofCatch;
            ofExploitable[fleet] = -ofCatch * catches[fleet] / divisor;
        }

        PassToFish(pass.Scaled, at, ofScaled);
        double ofScale = Vectors.Dot(ofScaled, pass.Tried.Mortality) - Vectors.Dot(ofScaled, at[Natural]);
        double ofCaught = -ofScale * pass.Scale / pass.Caught;
        Vectors.AddScaled(AdjointsOf(at, Natural), ofScaled, 1 - pass.Scale);
        Vectors.AddToEach(AdjointsOf(at, Catches), ofScale / pass.Caught);
        for (int fleet = 0; fleet < fleets; fleet++)
        {
            ofExploitable[fleet] = ofCaught * pass.Rates[fleet];
        }

        PassToFish(pass.Tried, at, ofTotal);
        Vectors.AddScaled(ofTotal, ofScaled, pass.Scale);
        Vectors.AddScaled(AdjointsOf(at, Mortality), ofTotal, 1);
        for (int fleet = 0; fleet < fleets; fleet++)
        {
            ofRates[fleet] = (ofCaught * pass.Tried.Exploitable[fleet]) + Vectors.Dot(ofTotal, at[Killed][(fleet * ages)..]);
            Vectors.AddScaled(AdjointsOf(at, Killed).Slice(fleet * ages, ages), ofTotal, pass.Rates[fleet]);
        }
    }

    // From the adjoints of what each fleet can take, to those of the numbers, the landings and the mortality.
    [MethodImpl(Jit.AtOnce)]
    private void PassToFish(Exposure exposure, in Operands at, double[] ofMortality)
    {
        Array.Clear(ofFish);
        for (int fleet = 0; fleet < fleets; fleet++)
        {
            Vectors.AddScaled(ofFish, at[Landed][(fleet * ages)..], ofExploitable[fleet]);
            Vectors.AddScaled(AdjointsOf(at, Landed).Slice(fleet * ages, ages), exposure.Fish, ofExploitable[fleet]);
        }

        Vectors.AddProducts(AdjointsOf(at, Numbers), ofFish, exposure.Shares);
        Vectors.Multiply(ofMortality, ofFish, exposure.Slopes);
        Vectors.Multiply(ofMortality, ofMortality, at[Numbers]);
    }

    /// <summary>The fish on which the fleets' rates act, under one mortality.</summary>
    private sealed class Exposure(int fleets, int ages)
    {
        public double[] Mortality { get; } = new double[ages];

        /// <summary>Of the numbers at the start of the year.</summary>
        public double[] Shares { get; } = new double[ages];

        /// <summary>Of those shares, in the mortality.</summary>
        public double[] Slopes { get; } = new double[ages];

        public double[] Fish { get; } = new double[ages];

        /// <summary>What each fleet would land at a rate of 1.</summary>
        public double[] Exploitable { get; } = new double[fleets];

        public void AtMidYear(ReadOnlySpan<double> numbers, ReadOnlySpan<double> landed) => Expose<HalfYearSurvival>(numbers, landed);

        public void OverYear(ReadOnlySpan<double> numbers, ReadOnlySpan<double> landed) => Expose<MapFunctions.MeanSurvival>(numbers, landed);

        [MethodImpl(Jit.AtOnce)]
        private void Expose<TShare>(ReadOnlySpan<double> numbers, ReadOnlySpan<double> landed)
            where TShare : IMapFunction
        {
            MapKernel<TShare>.Apply(Mortality, Shares);
            MapKernel<TShare>.WriteSlopes(Mortality, Shares, Slopes);
            Vectors.Multiply(Fish, numbers, Shares);
            for (int fleet = 0; fleet < fleets; fleet++)
            {
                Exploitable[fleet] = Vectors.Dot(Fish, landed[(fleet * ages)..]);
            }
        }
    }

    private sealed class Pass(int fleets, int ages)
    {
        /// <summary>With which it starts.</summary>
        public double[] Rates { get; } = new double[fleets];

        public Exposure Tried { get; } = new(fleets, ages);

        public double Caught { get; set; }

        /// <summary>The catch that is wanted, over that.</summary>
        public double Scale { get; set; }

        public Exposure Scaled { get; } = new(fleets, ages);

        /// <summary>Of each new rate, in the rate that is needed.</summary>
        public double[] Slopes { get; } = new double[fleets];
    }

    private readonly struct HalfYearSurvival : IMapFunction
    {
        public static Lanes Value(Lanes x) => LaneMath.Exp(-0.5 * x);

        public static Lanes Slope(Lanes x, Lanes value) => -0.5 * value;
    }
}
