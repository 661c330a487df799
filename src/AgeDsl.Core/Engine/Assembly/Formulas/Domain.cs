namespace AgeDsl.Core.Assembly;

/// <summary>The values that a quantity can take.</summary>
internal sealed record Domain(double Least, double Most = double.MaxValue)
{
    public static Domain AboveZero { get; } = new(double.Epsilon);

    public static Domain NotNegative { get; } = new(0);

    public static Domain Share { get; } = new(0, 1);

    public string Description => this switch
    {
        { Least: double.Epsilon } => "above 0",
        { Most: double.MaxValue } => Invariant($"{Least} or more"),
        _ => Invariant($"from {Least} to {Most}"),
    };

    public bool Contains(double value) => value >= Least && value <= Most;
}
