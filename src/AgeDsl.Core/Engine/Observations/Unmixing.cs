namespace AgeDsl.Core.Observations;

/// <summary>
/// Turns means by read age into means by true age. Each read age is a mixture of true ages, so this undoes that mixing
/// by least squares. The correction is held smooth, because an exact inverse would magnify noise without limit.
/// It allocates nothing.
/// </summary>
internal sealed class Unmixing(int ages)
{
    private const double Smoothing = 0.003;

    // Keeps the equations solvable at ages that no fish has.
    private const double Ridge = 1e-7;

    private static readonly double[] Bend = [1, -2, 1];

    // J, the share of the sample at each true age and read age.
    private readonly double[] joint = new double[ages * ages];
    private readonly double[] atReadAge = new double[ages];
    private readonly double[] normal = new double[ages * ages];

    public void Clear() => Array.Clear(joint);

    /// <param name="sampled">The share of the aged fish at each true age.</param>
    /// <param name="errors">By true age and read age.</param>
    public void Add(ReadOnlySpan<double> sampled, ReadOnlySpan<double> errors, double weight)
    {
        for (int age = 0; age < ages; age++)
        {
            Vectors.AddScaled(joint.AsSpan(age * ages, ages), errors[(age * ages)..], weight * sampled[age]);
        }
    }

    /// <summary>
    /// I + (J X + smoothing B'B)^-1 J (I - X), where X(b, a) is the share of read age b that has true age a, and B takes
    /// second differences. It is written by read age and then true age.
    /// </summary>
    public void WriteOperator(Span<double> result)
    {
        Array.Clear(atReadAge);
        for (int age = 0; age < ages; age++)
        {
            Vectors.AddScaled(atReadAge, joint.AsSpan(age * ages), 1);
        }

        for (int one = 0; one < ages; one++)
        {
            for (int other = 0; other < ages; other++)
            {
                double mixed = Mixed(one, other);
                normal[(one * ages) + other] = mixed + (one == other ? Ridge : 0);
                result[(other * ages) + one] = joint[(one * ages) + other] - mixed;
            }
        }

        AddSmoothing();
        Matrices.TryFactor(normal, ages, leastPivot: 0);
        for (int read = 0; read < ages; read++)
        {
            Matrices.SolveFactored(normal, result.Slice(read * ages, ages));
            result[(read * ages) + read] += 1;
        }
    }

    // A cell of J X.
    private double Mixed(int one, int other)
    {
        double sum = 0;
        for (int read = 0; read < ages; read++)
        {
            sum += atReadAge[read] > 0 ? joint[(one * ages) + read] * joint[(other * ages) + read] / atReadAge[read] : 0;
        }

        return sum;
    }

    private void AddSmoothing()
    {
        for (int first = 0; first + Bend.Length <= ages; first++)
        {
            for (int row = 0; row < Bend.Length; row++)
            {
                Vectors.AddScaled(normal.AsSpan(((first + row) * ages) + first, Bend.Length), Bend, Smoothing * Bend[row]);
            }
        }
    }
}
