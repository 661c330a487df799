namespace AgeDsl.Core;

/// <summary>One reader's error matrix during a fit. A cell is differentiated only when a fish gives it weight.</summary>
internal sealed class ReaderMatrix
{
    private readonly CurveTable mean;
    private readonly CurveTable sd;
    private readonly CurveInput outliers;
    private readonly LogRow[] rows;
    private readonly bool[] isReadAgeNeeded;
    private readonly bool[] isTrueAgeNeeded;

    // By read age, then true age, so that a fish adds whole vectors.
    private readonly double[] logChances;
    private readonly Cell[] cells;
    private double outlierShare;

    public ReaderMatrix(BoundReader reader, CurveInput outliers, double[] trueAges, AgeRange readAges, bool isSoftened)
    {
        (mean, sd, this.outliers) = (new CurveTable(reader.Mean, trueAges), new CurveTable(reader.Sd, trueAges), outliers);
        rows = [.. trueAges.Select(_ => new LogRow(reader.Distribution, reader.Cells, reader.Below, readAges, isSoftened))];
        (isReadAgeNeeded, isTrueAgeNeeded) = (new bool[readAges.Count], new bool[trueAges.Length]);
        (logChances, cells) = (new double[readAges.Count * trueAges.Length], new Cell[readAges.Count * trueAges.Length]);
        Parameters = [.. mean.Parameters, .. sd.Parameters, .. outliers.Parameter is { } share ? [share] : Array.Empty<int>()];
    }

    public int[] Parameters { get; }

    /// <summary>Marks a cell, or with no true age a whole column, as one that the data use.</summary>
    public void Need(int read, int? trueAge)
    {
        isReadAgeNeeded[read] = true;
        isTrueAgeNeeded.AsSpan(trueAge ?? 0, trueAge is null ? rows.Length : 1).Fill(true);
    }

    public ReadOnlySpan<double> LogChances(int read) => logChances.AsSpan(read * rows.Length, rows.Length);

    public bool TryEvaluate(ReadOnlySpan<double> parameters)
    {
        mean.Evaluate(parameters);
        sd.Evaluate(parameters);
        outlierShare = outliers.Parameter is { } index ? parameters[index] : outliers.Value;
        for (int age = 0; age < rows.Length; age++)
        {
            if (isTrueAgeNeeded[age] && !rows[age].TrySet(mean.Values[age], sd.Values[age], isReadAgeNeeded))
            {
                return false;
            }

            for (int read = 0; read < isReadAgeNeeded.Length && isTrueAgeNeeded[age]; read++)
            {
                if (isReadAgeNeeded[read])
                {
                    double log = rows[age].LogChance(read);
                    logChances[(read * rows.Length) + age] = outlierShare == 0
                        ? log
                        : Math.Log(((1 - outlierShare) * Math.Exp(log)) + (outlierShare / isReadAgeNeeded.Length));
                }
            }
        }

        return true;
    }

    public void BeginDerivatives()
    {
        mean.Differentiate();
        sd.Differentiate();
        Array.Clear(cells);
    }

    /// <summary>Adds the gradient of a cell's log chance to <paramref name="score"/>, and gives the cell the weight of these fish.</summary>
    public void AddScore(int age, int read, double fish, Span<double> score)
    {
        ref Cell cell = ref cells[(read * rows.Length) + age];
        if (!cell.IsSet)
        {
            cell = Differentiate(age, read);
        }

        cell.Fish += fish;
        Scatter(score, mean.Parameters, mean.Slopes(age), cell.Log.M);
        Scatter(score, sd.Parameters, sd.Slopes(age), cell.Log.S);
        if (outliers.Parameter is { } share)
        {
            score[share] += cell.E;
        }
    }

    /// <summary>Subtracts each cell's second derivatives, times its weight, from a full Hessian.</summary>
    public void SubtractCurvature(Span<double> hessian, int size)
    {
        for (int age = 0; age < rows.Length; age++)
        {
            (Jet sum, double ee, double em, double es) = (0, 0, 0, 0);
            for (int index = age; index < cells.Length; index += rows.Length)
            {
                if (cells[index] is { Fish: > 0 and var fish } cell)
                {
                    (sum, ee, em, es) = (sum + (fish * cell.Log), ee - (fish * cell.E * cell.E), em + (fish * cell.EM), es + (fish * cell.ES));
                }
            }

            int meanCount = mean.Parameters.Length, curveCount = meanCount + sd.Parameters.Length;
            for (int i = 0; i < Parameters.Length; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    double second = j < meanCount ? mean.Slopes(age)[j] : j < curveCount ? sd.Slopes(age)[j - meanCount] : 1;
                    double term = i < meanCount ? (sum.MM * mean.Slopes(age)[i] * second) + (sum.M * mean.Curvature(age, i, j))
                        : i >= curveCount ? (j < meanCount ? em : j < curveCount ? es : ee) * second
                        : j < meanCount ? sum.MS * sd.Slopes(age)[i - meanCount] * second
                        : (sum.SS * sd.Slopes(age)[i - meanCount] * second) + (sum.S * sd.Curvature(age, i - meanCount, j - meanCount));
                    hessian[(Parameters[i] * size) + Parameters[j]] -= term;
                    hessian[(Parameters[j] * size) + Parameters[i]] -= i == j ? 0 : term;
                }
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

    private Cell Differentiate(int age, int read)
    {
        if (outlierShare == 0)
        {
            return new Cell(rows[age].Differentiate(read), 0, 0, 0);
        }

        double chance = Math.Exp(LogChances(read)[age]), relative = Math.Exp(rows[age].LogChance(read)) / chance, genuine = (1 - outlierShare) * relative;
        Jet log = relative > 0 ? rows[age].Differentiate(read) : 0;
        double inShare = (1 / (isReadAgeNeeded.Length * chance)) - relative, cross = -relative - (genuine * inShare);
        return new Cell(log.Through(0, genuine, genuine * (1 - genuine)), inShare, cross * log.M, cross * log.S);
    }

    /// <summary>The derivatives of a log chance in the mean, the SD and the outlier share (E).</summary>
    private record struct Cell(Jet Log, double E, double EM, double ES)
    {
        public bool IsSet { get; } = true;

        public double Fish { get; set; }
    }
}
