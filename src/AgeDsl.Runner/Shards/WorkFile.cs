using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace AgeDsl.Runner;

/// <summary>One item of one batch of one run of an analysis.</summary>
/// <param name="Count">How many items the batch has, so that work from a release that divides it otherwise is not mistaken for this.</param>
internal readonly record struct WorkKey(string Analysis, int Run, int Batch, int Count, int Item);

internal sealed record WorkItem(WorkKey Key, double[] Numbers);

/// <summary>Which shard of how many, from 1.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public string FileName => $"{Index}-of-{Count}{WorkFile.Extension}";

    public static Shard? Parse(string text)
    {
        static int Whole(string part) => int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;

        if (text.Split('/') is not [var index, var count])
        {
            return null;
        }

        var shard = new Shard(Whole(index), Whole(count));
        return shard.Index >= 1 && shard.Index <= shard.Count && shard.Count <= Limits.Shards ? shard : null;
    }

    public override string ToString() => $"{Index}/{Count}";
}

/// <summary>
/// The text format of shards and of unfinished work; docs/simulation.md describes it. Every line ends with a
/// check of its own, so a file that was cut off still gives the lines before the cut.
/// </summary>
internal static class WorkFile
{
    public const string Extension = ".shard";
    public const int FormatVersion = 1;
    public const string Signature = "agedsl-shard";

    private const int CheckBytes = 8;

    /// <param name="owner">The shard, or the build that keeps a journal.</param>
    public static string Header(object owner, RunIdentity identity) =>
        Line(Signature, FormatVersion, owner, identity.Scenario, identity.Data, identity.Replicates);

    public static string Line(params object[] fields)
    {
        string text = string.Join('\t', fields);
        return $"{text}\t{Check(text)}";
    }

    public static string Line(WorkKey key, double[] numbers)
    {
        byte[] bytes = new byte[sizeof(double) * numbers.Length];
        for (int index = 0; index < numbers.Length; index++)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(sizeof(double) * index), numbers[index]);
        }

        return Line("item", key.Analysis, key.Run, key.Batch, key.Count, key.Item, Convert.ToBase64String(bytes));
    }

    /// <summary>The fields of a line; none if it fails its check.</summary>
    public static string[] Fields(string line)
    {
        int end = line.LastIndexOf('\t');
        return end > 0 && line[(end + 1)..] == Check(line[..end]) ? line[..end].Split('\t') : [];
    }

    public static WorkItem? Item(string[] fields)
    {
        static int Whole(string field) => int.TryParse(field, CultureInfo.InvariantCulture, out int number) ? number : -1;

        if (fields is not ["item", var analysis, var run, var batch, var count, var item, var encoded] || Decode(encoded) is not { } numbers)
        {
            return null;
        }

        return new WorkItem(new WorkKey(analysis, Whole(run), Whole(batch), Whole(count), Whole(item)), numbers);
    }

    private static double[]? Decode(string encoded)
    {
        byte[] bytes = new byte[encoded.Length];
        if (!Convert.TryFromBase64String(encoded, bytes, out int length))
        {
            return null;
        }

        double[] numbers = new double[length / sizeof(double)];
        for (int index = 0; index < numbers.Length; index++)
        {
            numbers[index] = BinaryPrimitives.ReadDoubleLittleEndian(bytes.AsSpan(sizeof(double) * index));
        }

        return numbers;
    }

    private static string Check(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, CheckBytes);
}
