namespace AgeDsl.Core;

/// <summary>Each row of a term times a matrix, which may be another for each year.</summary>
internal sealed class MatrixProduct : Operation
{
    private readonly Term rows;
    private readonly Term matrix;
    private readonly double[] transposed;
    private readonly int batches;
    private readonly int height;
    private readonly int inner;
    private readonly int width;

    private MatrixProduct(Term rows, Term matrix)
        : base([.. rows.Axes[..^1], matrix.Axes[^1]], rows, matrix)
    {
        (this.rows, this.matrix, inner, width) = (rows, matrix, matrix.Axes[^2].Count, matrix.Axes[^1].Count);
        batches = matrix.Count / (inner * width);
        height = rows.Count / (batches * inner);
        transposed = new double[rows.IsVariable && height > 1 ? matrix.Count : 0];
        Transpose();
    }

    /// <summary>Sums over the matrix's first axis apart from the year, which must be the last of <paramref name="rows"/>.</summary>
    public static Term Of(Term rows, Term matrix) =>
        new MatrixProduct(rows.Over([.. rows.Axes.Union(matrix.Axes[..^1]).OrderBy(axis => axis.Dimension)]), matrix).Record();

    public override void Forward()
    {
        Output.Values.Clear();
        for (int batch = 0; batch < batches; batch++)
        {
            Matrices.AddProduct(Part(Output.Values, batch), Part(rows.Values, batch), (inner, 1), Part(matrix.Values, batch), width);
        }
    }

    public override void Backward()
    {
        if (matrix.IsVariable)
        {
            Transpose();
        }

        for (int batch = 0; batch < batches; batch++)
        {
            Span<double> from = Part(Output.Adjoints, batch);
            if (transposed.Length > 0)
            {
                Matrices.AddProduct(Part(rows.Adjoints, batch), from, (width, 1), Part(transposed, batch), inner);
            }

            for (int index = 0; index < inner && rows.IsVariable && height == 1; index++)
            {
                Part(rows.Adjoints, batch)[index] += Vectors.Dot(from, Part(matrix.Values, batch)[(index * width)..]);
            }

            if (matrix.IsVariable)
            {
                Matrices.AddProduct(Part(matrix.Adjoints, batch), Part(rows.Values, batch), (1, inner), from, width);
            }
        }
    }

    private Span<double> Part(Span<double> whole, int batch) => whole.Slice(batch * (whole.Length / batches), whole.Length / batches);

    private void Transpose()
    {
        Span<double> values = matrix.Values;
        for (int start = 0; start < transposed.Length; start += inner * width)
        {
            for (int row = 0; row < inner; row++)
            {
                for (int column = 0; column < width; column++)
                {
                    transposed[start + (column * inner) + row] = values[start + (row * width) + column];
                }
            }
        }
    }
}
