namespace AgeDsl.Language;

/// <summary>Evaluates a declaration's formulas at every age and varied value, to refuse impossible science before anything runs.</summary>
internal sealed class CurveCheck(Declaration owner, RangeValue ages, IReadOnlyList<Axis> axes, ProblemList problems)
{
    public void Require(Block block, string key, NumberType allowed)
    {
        switch (block[key])
        {
            case ByAgeValue list:
                Require(list, key, allowed, [AgeAxis()], point => list.Numbers[(int)point("age") - list.FirstAge]);
                break;
            case FormulaValue formula:
                IReadOnlyList<string> used = formula.Formula.Variables();
                List<Axis> changing = [.. axes.Append(AgeAxis()).Where(axis => used.Contains(axis.Name))];
                if (used.All(name => Default(name) is not null || changing.Any(axis => axis.Name == name)))
                {
                    Require(formula, key, allowed, changing, formula.Formula.Evaluate, formula.Formula.Size);
                }

                break;
        }
    }

    private void Require(Value value, string key, NumberType allowed, List<Axis> changing, Func<Func<string, double>, double> evaluate, int cost = 1)
    {
        Dictionary<string, double> point = [];
        double Lookup(string name) => point.TryGetValue(name, out double number) ? number : Default(name) ?? double.NaN;

        long points = changing.Aggregate(1L, (count, axis) => count * axis.Values.Count);
        for (long index = 0; index < points && problems.TrySpend(cost + 10); index++)
        {
            long rest = index;
            foreach (Axis axis in changing)
            {
                rest = Math.DivRem(rest, axis.Values.Count, out long step);
                point[axis.Name] = axis.Values[(int)step];
            }

            double result = evaluate(Lookup);
            if (!allowed.Allows(result))
            {
                string found = NumberType.Any.Allows(result) ? Number(result) : "undefined";
                string where = changing.Count == 0 ? "" : " at " + string.Join(", ", changing.Select(axis => $"{axis.Name} {Number(point[axis.Name])}"));
                problems.Add(Catalogue.ImpossibleValue, value.Position,
                    $"'{key}' of {Quote(owner.Name)} is {found}{where}, but must be {allowed.Expected}.", topic: key);
                return;
            }
        }
    }

    private Axis AgeAxis() => new("age", ages.Position, [.. Enumerable.Range(ages.First, ages.Count).Select(age => (double)age)]);

    private double? Default(string name) => (owner.Body.Parameters.FirstOrDefault(parameter => parameter.Name == name)?.Value as NumberValue)?.Number;
}
