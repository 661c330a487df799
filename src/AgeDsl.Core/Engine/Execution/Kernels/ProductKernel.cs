using System.Runtime.CompilerServices;

namespace AgeDsl.Core.Execution;

internal sealed class ProductKernel(Product product) : Kernel
{
    private const int Left = 0;
    private const int Right = 1;

    private readonly Multiplier forward = new(product);
    private Multiplier? toLeft;
    private Multiplier? toRight;

    /// <summary>How many products are summed in each cell.</summary>
    public int Inner => product.Inner;

    /// <summary>Whether it keeps a turned copy of a factor between runs, in either direction.</summary>
    public static bool KeepsFactor(Product product) => Turns(product) || Turns(product.ToLeft.Product) || Turns(product.ToRight.Product);

    public override void PrepareBackward(in Operands at)
    {
        toLeft ??= at.IsVariable(Left) ? new Multiplier(product.ToLeft.Product, product.ToLeft.IsAdjointFirst) : null;
        toRight ??= at.IsVariable(Right) ? new Multiplier(product.ToRight.Product, product.ToRight.IsAdjointFirst) : null;
    }

    public override void Forward(in Operands at)
    {
        at.Result.Clear();
        forward.AddTo(at.Result, at[Left], at, Right);
    }

    public override void Backward(in Operands at)
    {
        if (at.IsVariable(Left))
        {
            toLeft!.AddTo(at.Adjoints(Left), at.ResultAdjoints, at, Right);
        }

        if (at.IsVariable(Right))
        {
            toRight!.AddTo(at.Adjoints(Right), at.ResultAdjoints, at, Left);
        }
    }

    private static bool Turns(Product shape) => shape is { Transposed: Transposed.Right, Rows: > 1, Inner: > 1 };

    /// <summary>Multiplies some numbers and an array of the workspace, in either order.</summary>
    private sealed class Multiplier(Product shape, bool areNumbersFirst = true)
    {
        // A right factor that is stored transposed is turned back once, and again only when it has changed.
        private readonly double[] turned =
            new double[Turns(shape) ? shape.Batches * shape.Inner * shape.Columns : 0];

        private long turnedAt = Arena.NeverWritten;

        public void AddTo(Span<double> target, ReadOnlySpan<double> numbers, in Operands at, int array)
        {
            ReadOnlySpan<double> first = areNumbersFirst ? numbers : at[array];
            ReadOnlySpan<double> second = areNumbersFirst ? at[array] : numbers;
            if (turned.Length > 0)
            {
                if (!areNumbersFirst || turnedAt != at.ChangedAt(array))
                {
                    Turn(second);
                    turnedAt = at.ChangedAt(array);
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

        [MethodImpl(Jit.AtOnce)]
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
