using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace AgeDsl.Tests;

/// <summary>Simulated readings of some fish, to be laid out as a lab might.</summary>
internal sealed class LabFile
{
    public const int Count = 60;

    private readonly Random random;

    public LabFile(int seed = 1)
    {
        random = new Random(seed);
        True = [.. Enumerable.Range(0, Count).Select(_ => random.Next(2, 15))];
        (A, B, C) = (Read(0.1), Read(0.1), Read(0.1));
        (ScaleA, ScaleB) = (Read(0.15, slope: 0.7), Read(0.15, slope: 0.7));
    }

    public int[] True { get; }

    public int[] A { get; }

    public int[] B { get; }

    public int[] C { get; }

    public int[] ScaleA { get; }

    public int[] ScaleB { get; }

    /// <summary>Chang's CV, from its definition.</summary>
    public static double Cv(params int[][] readers) => Enumerable.Range(0, readers[0].Length)
        .Select(fish => readers.Select(reader => (double)reader[fish]).ToArray())
        .Average(ages => ages.Max() == 0 ? 0 : 100 * ages.StandardDeviation() / ages.Average());

    /// <summary>A header, and the lines that each fish gives.</summary>
    public static string Table(string header, Func<int, string> lines) =>
        string.Concat(Enumerable.Range(0, Count).Select(lines).Prepend(header).Where(line => line.Length > 0).Select(line => line + "\n"));

    public int[] Read(double cv, double slope = 1) =>
        [.. True.Select(age => Math.Max(0, (int)Math.Round(Normal.Sample(random, slope * age, cv * age))))];

    public int Any(int least, int most) => random.Next(least, most + 1);
}
