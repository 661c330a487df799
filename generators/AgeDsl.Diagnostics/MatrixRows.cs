namespace AgeDsl.Diagnostics;

/// <summary>The rule for a row of probabilities, the same for a matrix in a scenario and one in a file.</summary>
internal static class MatrixRows
{
    // 1%, and a little more so that a row printed as 0.99 is not refused for its last bit.
    private const double Tolerance = 0.01 + 1e-9;

    /// <summary>Why a row with this sum is refused, or null if it is near enough to 1 to be renormalised.</summary>
    public static string? SumFault(double sum, string row)
    {
        if (Math.Abs(sum - 1) <= Tolerance)
        {
            return null;
        }

        string hint = Math.Abs(sum - 100) <= 1 ? "Give proportions, not percentages." : "A row is a true age and a column is a read age.";
        return $"{row} sums to {Wording.Number(sum)}, but each row must sum to 1 (within 1%). {hint}";
    }
}
