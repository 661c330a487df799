namespace AgeDsl.Core;

/// <summary>The warnings that any fit can earn.</summary>
internal static class FitDoubts
{
    public const string Unconverged = "The fit did not converge. Do not use its estimates; try other starts or a simpler model.";

    private const int MostNamed = 6;

    public static string ReachedOnce(int starts) => Invariant($"Only 1 of {starts} starts reached this optimum, so a better one may exist. Raise 'starts'.");

    public static IEnumerable<string> Of(IReadOnlyDictionary<string, ParameterEstimate> parameters)
    {
        IEnumerable<string> onBound = parameters.Keys.Where(name => parameters[name].OnBound);
        string[] bounded = [.. onBound.Select(name => Invariant($"{name} ({parameters[name].Estimate:G4})"))];
        if (bounded.Length > 0)
        {
            yield return $"On a bound, and so taken as known in the standard errors: {Some(bounded)}.";
        }

        string[] undetermined = [.. parameters.Where(each => each.Value.IsUndetermined).Select(each => each.Key)];
        if (undetermined.Length > 0)
        {
            yield return $"The Hessian is singular: the data do not determine {Some(undetermined)}. What rests on them has no standard error.";
        }
    }

    public static string Some(string[] names) =>
        string.Join(", ", names.Take(MostNamed)) + (names.Length > MostNamed ? Invariant($" and {names.Length - MostNamed} more") : "");
}
