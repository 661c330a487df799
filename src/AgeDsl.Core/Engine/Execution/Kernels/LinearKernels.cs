namespace AgeDsl.Core.Execution;

/// <summary>Repeats, selects or sums values along the runs of a map.</summary>
/// <param name="isSum">Whether the map leads from the operand to the result, and not the other way.</param>
internal sealed class RegroupKernel(Cells output, Cells[] operands, CellRun[] runs, bool isSum) : Kernel(output, operands)
{
    private readonly Cells operand = operands[0];

    public override void Forward()
    {
        if (isSum)
        {
            Output.Values.Clear();
            AddAlong(operand.Values, Output.Values);
        }
        else
        {
            CopyAgainst(operand.Values, Output.Values);
        }
    }

    public override void Backward()
    {
        if (isSum)
        {
            AddAgainst(Output.Adjoints, operand.Adjoints);
        }
        else
        {
            AddAlong(Output.Adjoints, operand.Adjoints);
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

internal sealed class AssembleKernel(Cells output, Cells[] operands, int[] offsets) : Kernel(output, operands)
{
    public override void Forward()
    {
        Span<double> result = Output.Values;
        int filled = 0;
        for (int index = 0; index < offsets.Length; index++)
        {
            Span<double> piece = Operands[index].Values;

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

    public override void Backward()
    {
        Span<double> from = Output.Adjoints;
        for (int index = 0; index < offsets.Length; index++)
        {
            if (Operands[index].IsVariable)
            {
                Vectors.AddScaled(Operands[index].Adjoints, from[offsets[index]..], 1);
            }
        }
    }
}

internal sealed class CumulateKernel(Cells output, Cells[] operands, bool isBackward) : Kernel(output, operands)
{
    public override void Forward()
    {
        Output.Values.Clear();
        AddRunningTotal(Operands[0].Values, Output.Values, isBackward);
    }

    public override void Backward() => AddRunningTotal(Output.Adjoints, Operands[0].Adjoints, !isBackward);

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
