using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace AgeDsl.Runner;

/// <summary>One item of one batch of one run of an analysis.</summary>
/// <param name="Count">How many items the batch has, so that work from a release that divides it otherwise is not mistaken for this.</param>
internal readonly record struct WorkKey(string Analysis, int Run, int Batch, int Count, int Item);

/// <summary>Which shard of how many, from 1.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public string FileName => $"{Index}-of-{Count}{WorkFile.Extension}";

    public static Shard? Parse(string text) =>
        text.Split('/').Select(part => int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0)
            .ToArray() is [> 0 and var index, <= Limits.Shards and var count] && index <= count
            ? new Shard(index, count)
            : null;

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

    public static string Line(params object[] fields) => string.Join('\t', fields) is var text ? $"{text}\t{Check(text)}" : "";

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
    public static string[] Fields(string line) => line.LastIndexOf('\t') is > 0 and var end && line[(end + 1)..] == Check(line[..end])
        ? line[..end].Split('\t')
        : [];

    public static KeyValuePair<WorkKey, double[]>? Item(string[] fields)
    {
        byte[] bytes = new byte[fields.LastOrDefault()?.Length ?? 0];
        if (fields is not ["item", var analysis, _, _, _, _, var encoded] || !Convert.TryFromBase64String(encoded, bytes, out int length))
        {
            return null;
        }

        int Whole(int field) => int.TryParse(fields[field], CultureInfo.InvariantCulture, out int number) ? number : -1;
        double[] numbers =
            [.. Enumerable.Range(0, length / sizeof(double)).Select(index => BinaryPrimitives.ReadDoubleLittleEndian(bytes.AsSpan(sizeof(double) * index)))];
        return new(new WorkKey(analysis, Whole(2), Whole(3), Whole(4), Whole(5)), numbers);
    }

    private static string Check(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)).AsSpan(0, 8));
}
