namespace AgeDsl.Core;

/// <summary>The kinds of data that a simulation can give sampling error.</summary>
public enum DataKind
{
    Catches,
    Indices,
    Compositions,
}
