namespace AgeDsl.Core.Execution;

/// <summary>
/// How two operands are repeated without being copied. The result is cut into rows, along which an operand either
/// runs in step or is one number.
/// </summary>
/// <param name="LeftStarts">Where each row starts in the left operand.</param>
internal readonly record struct ZipLayout(int Width, bool LeftRuns, bool RightRuns, int[] LeftStarts, int[] RightStarts)
{
    private static readonly int[] OneRow = [0];

    public static ZipLayout Of(Term term)
    {
        Term left = term.Operands[0];
        Term right = term.Operands[1];
        if (term.Axes.Length == 0)
        {
            return new ZipLayout(1, LeftRuns: true, RightRuns: true, OneRow, OneRow);
        }

        bool leftRuns = left.Has(term.Axes[^1].Dimension);
        bool rightRuns = right.Has(term.Axes[^1].Dimension);
        bool IsInRow(Axis axis) => left.Has(axis.Dimension) == leftRuns && right.Has(axis.Dimension) == rightRuns;

        int outer = term.Axes.Length - 1;
        while (outer > 0 && IsInRow(term.Axes[outer - 1]))
        {
            outer--;
        }

        int width = (int)Axis.CellsIn(term.Axes.AsSpan(outer));
        ReadOnlySpan<Axis> rows = term.Axes.AsSpan(0, outer);
        return new ZipLayout(width, leftRuns, rightRuns, Starts(rows, left), Starts(rows, right));
    }

    public bool Equals(ZipLayout other) => (Width, LeftRuns, RightRuns) == (other.Width, other.LeftRuns, other.RightRuns)
        && LeftStarts.AsSpan().SequenceEqual(other.LeftStarts)
        && RightStarts.AsSpan().SequenceEqual(other.RightStarts);

    public override int GetHashCode() => HashCode.Combine(Width, LeftRuns, RightRuns, LeftStarts.Length);

    private static int[] Starts(ReadOnlySpan<Axis> rows, Term operand) =>
        rows.IsEmpty ? OneRow : CellMap.Offsets(rows, operand.Axes, (_, _, index) => index);
}

/// <summary>A choice that is made when a loop is compiled.</summary>
internal interface IFlag
{
    static abstract bool IsSet { get; }
}

internal readonly struct Yes : IFlag
{
    public static bool IsSet => true;
}

internal readonly struct No : IFlag
{
    public static bool IsSet => false;
}
