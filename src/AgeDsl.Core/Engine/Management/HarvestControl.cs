namespace AgeDsl.Core.Management;

/// <summary>What a control rule, caps and allocations make of a year's fishing.</summary>
internal static class HarvestControl
{
    /// <summary>The share of the target F that a rule's ramp allows.</summary>
    /// <param name="status">Spawning biomass over the rule's reference.</param>
    public static double Ramp(ControlRule rule, double status)
    {
        if (status < rule.ClosedBelow)
        {
            return 0;
        }

        if (rule.Ramp is null || status >= rule.To)
        {
            return 1;
        }

        double share = Math.Max(0, status - rule.From) / (rule.To - rule.From);
        return rule.Ramp == RuleSubject.Catch && share > 0 ? share * rule.To / status : share;
    }

    /// <summary>Each fleet's cap comes first, then that on all, and then the allocation among groups.</summary>
    public static void Limit(Span<double> catches, FleetPlan[] plans, double? cap)
    {
        for (int fleet = 0; fleet < plans.Length; fleet++)
        {
            catches[fleet] = double.MinNumber(catches[fleet], plans[fleet].Cap);
        }

        Vectors.Scale(catches, double.MinNumber(1, (cap ?? double.NaN) / Vectors.Sum(catches)));
        Allocate(catches, plans);
    }

    private static void Allocate(Span<double> catches, FleetPlan[] plans)
    {
        double[] before = [.. catches];
        IGrouping<string?, int>[] groups =
            [.. Enumerable.Range(0, plans.Length).Where(fleet => plans[fleet] is { Group: not null, Allocation: >= 0 }).GroupBy(fleet => plans[fleet].Group)];
        double allCatches = groups.SelectMany(group => group).Sum(fleet => before[fleet]);
        double allShares = groups.Sum(group => plans[group.First()].Allocation);
        foreach (IGrouping<string?, int> group in groups)
        {
            double allowed = allCatches * plans[group.First()].Allocation / allShares;
            double wanted = group.Sum(fleet => before[fleet]);
            foreach (int fleet in group)
            {
                catches[fleet] = wanted > 0 ? allowed * before[fleet] / wanted : allowed / group.Count();
            }
        }
    }
}
