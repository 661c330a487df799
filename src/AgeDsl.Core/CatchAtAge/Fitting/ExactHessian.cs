namespace AgeDsl.Core;

/// <summary>
/// The Hessian as the forward derivative of the reverse one, a column at a time. A column recomputes only what its
/// parameter reaches, and only as far as the diagonal, since the rest follows by symmetry.
/// </summary>
internal sealed class ExactHessian(Evaluator evaluator, Schedule schedule, ExactHessian.Block[] blocks)
{
    public static ExactHessian Of(Evaluator evaluator, Term total, IReadOnlyList<Term> parameters)
    {
        int[] offsets = new int[parameters.Count];
        for (int index = 1; index < offsets.Length; index++)
        {
            offsets[index] = offsets[index - 1] + parameters[index - 1].Count;
        }

        // The longest series come first, so that most columns need the fewest rows.
        int[] order = [.. Enumerable.Range(0, parameters.Count).OrderByDescending(index => parameters[index].Count)];
        Term[] inputs = [.. order.Select(index => parameters[index])];
        Term[] directions = [.. inputs.Select(input => Term.Data(input.Axes))];
        Term[] gradient = ReverseMode.Gradient(total, inputs);
        Term[] curvatures = ForwardMode.Tangents(gradient, inputs, directions);

        Schedule schedule = evaluator.Schedule(curvatures);
        Block BlockOf(int index, int place) => new(offsets[index], evaluator.CellsOf(directions[place]), evaluator.CellsOf(curvatures[place]));
        return new ExactHessian(evaluator, schedule, [.. order.Select(BlockOf)]);
    }

    /// <summary>At the present parameters.</summary>
    public void Write(Span<double> hessian, int size)
    {
        for (int block = 0; block < blocks.Length; block++)
        {
            Cells direction = blocks[block].Direction;
            for (int cell = 0; cell < direction.Count; cell++)
            {
                evaluator.Set(direction, cell, 1);
                schedule.RunThrough(block);
                WriteColumn(hessian, size, blocks[block].Offset + cell, blocks.AsSpan(0, block + 1));
                evaluator.Set(direction, cell, 0);
            }
        }
    }

    private static void WriteColumn(Span<double> hessian, int size, int column, ReadOnlySpan<Block> known)
    {
        foreach (Block block in known)
        {
            ReadOnlySpan<double> values = block.Curvature.Values;
            for (int cell = 0; cell < values.Length; cell++)
            {
                int row = block.Offset + cell;
                hessian[(row * size) + column] = values[cell];
                hessian[(column * size) + row] = values[cell];
            }
        }
    }

    /// <summary>One parameter, or one series of them.</summary>
    /// <param name="Curvature">How its gradient changes along the directions.</param>
    internal sealed record Block(int Offset, Cells Direction, Cells Curvature);
}
