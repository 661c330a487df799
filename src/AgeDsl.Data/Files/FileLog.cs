namespace AgeDsl.Data;

/// <summary>What the reading of one data set has found. Files that are joined share one.</summary>
internal sealed class FileLog
{
    /// <summary>Mistakes, for which the data are refused.</summary>
    public List<Problem> Problems { get; } = [];

    /// <summary>What could bear on a result. It stands among the findings.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>How the file was read. It stands in the report's last table.</summary>
    public List<string> Remarks { get; } = [];
}
