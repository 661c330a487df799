using System.Collections;
using System.Globalization;
using System.Text;

namespace AgeDsl.Data;

/// <summary>Keys of a scenario that is written for a user. A short block takes one line.</summary>
internal sealed class YamlBlock : IEnumerable<KeyValuePair<string, object>>
{
    private const int Width = 120;
    private const int Indent = 2;

    private readonly OrderedDictionary<string, object> entries = [];

    public int Count => entries.Count;

    /// <summary>Null if it has no keys.</summary>
    public YamlBlock? IfAny => Count == 0 ? null : this;

    public object? this[string key] => entries.GetValueOrDefault(key);

    public static string Number(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>To so many significant digits.</summary>
    public static double Rounded(double value, int digits) =>
        double.Parse(value.ToString(Invariant($"G{digits}"), CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <param name="value">A number, a flag, a range, a word or formula, a list or a block. Null leaves the key out.</param>
    public void Add(string key, object? value)
    {
        if (value is not null)
        {
            entries[key] = value;
        }
    }

    /// <summary>Leaves the key out where the value is the one that it has anyway.</summary>
    public void Add<T>(string key, T value, T unless) => Add(key, EqualityComparer<T>.Default.Equals(value, unless) ? null : value);

    public void AddAll(YamlBlock others) => others.entries.ToList().ForEach(entry => Add(entry.Key, entry.Value));

    public void Remove(string key) => entries.Remove(key);

    public IEnumerator<KeyValuePair<string, object>> GetEnumerator() => entries.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString()
    {
        var text = new StringBuilder();
        Write(text, depth: 0);
        return text.ToString();
    }

    private static string OnOneLine(object value, bool isNested) => value switch
    {
        double number => Number(number),
        bool flag => flag ? "true" : "false",
        string words => Scalar(words, isNested),
        YamlBlock { Count: 0 } => "{}",
        YamlBlock block => $"{{ {string.Join(", ", block.Select(entry => $"{entry.Key}: {OnOneLine(entry.Value, isNested: true)}"))} }}",
        IEnumerable list => $"[{string.Join(", ", list.Cast<object>().Select(item => OnOneLine(item, isNested: true)))}]",
        _ => Invariant($"{value}"),
    };

    // Formulas stay bare where YAML lets them.
    private static string Scalar(string text, bool isNested)
    {
        bool IsHarmless(char letter) => char.IsAsciiLetterOrDigit(letter) || " _.+-*/^()<>=".Contains(letter) || (letter == ',' && !isNested);

        bool startsWell = text is [var first, ..] && (char.IsAsciiLetterOrDigit(first) || first == '(' || text is ['-', not ' ', ..]);
        bool isNull = text.Equals("null", StringComparison.OrdinalIgnoreCase);
        return startsWell && !isNull && text.All(IsHarmless) ? text : YamlText.Of(text);
    }

    private void Write(StringBuilder text, int depth)
    {
        foreach ((string key, object value) in entries)
        {
            string lead = $"{new string(' ', Indent * depth)}{key}:";
            string line = $"{lead} {OnOneLine(value, isNested: false)}";
            bool isSpread = value is YamlBlock { Count: > 0 } && (line.Length > Width || depth == 0);
            text.Append(depth == 0 && isSpread ? "\n" : "").Append(isSpread ? lead : line).Append('\n');
            if (isSpread)
            {
                ((YamlBlock)value).Write(text, depth + 1);
            }
        }
    }
}
