using System.Runtime.CompilerServices;

namespace AgeDsl.Core.Execution;

/// <summary>Repeats, selects or sums values along the runs of a map.</summary>
/// <param name="isSum">Whether the map leads from the operand to the result, and not the other way.</param>
internal sealed class RegroupKernel(CellRun[] runs, bool isSum) : Kernel
{
    public override void Forward(in Operands at)
    {
        if (isSum)
        {
            at.Result.Clear();
            AddAlong(at[0], at.Result);
        }
        else
        {
            CopyAgainst(at[0], at.Result);
        }
    }

    public override void Backward(in Operands at)
    {
        if (isSum)
        {
            AddAgainst(at.ResultAdjoints, at.Adjoints(0));
        }
        else
        {
            AddAlong(at.ResultAdjoints, at.Adjoints(0));
        }
    }

    // Cells that no run covers stay 0.
    private void CopyAgainst(ReadOnlySpan<double> from, Span<double> to)
    {
        foreach (CellRun run in runs)
        {
            if (run.IsOneTarget)
            {
                to.Slice(run.Start, run.Length).Fill(from[run.Target]);
            }
            else
            {
                from.Slice(run.Target, run.Length).CopyTo(to[run.Start..]);
            }
        }
    }

    [MethodImpl(Jit.AtOnce)]
    private void AddAlong(ReadOnlySpan<double> from, Span<double> to)
    {
        foreach (CellRun run in runs)
        {
            if (run.IsOneTarget)
            {
                to[run.Target] += Vectors.Sum(from.Slice(run.Start, run.Length));
            }
            else
            {
                Vectors.AddScaled(to.Slice(run.Target, run.Length), from[run.Start..], 1);
            }
        }
    }

    [MethodImpl(Jit.AtOnce)]
    private void AddAgainst(ReadOnlySpan<double> from, Span<double> to)
    {
        foreach (CellRun run in runs)
        {
            if (run.IsOneTarget)
            {
                Vectors.AddToEach(to.Slice(run.Start, run.Length), from[run.Target]);
            }
            else
            {
                Vectors.AddScaled(to.Slice(run.Start, run.Length), from[run.Target..], 1);
            }
        }
    }
}

internal sealed class AssembleKernel(int[] offsets) : Kernel
{
    [MethodImpl(Jit.AtOnce)]
    public override void Forward(in Operands at)
    {
        Span<double> result = at.Result;
        int filled = 0;
        for (int index = 0; index < offsets.Length; index++)
        {
            Span<double> piece = at[index];

            // Pieces that follow on one another, as the years of a stack do, need only be copied.
            if (offsets[index] == filled)
            {
                piece.CopyTo(result[filled..]);
                filled += piece.Length;
                continue;
            }

            result[filled..].Clear();
            filled = result.Length;
            Vectors.AddScaled(result.Slice(offsets[index], piece.Length), piece, 1);
        }

        result[filled..].Clear();
    }

    [MethodImpl(Jit.AtOnce)]
    public override void Backward(in Operands at)
    {
        Span<double> from = at.ResultAdjoints;
        for (int index = 0; index < offsets.Length; index++)
        {
            if (at.IsVariable(index))
            {
                Vectors.AddScaled(at.Adjoints(index), from[offsets[index]..], 1);
            }
        }
    }
}

internal sealed class CumulateKernel(bool isBackward) : Kernel
{
    public override void Forward(in Operands at)
    {
        at.Result.Clear();
        AddRunningTotal(at[0], at.Result, isBackward);
    }

    public override void Backward(in Operands at) => AddRunningTotal(at.ResultAdjoints, at.Adjoints(0), !isBackward);

    private static void AddRunningTotal(ReadOnlySpan<double> from, Span<double> to, bool isFromEnd)
    {
        double total = 0;
        for (int step = 0; step < from.Length; step++)
        {
            int index = isFromEnd ? from.Length - 1 - step : step;
            total += from[index];
            to[index] += total;
        }
    }
}
