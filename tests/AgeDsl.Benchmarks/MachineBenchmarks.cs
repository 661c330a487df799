using System.Numerics;

namespace AgeDsl.Benchmarks;

/// <summary>What one operation costs on this machine at best, on data in its nearest cache.</summary>
public class MachineBenchmarks
{
    private const int Side = 48;
    private const int Count = Side * Side;

    private readonly double[] values = [.. Enumerable.Range(1, Count).Select(index => index / (double)Count)];
    private readonly double[] results = new double[Count];

    [Benchmark(OperationsPerInvoke = Count)]
    public void Exp()
    {
        for (int index = 0; index < Count; index += Vector<double>.Count)
        {
            Vectors.Store(results, index, Vector.Exp(Vectors.At(values, index)));
        }
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void Log()
    {
        values.CopyTo(results, 0);
        Vectors.Log(results);
    }

    [Benchmark(OperationsPerInvoke = Count * Side)]
    public void MultiplyAddInRegisters() => Matrices.AddProduct(results, values, (Side, 1), values, Side);

    [Benchmark(OperationsPerInvoke = Count)]
    public void MultiplyAddInMemory() => Vectors.AddProducts(results, values, values);

    [Benchmark(OperationsPerInvoke = Count)]
    public ulong RandomBits()
    {
        (var random, ulong bits) = (new RandomStream(1, values.Length), 0);
        for (int index = 0; index < Count; index++)
        {
            bits ^= random.NextBits();
        }

        return bits;
    }
}
