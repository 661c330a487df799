namespace AgeDsl.Core;

/// <summary>The objective of a model whose random effects are integrated out. After construction it allocates nothing.</summary>
internal sealed class MarginalObjective(Laplace laplace, JointDensity density, EffectLayout layout, Slot[] slots) : ModelObjective(slots)
{
    // Gradients are exact to about 1e-9, so a central difference of them has five or more digits.
    private const double Step = 1e-4;

    private readonly double[] firstEffects = layout.Starts();
    private readonly double[] point = new double[slots.Length];
    private readonly double[] centre = new double[slots.Length];
    private readonly double[] below = new double[slots.Length];

    public EffectLayout Layout => layout;

    public Laplace Laplace => laplace;

    public override ReadOnlySpan<double> Effects => laplace.Search.Mode;

    public override Slot[] AllSlots => field ??= [.. Slots, .. layout.Slots];

    public static MarginalObjective Of(
        Evaluator evaluator, ICollection<Term> components, IReadOnlyList<EstimatedParameter> parameters, IReadOnlyList<EstimatedParameter> effects)
    {
        var layout = EffectLayout.Of(effects);
        Slot[] slots = [.. parameters.SelectMany(parameter => parameter.Slots)];
        (JointDensity density, BandMatrix hessian) = JointDensity.Of(evaluator, components, parameters.Select(parameter => parameter.Searched), layout);
        var laplace = new Laplace(density, new ModeSearch(density, hessian, slots.Length), slots.Length);
        var objective = new MarginalObjective(laplace, density, layout, slots);
        objective.StartEffectsAt([]);
        return objective;
    }

    public override void StartEffectsAt(ReadOnlySpan<double> effects) => laplace.Search.StartAt(effects.IsEmpty ? firstEffects : effects);

    /// <summary>Where there is no mode, every figure becomes undefined.</summary>
    public override void Set(ReadOnlySpan<double> parameters)
    {
        density.Set(parameters);
        if (!laplace.Search.TryFind())
        {
            density.Undefine();
        }
    }

    /// <summary>Moves the effects off their mode, until the parameters are next set.</summary>
    public void Displace(ReadOnlySpan<double> effects) => density.SetEffects(effects);

    public override double Evaluate(ReadOnlySpan<double> parameters)
    {
        parameters.CopyTo(point);
        return laplace.Evaluate(parameters);
    }

    public override void Gradient(Span<double> gradient) => laplace.Gradient(gradient);

    public override void Differentiate(Span<double> gradient, Span<double> hessian)
    {
        Gradient(gradient);
        point.CopyTo(centre, 0);
        for (int row = 0; row < Size; row++)
        {
            Span<double> changes = hessian.Slice(row * Size, Size);
            double span = GradientBeside(row, Step, changes) - GradientBeside(row, -Step, below);
            Vectors.AddScaled(changes, below, -1);
            Vectors.Scale(changes, 1 / span);
            for (int column = 0; column < row; column++)
            {
                changes[column] = (changes[column] + hessian[(column * Size) + row]) / 2;
                hessian[(column * Size) + row] = changes[column];
            }
        }
    }

    /// <returns>Where the moved coordinate stood.</returns>
    private double GradientBeside(int moved, double step, Span<double> gradient)
    {
        centre.CopyTo(point, 0);
        point[moved] = Math.Clamp(centre[moved] + step, Lower[moved], Upper[moved]);
        laplace.Evaluate(point);
        laplace.Gradient(gradient);
        return point[moved];
    }
}
