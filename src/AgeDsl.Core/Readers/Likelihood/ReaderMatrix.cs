using System.Runtime.CompilerServices;

namespace AgeDsl.Core;

/// <summary>One reader's error matrix during a fit. A cell is differentiated only when a fish gives it weight.</summary>
/// <param name="admixtures">At most two.</param>
internal sealed class ReaderMatrix(CurveTable mean, CurveTable sd, Admixture[] admixtures, ChanceRow[] rows, int readAges)
{
    private readonly bool[] isReadAgeNeeded = new bool[readAges];
    private readonly bool[] isTrueAgeNeeded = new bool[rows.Length];
    private readonly double[] shares = new double[admixtures.Length];

    // By read age, then true age, so that a fish adds whole vectors.
    private readonly double[] logChances = new double[readAges * rows.Length];
    private double ownShare;

    /// <summary>The mean's, the SD's, and then the admixtures' shares.</summary>
    public int[] Parameters { get; } =
        [.. mean.Parameters, .. sd.Parameters, .. admixtures.Select(each => each.Share.Parameter).OfType<int>()];

    private Cell[] Cells => field ??= new Cell[logChances.Length];

    public void NeedNothing()
    {
        Array.Clear(isReadAgeNeeded);
        Array.Clear(isTrueAgeNeeded);
    }

    /// <summary>Marks a cell, or with no true age a whole column, as one that the data use.</summary>
    public void Need(int read, int? trueAge)
    {
        isReadAgeNeeded[read] = true;
        isTrueAgeNeeded.AsSpan(trueAge ?? 0, trueAge is null ? rows.Length : 1).Fill(true);
    }

    public ReadOnlySpan<double> LogChances(int read) => logChances.AsSpan(read * rows.Length, rows.Length);

    [MethodImpl(Jit.AtOnce)]
    public bool TryEvaluate(ReadOnlySpan<double> parameters)
    {
        mean.Evaluate(parameters);
        sd.Evaluate(parameters);
        for (int index = 0; index < shares.Length; index++)
        {
            shares[index] = admixtures[index].Share.ValueAt(parameters);
        }

        ownShare = 1 - Vectors.Sum(shares);
        for (int age = 0; age < rows.Length; age++)
        {
            if (isTrueAgeNeeded[age] && !TryFillRow(age))
            {
                return false;
            }
        }

        return ownShare > 0;
    }

    public void BeginDerivatives()
    {
        mean.Differentiate();
        sd.Differentiate();
        Array.Clear(Cells);
    }

    /// <summary>Adds the gradient of a cell's log chance to <paramref name="score"/>, and gives the cell the weight of these fish.</summary>
    public void AddScore(int age, int read, double fish, Span<double> score)
    {
        ref Cell cell = ref Cells[(read * rows.Length) + age];
        if (!cell.IsSet)
        {
            cell = Differentiate(age, read);
        }

        cell.Fish += fish;
        Scatter(score, mean.Parameters, mean.Slopes(age), cell.Log.M);
        Scatter(score, sd.Parameters, sd.Slopes(age), cell.Log.S);
        for (int index = 0; index < admixtures.Length; index++)
        {
            if (admixtures[index].Share.Parameter is { } share)
            {
                score[share] += cell.SlopeInShare(index);
            }
        }
    }

    /// <summary>Subtracts each cell's second derivatives, times its weight, from a full Hessian.</summary>
    public void SubtractCurvature(Span<double> hessian, int size)
    {
        for (int age = 0; age < rows.Length && Parameters.Length > 0; age++)
        {
            if (!isTrueAgeNeeded[age])
            {
                continue;
            }

            SubtractOfCurves(hessian, size, age);
            for (int index = 0; index < admixtures.Length; index++)
            {
                SubtractOfShare(hessian, size, age, index);
            }
        }
    }

    private static void Scatter(Span<double> score, int[] parameters, ReadOnlySpan<double> slopes, double factor)
    {
        for (int index = 0; index < parameters.Length; index++)
        {
            score[parameters[index]] += factor * slopes[index];
        }
    }

    private static void SubtractPair(Span<double> hessian, int size, int one, int other, double curvature)
    {
        hessian[(one * size) + other] -= curvature;
        hessian[(other * size) + one] -= curvature;
    }

