namespace AgeDsl.Core.Assembly;

/// <summary>What the model's <c>parameters</c>, and then those of the case, put in place of a quantity.</summary>
internal sealed class Overrides(ModelContext model)
{
    private readonly Dictionary<string, Quantity> ofModel = ByName(model.Specification.Parameters);
    private readonly Dictionary<string, Quantity> ofCase = ByName(model.Case.Parameters);

    public bool Declares(string label) => ofModel.ContainsKey(label) || ofCase.ContainsKey(label);

    public Quantity Applied(ParameterId id, Quantity quantity)
    {
        model.Parameters.Name(id);
        string label = id.Label;
        quantity = ofModel.GetValueOrDefault(label)?.Over(quantity) ?? quantity;
        return ofCase.GetValueOrDefault(label)?.Over(quantity) ?? quantity;
    }

    /// <summary>A case is there to replace things. The model's own parameters are more likely to do so by accident.</summary>
    public void DoubtIfHidden(ParameterId key, Quantity? stated)
    {
        string label = key.Label;
        if (stated is null or { IsDefault: true } || stated.Text == label || !ofModel.TryGetValue(label, out Quantity? declared))
        {
            return;
        }

        bool hasTwoStarts = stated.Start is not null && declared.Start is not null;
        if (stated.HasLevel || declared.HasLevel || hasTwoStarts)
        {
            model.Audit.Doubts.Add($"'{label}' is stated twice. Its entry under 'parameters' ({declared}) is used, "
                + $"and its own key ({stated}) is not. Remove one of them.");
        }
    }

    private static Dictionary<string, Quantity> ByName(IEnumerable<KeyValuePair<string, Quantity>> parameters) =>
        parameters.DistinctBy(parameter => parameter.Key).ToDictionary();
}
