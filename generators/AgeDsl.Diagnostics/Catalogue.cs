using System.Reflection;

namespace AgeDsl.Diagnostics;

/// <summary>A kind of mistake. Ids are never reused.</summary>
internal sealed record Rule(string Id, string Title);

/// <summary>Every diagnostic, at build time and at run time. Each has an entry in docs/diagnostics.md.</summary>
internal static class Catalogue
{
    public static readonly Rule InvalidYaml = new("AGE0001", "The file is not valid YAML");
    public static readonly Rule RepeatedKey = new("AGE0002", "A key or name is repeated");
    public static readonly Rule UnknownVersion = new("AGE0003", "The language version is not supported");
    public static readonly Rule LimitExceeded = new("AGE0004", "A limit is exceeded");
    public static readonly Rule ScenarioNameTaken = new("AGE0005", "Two scenarios have the same name");

    public static readonly Rule WrongType = new("AGE0101", "A value has the wrong form");
    public static readonly Rule UnknownKey = new("AGE0102", "A key is not known");
    public static readonly Rule MissingKey = new("AGE0103", "A required key is missing");
    public static readonly Rule UnknownName = new("AGE0104", "A name is not declared");
    public static readonly Rule UnknownChoice = new("AGE0105", "A word is not one of the choices");
    public static readonly Rule ConflictingKeys = new("AGE0106", "Two keys cannot be used together");
    public static readonly Rule OutOfRange = new("AGE0107", "A number is out of range");
    public static readonly Rule InvalidName = new("AGE0108", "A name cannot be used");
    public static readonly Rule CannotVary = new("AGE0109", "A name cannot be varied");
    public static readonly Rule Unsuitable = new("AGE0110", "A declaration does not suit its use");
    public static readonly Rule Circular = new("AGE0111", "Declarations depend on each other in a circle");

    public static readonly Rule InvalidFormula = new("AGE0201", "A formula cannot be read");
    public static readonly Rule UnknownVariable = new("AGE0202", "A formula uses an unknown name");
    public static readonly Rule InvalidCall = new("AGE0203", "A function is unknown or wrongly called");

    public static readonly Rule ImpossibleValue = new("AGE0301", "A curve takes an impossible value");
    public static readonly Rule RowSum = new("AGE0302", "A matrix row does not sum to 1");
    public static readonly Rule SizeMismatch = new("AGE0303", "A list or matrix does not fit its ages");
    public static readonly Rule AgesNotCovered = new("AGE0304", "A matrix does not cover the ages");
    public static readonly Rule YearNeeded = new("AGE0305", "An error model needs a year");

    public static readonly Rule UnreadableFile = new("AGE0401", "A file cannot be read");
    public static readonly Rule MalformedTable = new("AGE0402", "A data file is malformed");
    public static readonly Rule MissingColumn = new("AGE0403", "A column is missing");
    public static readonly Rule InvalidCell = new("AGE0404", "A cell holds an impossible value");
    public static readonly Rule NoData = new("AGE0405", "A data file has no usable rows");
    public static readonly Rule FaultyTemplate = new("AGE0406", "A report template is faulty");
    public static readonly Rule UnsupportedOption = new("AGE0407", "An imported model uses an option that is not supported");

    public static readonly Rule CannotAnalyse = new("AGE0501", "An analysis cannot use its inputs");
    public static readonly Rule UnknownResult = new("AGE0502", "An expectation names no result");
    public static readonly Rule UnwritableOutput = new("AGE0503", "The output cannot be written");
    public static readonly Rule InvalidCommand = new("AGE0504", "The command line is wrong");
    public static readonly Rule BadShard = new("AGE0505", "Shards do not make one whole run");
    public static readonly Rule UnreadableResults = new("AGE0506", "Stored results cannot be read");
    public static readonly Rule StaleReport = new("AGE0507", "A report is out of date or was edited");
    public static readonly Rule InternalError = new("AGE0999", "AgeDsl itself failed");

    public static IEnumerable<Rule> All => typeof(Catalogue)
        .GetFields(BindingFlags.Public | BindingFlags.Static)
        .Select(rule => (Rule)rule.GetValue(null));
}
