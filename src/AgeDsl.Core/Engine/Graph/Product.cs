namespace AgeDsl.Core.Graph;

/// <summary>Which operand of a product is stored as its transpose.</summary>
internal enum Transposed { Neither, Left, Right }

/// <summary>For each batch, a matrix of <paramref name="Rows"/> by <paramref name="Inner"/> times another.</summary>
internal sealed record Product(int Batches, int Rows, int Inner, int Columns, Transposed Transposed) : Primitive
{
    /// <summary>The product that carries an adjoint of the result back to the left operand.</summary>
    public ProductAdjoint ToLeft => Transposed switch
    {
        Transposed.Neither => new(new(Batches, Rows, Columns, Inner, Transposed.Right), IsAdjointFirst: true),
        Transposed.Right => new(new(Batches, Rows, Columns, Inner, Transposed.Neither), IsAdjointFirst: true),
        _ => new(new(Batches, Inner, Columns, Rows, Transposed.Right), IsAdjointFirst: false),
    };

    public ProductAdjoint ToRight => Transposed switch
    {
        Transposed.Neither => new(new(Batches, Inner, Rows, Columns, Transposed.Left), IsAdjointFirst: false),
        Transposed.Right => new(new(Batches, Columns, Rows, Inner, Transposed.Left), IsAdjointFirst: true),
        _ => new(new(Batches, Inner, Rows, Columns, Transposed.Neither), IsAdjointFirst: false),
    };

    /// <summary>
    /// Each row of a term times a matrix, which may be another for each year. The sum is over the matrix's
    /// last axis but one, which becomes the last of <paramref name="rows"/>.
    /// </summary>
    public static Term Of(Term rows, Term matrix)
    {
        rows = rows.Over(Elementwise.Union(rows.Axes, matrix.Axes[..^1]));
        int inner = matrix.Axes[^2].Count;
        int columns = matrix.Axes[^1].Count;
        int batches = matrix.Count / (inner * columns);
        var product = new Product(batches, rows.Count / (batches * inner), inner, columns, Transposed.Neither);
        return Term.Apply(product, [.. rows.Axes[..^1], matrix.Axes[^1]], rows, matrix);
    }

    /// <summary>The same with the sum over the matrix's last axis.</summary>
    public static Term OfTransposed(Term rows, Term matrix)
    {
        rows = rows.Over(Elementwise.Union(rows.Axes, [.. matrix.Axes[..^2], matrix.Axes[^1]]));
        int inner = matrix.Axes[^1].Count;
        int columns = matrix.Axes[^2].Count;
        int batches = matrix.Count / (inner * columns);
        var product = new Product(batches, rows.Count / (batches * inner), inner, columns, Transposed.Right);
        return Term.Apply(product, [.. rows.Axes[..^1], matrix.Axes[^2]], rows, matrix);
    }
}

/// <summary>A product of the result's adjoint and the other operand.</summary>
internal readonly record struct ProductAdjoint(Product Product, bool IsAdjointFirst);
