namespace AgeDsl.Data.Synthesis;

/// <summary>One number of a Stock Synthesis file, with its place.</summary>
/// <param name="Bytes">Where it stands among the file's bytes.</param>
internal readonly record struct Entry(double Value, SourceFile File, Position Position, Range Bytes)
{
    /// <summary>Stock Synthesis drops the fraction where it expects a whole number.</summary>
    public int Whole => (int)Math.Clamp(Value, int.MinValue + 1, int.MaxValue);

    public static implicit operator double(Entry entry) => entry.Value;

    public InputRefusedException Fault(string message) => File.Refuse(Catalogue.InvalidCell, Position, message);

    /// <summary>Refuses it unless it is a whole number within these bounds.</summary>
    public int Within(int least, int most, string what) => double.IsInteger(Value) && Value >= least && Value <= most
        ? (int)Value
        : throw Fault(Invariant($"{Value} is not {what}, a whole number from {least} to {most}. A value before it may be missing or extra."));

    /// <summary>Adds an option to the list of those that are not supported, once. Reading goes on.</summary>
    /// <param name="option">Its name in the Stock Synthesis manual.</param>
    public void Unsupported(string option)
    {
        string message = $"Not supported: {option}.";
        if (!File.Log.Problems.Exists(problem => problem.Message == message))
        {
            File.Log.Problems.Add(new Problem(Catalogue.UnsupportedOption, File.Path, Position, message));
        }
    }

    /// <summary>The same, unless it is 0.</summary>
    public void UnsupportedIfSet(string option)
    {
        if (Value != 0)
        {
            Unsupported(option);
        }
    }
}
