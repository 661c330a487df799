namespace AgeDsl.Core.Execution;

internal sealed class ProductKernel(Cells output, Cells[] operands, Product product) : Kernel(output, operands)
{
    private readonly Cells left = operands[0];
    private readonly Cells right = operands[1];
    private readonly Multiplier forward = new(product);
    private Multiplier? toLeft;
    private Multiplier? toRight;

    /// <summary>How many products are summed in each cell.</summary>
    public int Inner => product.Inner;

    public override void PrepareBackward()
    {
        toLeft ??= left.IsVariable ? new Multiplier(product.ToLeft.Product, product.ToLeft.IsAdjointFirst) : null;
        toRight ??= right.IsVariable ? new Multiplier(product.ToRight.Product, product.ToRight.IsAdjointFirst) : null;
    }

    public override void Forward()
    {
        Output.Values.Clear();
        forward.AddTo(Output.Values, left.Values, right);
    }

    public override void Backward()
    {
        toLeft?.AddTo(left.Adjoints, Output.Adjoints, right);
        toRight?.AddTo(right.Adjoints, Output.Adjoints, left);
    }

    /// <summary>Multiplies some numbers and an array of the workspace, in either order.</summary>
    private sealed class Multiplier(Product shape, bool areNumbersFirst = true)
    {
        // A right factor that is stored transposed is turned back once, and again only when it has changed.
        private readonly double[] turned =
            new double[shape is { Transposed: Transposed.Right, Rows: > 1 } ? shape.Batches * shape.Inner * shape.Columns : 0];

        private long turnedAt = Storage.NeverWritten;

        public void AddTo(Span<double> target, ReadOnlySpan<double> numbers, Cells array)
        {
            ReadOnlySpan<double> first = areNumbersFirst ? numbers : array.Values;
            ReadOnlySpan<double> second = areNumbersFirst ? array.Values : numbers;
            if (turned.Length > 0)
            {
                if (!areNumbersFirst || turnedAt != array.Storage.ChangedAt)
                {
                    Turn(second);
                    turnedAt = array.Storage.ChangedAt;
                }

                second = turned;
            }

            int targetSize = shape.Rows * shape.Columns;
            int firstSize = shape.Rows * shape.Inner;
            int secondSize = shape.Inner * shape.Columns;
            for (int batch = 0; batch < shape.Batches; batch++)
            {
                AddOne(
                    target.Slice(batch * targetSize, targetSize),
                    first.Slice(batch * firstSize, firstSize),
                    second.Slice(batch * secondSize, secondSize));
            }
        }

        private void AddOne(Span<double> target, ReadOnlySpan<double> first, ReadOnlySpan<double> second)
        {
            if (shape is { Transposed: Transposed.Right, Rows: 1 })
            {
                for (int column = 0; column < target.Length; column++)
                {
                    target[column] += Vectors.Dot(first, second[(column * shape.Inner)..]);
                }

                return;
            }

            (int, int) steps = shape.Transposed == Transposed.Left ? (1, shape.Rows) : (shape.Inner, 1);
            Matrices.AddProduct(target, first, steps, second, shape.Columns);
        }

        private void Turn(ReadOnlySpan<double> stored)
        {
            (int inner, int columns) = (shape.Inner, shape.Columns);
            for (int start = 0; start < turned.Length; start += inner * columns)
            {
                for (int column = 0; column < columns; column++)
                {
                    for (int row = 0; row < inner; row++)
                    {
                        turned[start + (row * columns) + column] = stored[start + (column * inner) + row];
                    }
                }
            }
        }
    }
}
