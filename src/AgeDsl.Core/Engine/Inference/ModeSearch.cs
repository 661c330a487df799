namespace AgeDsl.Core.Inference;

/// <summary>
/// Finds the random effects that are likeliest under the present parameters, by Newton's method. It starts from the last
/// mode, and keeps an old Hessian for as long as that still leads quickly downhill. It allocates nothing.
/// </summary>
/// <param name="hessian">Zeros in the Hessian's shape.</param>
internal sealed class ModeSearch(IJointDensity density, BandMatrix hessian, int parameterCount)
{
    // The log determinant follows the mode to first order, so the mode must be far more exact than the objective.
    private const double NegligibleGain = 1e-19;

    // Below this a gain is lost in the rounding of the density, and is trusted without a look.
    private const double UnseenGain = 1e-9;
    private const double RoundingFloor = 1e-13;
    private const double SlowestProgress = 0.003;
    private const double LongestMove = 3;
    private const int MostSteps = 300;

    private readonly double[] mode = new double[hessian.Size];
    private readonly double[] lastGood = new double[hessian.Size];
    private readonly double[] trial = new double[hessian.Size];
    private readonly double[] step = new double[hessian.Size];
    private readonly double[] gradient = new double[parameterCount + hessian.Size];
    private bool hasFactor;
    private bool isFactorFresh;
    private double damping;

    public ReadOnlySpan<double> Mode => mode;

    /// <summary>The density there.</summary>
    public double Value { get; private set; }

    /// <summary>The gradient there, in the parameters.</summary>
    public ReadOnlySpan<double> ParameterSlopes => gradient.AsSpan(0, parameterCount);

    /// <summary>The factors of the Hessian. They are those at the mode only after <see cref="TryFactorAtMode"/>.</summary>
    public BandMatrix Factor => hessian;

    public void StartAt(ReadOnlySpan<double> effects)
    {
        effects.CopyTo(lastGood);
        effects.CopyTo(mode);
        hasFactor = false;
    }

    /// <summary>After a failure, the next search starts where the last good one ended.</summary>
    public bool TryFind()
    {
        bool isFound = Descend();
        if (isFound)
        {
            mode.CopyTo(lastGood, 0);
        }
        else
        {
            StartAt(lastGood);
        }

        return isFound;
    }

    /// <summary>False if the mode is no minimum.</summary>
    public bool TryFactorAtMode() => (isFactorFresh && damping == 0) || TryFactor(withDamping: 0);

    private bool Descend()
    {
        Value = density.Evaluate(mode);
        isFactorFresh = false;
        double lastGain = double.PositiveInfinity;
        for (int count = 0; count < MostSteps && double.IsFinite(Value); count++)
        {
            density.Gradient(gradient);
            double gain = hasFactor ? Aim() : double.NaN;
            bool isSlow = !(gain < SlowestProgress * lastGain);
            if (gain < NegligibleGain)
            {
                return true;
            }

            if (isSlow)
            {
                if (!TryRefresh())
                {
                    return false;
                }

                // Rounding has set a floor if not even a new Hessian helps.
                gain = Aim();
                if (damping == 0 && gain < RoundingFloor && gain > SlowestProgress * lastGain)
                {
                    return true;
                }
            }

            if (!TryMove(gain) && isFactorFresh)
            {
                return false;
            }

            lastGain = gain;
        }

        return false;
    }

    /// <returns>Twice the gain that the step promises.</returns>
    private double Aim()
    {
        ReadOnlySpan<double> slopes = gradient.AsSpan(parameterCount);
        slopes.CopyTo(step);
        hessian.Solve(step);
        return Vectors.Dot(step, slopes);
    }

    // Far from the mode the Hessian need not be positive, and is damped until it is.
    private bool TryRefresh()
    {
        const double LeastDamping = 1e-2;
        const double MostDamping = 1e12;
        double tried = hasFactor && damping > LeastDamping ? damping / 10 : 0;
        while (tried < MostDamping && !TryFactor(tried))
        {
            tried = Math.Max(LeastDamping, 10 * tried);
        }

        return hasFactor;
    }

    private bool TryFactor(double withDamping)
    {
        damping = withDamping;
        density.WriteHessian(hessian);
        hessian.AddToDiagonal(damping);
        hasFactor = hessian.TryFactor();
        isFactorFresh = hasFactor;
        return hasFactor;
    }

    // An old Hessian gets one try, since a new one is the better remedy.
    private bool TryMove(double gain)
    {
        double longest = 0;
        foreach (double move in step)
        {
            longest = double.MaxNative(longest, Math.Abs(move));
        }

        double length = Math.Min(1, LongestMove / longest);
        for (int tries = isFactorFresh ? 30 : 1; tries > 0; tries--)
        {
            mode.CopyTo(trial, 0);
            Vectors.AddScaled(trial, step, -length);
            double value = density.Evaluate(trial);
            if (value <= Value - (1e-4 * length * gain) || (gain < UnseenGain && double.IsFinite(value)))
            {
                trial.CopyTo(mode, 0);
                Value = value;
                isFactorFresh = false;
                return true;
            }

            length /= 2;
        }

        density.Evaluate(mode);
        hasFactor = false;
        return false;
    }
}