    private bool TryFillRow(int age)
    {
        if (!rows[age].TrySet(mean.Values[age], sd.Values[age], isReadAgeNeeded))
        {
            return false;
        }

        double logOwnShare = Math.Log(ownShare);
        for (int read = 0; read < isReadAgeNeeded.Length; read++)
        {
            if (isReadAgeNeeded[read])
            {
                double own = rows[age].LogChance(read) + logOwnShare;
                double stray = StrayChance(read, age);
                logChances[(read * rows.Length) + age] = stray == 0 ? own : Math.Log(Math.Exp(own) + stray);
            }
        }

        return true;
    }

    private double StrayChance(int read, int age)
    {
        double chance = 0;
        for (int index = 0; index < shares.Length; index++)
        {
            chance += shares[index] * admixtures[index].ChanceOf(read, age);
        }

        return chance;
    }

    private Cell Differentiate(int age, int read)
    {
        if (admixtures.Length == 0)
        {
            return new Cell(rows[age].Differentiate(read), 0, 0);
        }

        // The slope of the log chance c in a share is (q - p) / c.
        double logChance = LogChances(read)[age];
        double relative = Math.Exp(rows[age].LogChance(read) - logChance);
        double SlopeInShare(Admixture stray) => stray.ChanceOf(read, age) is > 0 and var q ? (q * Math.Exp(-logChance)) - relative : -relative;

        double genuine = ownShare * relative;
        Jet own = relative > 0 ? rows[age].Differentiate(read) : 0;
        return new Cell(own.Through(0, genuine, genuine * (1 - genuine)), SlopeInShare(admixtures[0]), SlopeInShare(admixtures[^1]));
    }

    private void SubtractOfCurves(Span<double> hessian, int size, int age)
    {
        Jet sums = 0;
        Cell[] cells = Cells;
        for (int index = age; index < cells.Length; index += rows.Length)
        {
            sums = cells[index].Fish > 0 ? sums + (cells[index].Fish * cells[index].Log) : sums;
        }

        for (int i = 0; i < mean.Parameters.Length + sd.Parameters.Length; i++)
        {
            hessian[(Parameters[i] * size) + Parameters[i]] -= Curvature(age, sums, i, i);
            for (int j = 0; j < i; j++)
            {
                SubtractPair(hessian, size, Parameters[i], Parameters[j], Curvature(age, sums, i, j));
            }
        }
    }

    // The chain rule, for two parameters of the curves of which the second is not the later.
    private double Curvature(int age, in Jet sums, int i, int j)
    {
        int firstOfSd = mean.Parameters.Length;
        double slopes = Slope(age, i) * Slope(age, j);
        if (i < firstOfSd)
        {
            return (sums.MM * slopes) + (sums.M * mean.Curvature(age, i, j));
        }

        return j < firstOfSd ? sums.MS * slopes : (sums.SS * slopes) + (sums.S * sd.Curvature(age, i - firstOfSd, j - firstOfSd));
    }

    private double Slope(int age, int parameter) =>
        parameter < mean.Parameters.Length ? mean.Slopes(age)[parameter] : sd.Slopes(age)[parameter - mean.Parameters.Length];

    // A chance is linear in the shares, so all their second derivatives follow from the first.
    private void SubtractOfShare(Span<double> hessian, int size, int age, int admixture)
    {
        if (admixtures[admixture].Share.Parameter is not { } share)
        {
            return;
        }

        (double withMean, double withSd, double withItself, double withFirst) = (0, 0, 0, 0);
        Cell[] cells = Cells;
        for (int index = age; index < cells.Length; index += rows.Length)
        {
            if (cells[index] is { Fish: > 0 and var fish } cell)
            {
                double slope = cell.SlopeInShare(admixture);
                withMean -= fish * ((1 / ownShare) + slope) * cell.Log.M;
                withSd -= fish * ((1 / ownShare) + slope) * cell.Log.S;
                withItself -= fish * slope * slope;
                withFirst -= fish * slope * cell.SlopeInShare(0);
            }
        }

        hessian[(share * size) + share] -= withItself;
        if (admixture > 0 && admixtures[0].Share.Parameter is { } first)
        {
            SubtractPair(hessian, size, share, first, withFirst);
        }

        for (int i = 0; i < mean.Parameters.Length + sd.Parameters.Length; i++)
        {
            SubtractPair(hessian, size, share, Parameters[i], Slope(age, i) * (i < mean.Parameters.Length ? withMean : withSd));
        }
    }

    /// <summary>The derivatives of a log chance in the mean and the SD, and in the share of each admixture.</summary>
    private record struct Cell(Jet Log, double InFirstShare, double InLastShare)
    {
        public bool IsSet { get; } = true;

        public double Fish { get; set; }

        public readonly double SlopeInShare(int admixture) => admixture == 0 ? InFirstShare : InLastShare;
    }
}
