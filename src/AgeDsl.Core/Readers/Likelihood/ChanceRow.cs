namespace AgeDsl.Core;

/// <summary>The log chance of each possible reading of one true age, with its derivatives in the mean and the SD.</summary>
internal abstract class ChanceRow
{
    /// <summary>False if no reading can have this mean and SD.</summary>
    /// <param name="isNeeded">Which readings will be asked for.</param>
    public abstract bool TrySet(double mean, double sd, ReadOnlySpan<bool> isNeeded);

    public abstract double LogChance(int read);

    /// <summary>The same with its derivatives, where the chance is above 0.</summary>
    public abstract Jet Differentiate(int read);
}

/// <summary>A row that has no parameters.</summary>
internal sealed class FixedRow(double[] logChances) : ChanceRow
{
    public override bool TrySet(double mean, double sd, ReadOnlySpan<bool> isNeeded) => true;

    public override double LogChance(int read) => logChances[read];

    public override Jet Differentiate(int read) => logChances[read];
}
