using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace AgeDsl.Benchmarks;

/// <summary>What one operation costs in the kernels of .NET and OpenBLAS, on data in the nearest cache.</summary>
public class MachineBenchmarks
{
    private const int Side = 48;
    private const int Count = Side * Side;

    // The codes of cblas.h.
    private const int RowMajor = 101;
    private const int NotTransposed = 111;

    private readonly double[] values = [.. Enumerable.Range(1, Count).Select(index => index / (double)Count)];
    private readonly double[] results = new double[Count];

    // Without a seed it is xoshiro256**.
    private readonly Random random = new();

    [Benchmark(OperationsPerInvoke = Count)]
    public void Exp() => TensorPrimitives.Exp<double>(values, results);

    [Benchmark(OperationsPerInvoke = Count)]
    public void Log() => TensorPrimitives.Log<double>(values, results);

    [Benchmark(OperationsPerInvoke = Count * Side)]
    public void MultiplyAddInRegisters() =>
        MatrixProduct(RowMajor, NotTransposed, NotTransposed, Side, Side, Side, 1, values, Side, values, Side, 0, results, Side);

    [Benchmark(OperationsPerInvoke = Count)]
    public void MultiplyAddInMemory() => TensorPrimitives.MultiplyAddEstimate<double>(values, values, results, results);

    [Benchmark(OperationsPerInvoke = Count)]
    public void RandomBits() => random.NextBytes(MemoryMarshal.AsBytes(results.AsSpan()));

    [DllImport("libopenblas.so.0", EntryPoint = "cblas_dgemm")]
    private static extern void MatrixProduct(
        int layout, int leftForm, int rightForm, int rows, int columns, int inner,
        double scale, double[] left, int leftStride, double[] right, int rightStride,
        double resultScale, [In, Out] double[] result, int resultStride);
}
