namespace AgeDsl.Diagnostics;

/// <summary>Sizes beyond which input is refused. They are far above real use, and listed in docs/files.md.</summary>
internal static class Limits
{
    public const int OldestAge = 500;
    public const int Years = 500;
    public const int LengthClasses = 300;
    public const int Shards = 10_000;
    public const int Replicates = 10_000_000;
    public const int VaryCombinations = 10_000;
    public const int Includes = 50;
    public const int YamlNesting = 32;
    public const int YamlNodes = 1_000_000;
    public const int FormulaDepth = 64;
    public const int FormulaLength = 2_000;
    public const int FormulaParameters = 32;
    public const int FormulaSize = 20_000;
    public const int FileBytes = 256 * 1024 * 1024;
    public const int ScenarioCharacters = 8 * 1024 * 1024;
    public const int UnpackedWorkbookBytes = 512 * 1024 * 1024;
    public const int Rows = 2_000_000;
    public const int Cells = 40_000_000;
    public const int RowLength = 4_000_000;
    public const int Readers = 500;
    public const int FishInCell = 100_000_000;
}
