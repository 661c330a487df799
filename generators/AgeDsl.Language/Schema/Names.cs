namespace AgeDsl.Language;

/// <summary>What may be a name. Names end up in file names, result paths and C#.</summary>
internal static class Names
{
    private const int Longest = 64;

    public static string? DeclarationFault(string name) =>
        name.Length is > 0 and <= Longest && name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-')
            ? null
            : $"use up to {Longest} letters, digits, '_' and '-'";

    public static string? ParameterFault(string name)
    {
        if (FormulaValue.BuiltInVariables.Contains(name) || name == "mean" || FormulaParser.FunctionNames.Contains(name))
        {
            return "it already has a meaning in formulas";
        }

        return DeclarationFault(name) is null && !char.IsDigit(name[0]) && !name.Contains('-')
            ? null
            : $"use up to {Longest} letters, digits and '_', starting with a letter";
    }
}
