namespace AgeDsl.Core.Inference;

/// <summary>Minimises <c>g'd + d'(H + damping D)d / 2</c> within a box around 0, by a primal active-set method.</summary>
internal sealed class BoxedQuadratic(int size)
{
    private readonly double[] factor = new double[size * size];
    private readonly double[] slope = new double[size];
    private readonly double[] move = new double[size];
    private readonly bool[] isHeld = new bool[size];
    private readonly int[] free = new int[size];
    private int freeCount;

    public double[] Gradient { get; } = new double[size];

    public double[] Hessian { get; } = new double[size * size];

    /// <summary>The diagonal of D.</summary>
    public double[] Scale { get; } = new double[size];

    public double[] Least { get; } = new double[size];

    public double[] Most { get; } = new double[size];

    public double[] Step { get; } = new double[size];

    /// <summary>What the undamped quadratic gains by <see cref="Step"/>.</summary>
    public double Gain()
    {
        double change = 0;
        for (int i = 0; i < size; i++)
        {
            change += Step[i] * (Gradient[i] + (0.5 * Vectors.Dot(Row(i), Step)));
        }

        return -change;
    }

    /// <summary>False if the quadratic is not convex in the variables that move.</summary>
    public bool TrySolve(double damping)
    {
        Array.Clear(Step);
        Array.Fill(isHeld, true);
        freeCount = 0;
        UpdateSlopes(damping);
        for (int round = 0; round < size; round++)
        {
            int before = freeCount;
            for (int i = 0; i < size; i++)
            {
                if (isHeld[i] && WantsToMove(i, isFirstRound: round == 0) && !TryRelease(i, damping))
                {
                    return false;
                }
            }

            if (freeCount == before || !Descend(damping))
            {
                break;
            }
        }

        return true;
    }

    private ReadOnlySpan<double> Row(int i) => Hessian.AsSpan(i * size, size);

    private Span<double> FactorRow(int row, int length) => factor.AsSpan(row * size, length);

    private bool WantsToMove(int i, bool isFirstRound)
    {
        if (Step[i] > Least[i] && Step[i] < Most[i])
        {
            return true;
        }

        bool hasRoomDownhill = slope[i] < 0 ? Step[i] < Most[i] : Step[i] > Least[i];
        return hasRoomDownhill && (isFirstRound || slope[i] * slope[i] > 1e-14 * Scale[i]);
    }

    private void UpdateSlopes(double damping)
    {
        for (int i = 0; i < size; i++)
        {
            slope[i] = Gradient[i] + Vectors.Dot(Row(i), Step) + (damping * Scale[i] * Step[i]);
        }
    }

    // Adds a row to the Cholesky factor of the free variables.
    private bool TryRelease(int variable, double damping)
    {
        Span<double> row = FactorRow(freeCount, freeCount + 1);
        for (int column = 0; column < freeCount; column++)
        {
            double explained = Vectors.Dot(row[..column], FactorRow(column, column));
            row[column] = (Row(variable)[free[column]] - explained) / factor[(column * size) + column];
        }

        double pivot = Row(variable)[variable] + (damping * Scale[variable]) - Vectors.Dot(row[..freeCount], row);
        row[freeCount] = Math.Sqrt(pivot);
        free[freeCount++] = variable;
        isHeld[variable] = false;
        return pivot > 0.1 * damping * Scale[variable];
    }

    // Takes a row out of the factor, and restores its triangle by Givens rotations.
    private void Hold(int position)
    {
        isHeld[free[position]] = true;
        freeCount--;
        for (int row = position; row < freeCount; row++)
        {
            free[row] = free[row + 1];
            FactorRow(row + 1, row + 2).CopyTo(FactorRow(row, row + 2));
        }

        for (int column = position; column < freeCount; column++)
        {
            Span<double> top = factor.AsSpan((column * size) + column, 2);
            double length = Math.Sqrt((top[0] * top[0]) + (top[1] * top[1]));
            (double cos, double sin) = (top[0] / length, top[1] / length);
            for (int row = column; row < freeCount; row++)
            {
                Span<double> pair = factor.AsSpan((row * size) + column, 2);
                (double first, double second) = (pair[0], pair[1]);
                pair[0] = (cos * first) + (sin * second);
                pair[1] = (cos * second) - (sin * first);
            }
        }
    }

    // Goes to the minimum over the free variables, holding each that meets its bound on the way. False if nothing moved.
    private bool Descend(double damping)
    {
        bool hasMoved = false;
        int blocked;
        do
        {
            SolveForMove();
            double share = ShareBeforeBound(out blocked);
            for (int position = 0; position < freeCount; position++)
            {
                int i = free[position];
                double moved = share * move[position];
                Step[i] = position == blocked ? BoundAhead(position) : Step[i] + moved;
                slope[i] *= 1 - share;
                hasMoved |= moved * moved * Scale[i] > 1e-24;
            }

            if (blocked >= 0)
            {
                Hold(blocked);
            }
        }
        while (blocked >= 0);

        UpdateSlopes(damping);
        return hasMoved;
    }

    private double BoundAhead(int position) => move[position] < 0 ? Least[free[position]] : Most[free[position]];

    /// <param name="blocked">The position of the variable that meets its bound first, or -1.</param>
    private double ShareBeforeBound(out int blocked)
    {
        double share = 1;
        blocked = -1;
        for (int position = 0; position < freeCount; position++)
        {
            double room = (BoundAhead(position) - Step[free[position]]) / move[position];
            if (move[position] != 0 && room < share)
            {
                share = Math.Max(0, room);
                blocked = position;
            }
        }

        return share;
    }

    private void SolveForMove()
    {
        for (int row = 0; row < freeCount; row++)
        {
            move[row] = (-slope[free[row]] - Vectors.Dot(FactorRow(row, row), move)) / factor[(row * size) + row];
        }

        for (int row = freeCount - 1; row >= 0; row--)
        {
            move[row] /= factor[(row * size) + row];
            Vectors.AddScaled(move.AsSpan(0, row), FactorRow(row, row), -move[row]);
        }
    }
}
