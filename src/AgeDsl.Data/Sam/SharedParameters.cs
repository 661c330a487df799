namespace AgeDsl.Data.Sam;

/// <summary>Writes runs of keys as one quantity. A parameter that serves several runs gets a name.</summary>
internal sealed class SharedParameters
{
    private const string Estimate = "estimate";

    public YamlBlock Declared { get; } = [];

    public static YamlBlock Sd(double start) => new() { { "start", start }, { "min", 1e-4 }, { "scale", "log" } };

    /// <param name="family">Begins the name of a shared parameter.</param>
    /// <param name="declaration">Of such a parameter.</param>
    /// <param name="none">The value where there is no key. Null if there must be one.</param>
    public object Of(KeyMatrix keys, IReadOnlyList<KeyRun> runs, string family, YamlBlock declaration, double? none = null)
    {
        object ValueOf(KeyRun run) => run.Key switch
        {
            < 0 => none ?? throw keys.Stated!.Fault($"needs a key for the age(s) {run.Label}."),
            _ when keys.IsShared(run.Key) => Named(Invariant($"{family}_{run.Key}"), declaration),
            _ => Estimate,
        };

        object[] values = [.. runs.Select(ValueOf)];
        if (values is [var only])
        {
            return only;
        }

        YamlBlock byRun = [];
        foreach ((KeyRun run, object value) in runs.Zip(values))
        {
            byRun.Add(run.Label, value);
        }

        return new YamlBlock { { "age_groups", values.All(Estimate.Equals) ? runs.Select(run => run.Label).ToArray() : byRun } };
    }

    private string Named(string name, YamlBlock declaration)
    {
        Declared.Add(name, Declared[name] ?? declaration);
        return name;
    }
}
