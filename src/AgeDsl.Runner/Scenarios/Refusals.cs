namespace AgeDsl.Runner;

internal static class Refusals
{
    /// <summary>Takes every step even after one is refused, so that all mistakes are reported at once.</summary>
    public static void Gather(IEnumerable<Action> steps)
    {
        List<Problem> problems = [];
        foreach (Action step in steps)
        {
            try
            {
                step();
            }
            catch (InputRefusedException refused)
            {
                problems.AddRange(refused.Problems);
            }
        }

        if (problems.Count > 0)
        {
            throw new InputRefusedException([.. problems.Distinct()]);
        }
    }
}
