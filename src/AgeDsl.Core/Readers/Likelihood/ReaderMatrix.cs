namespace AgeDsl.Core;

/// <summary>One reader's error matrix during a fit. A cell is differentiated only when a fish gives it weight.</summary>
internal sealed class ReaderMatrix(CurveTable mean, CurveTable sd, CurveInput outliers, LogRow[] rows, int readAges)
{
    private readonly bool[] isReadAgeNeeded = new bool[readAges];
    private readonly bool[] isTrueAgeNeeded = new bool[rows.Length];

    // By read age, then true age, so that a fish adds whole vectors.
    private readonly double[] logChances = new double[readAges * rows.Length];
    private readonly Cell[] cells = new Cell[readAges * rows.Length];
    private double outlierShare;

    private enum Role { Mean, Sd, Outliers }

    /// <summary>The mean's, the SD's, and then the outlier share.</summary>
    public int[] Parameters { get; } = [.. mean.Parameters, .. sd.Parameters, .. new[] { outliers.Parameter }.OfType<int>()];

    public static ReaderMatrix Of(BoundReader reader, CurveInput outliers, double[] trueAges, ReaderDesign design)
    {
        bool isSoftened = design.Convention == ReaderConvention.Ageingerror;
        LogRow[] rows = [.. trueAges.Select(_ => new LogRow(reader.Distribution, reader.Cells, reader.Below, design.ReadAges, isSoftened))];
        return new ReaderMatrix(CurveTable.Of(reader.Mean, trueAges), CurveTable.Of(reader.Sd, trueAges), outliers, rows, design.ReadAges.Count);
    }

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
            CellSums sums = SumsAt(age);
            for (int i = 0; i < Parameters.Length && isTrueAgeNeeded[age]; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    double curvature = Curvature(age, sums, i, j);
                    hessian[(Parameters[i] * size) + Parameters[j]] -= curvature;
                    hessian[(Parameters[j] * size) + Parameters[i]] -= i == j ? 0 : curvature;
                }
            }
        }
    }

    private CellSums SumsAt(int age)
    {
        CellSums sums = default;
        for (int index = age; index < cells.Length; index += rows.Length)
        {
            if (cells[index] is { Fish: > 0 and var fish } cell)
            {
                sums.Log += fish * cell.Log;
                sums.EE -= fish * cell.E * cell.E;
                sums.EM += fish * cell.EM;
                sums.ES += fish * cell.ES;
            }
        }

        return sums;
    }

    // The chain rule, for two of the parameters of which the second is not the later.
    private double Curvature(int age, in CellSums sums, int i, int j)
    {
        int firstOfSd = mean.Parameters.Length;
        double slopes = Slope(age, i) * Slope(age, j);
        return (RoleOf(i), RoleOf(j)) switch
        {
            (Role.Mean, _) => (sums.Log.MM * slopes) + (sums.Log.M * mean.Curvature(age, i, j)),
            (Role.Sd, Role.Mean) => sums.Log.MS * slopes,
            (Role.Sd, _) => (sums.Log.SS * slopes) + (sums.Log.S * sd.Curvature(age, i - firstOfSd, j - firstOfSd)),
            (_, Role.Mean) => sums.EM * slopes,
            (_, Role.Sd) => sums.ES * slopes,
            _ => sums.EE,
        };
    }

    private Role RoleOf(int parameter) => (parameter - mean.Parameters.Length) switch
    {
        < 0 => Role.Mean,
        var ofSd when ofSd < sd.Parameters.Length => Role.Sd,
        _ => Role.Outliers,
    };

    private double Slope(int age, int parameter) => RoleOf(parameter) switch
    {
        Role.Mean => mean.Slopes(age)[parameter],
        Role.Sd => sd.Slopes(age)[parameter - mean.Parameters.Length],
        _ => 1,
    };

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

        // The chance is (1 - e) p + e / (number of read ages), for an outlier share e.
        double chance = Math.Exp(LogChances(read)[age]);
        double relative = Math.Exp(rows[age].LogChance(read)) / chance;
        double genuine = (1 - outlierShare) * relative;
        double inShare = (1 / (isReadAgeNeeded.Length * chance)) - relative;
        double cross = -relative - (genuine * inShare);
        Jet log = relative > 0 ? rows[age].Differentiate(read) : 0;
        return new Cell(log.Through(0, genuine, genuine * (1 - genuine)), inShare, cross * log.M, cross * log.S);
    }

    /// <summary>The second derivatives of one true age's cells, summed by the fish in each.</summary>
    private record struct CellSums(Jet Log, double EE, double EM, double ES);

    /// <summary>The derivatives of a log chance in the mean, the SD and the outlier share (E).</summary>
    private record struct Cell(Jet Log, double E, double EM, double ES)
    {
        public bool IsSet { get; } = true;

        public double Fish { get; set; }
    }
}
