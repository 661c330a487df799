namespace AgeDsl.Language;

internal enum Op
{
    Constant, Variable,
    Add, Subtract, Multiply, Divide, Power, Negate,
    Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual,
    If, Min, Max, Abs, Exp, Log, Sqrt,
}

/// <summary>An immutable formula, compared by structure. Build one with <see cref="Algebra"/>, which simplifies.</summary>
internal sealed class Expr : IEquatable<Expr>
{
    private readonly int hash;

    public Expr(Op op, Expr[] operands, double number = 0, string name = "")
    {
        Op = op;
        Operands = operands;
        Number = number;
        Name = name;
        Depth = 1 + operands.Select(operand => operand.Depth).DefaultIfEmpty().Max();
        Size = SizeOf(operands);
        hash = HashOf((op, number, name).GetHashCode(), operands);
    }

    public Op Op { get; }

    public IReadOnlyList<Expr> Operands { get; }

    public double Number { get; }

    public string Name { get; }

    public int Depth { get; }

    /// <summary>How many parts it has when a part that is used twice is written out twice.</summary>
    public int Size { get; }

    public bool IsComparison => Op is >= Op.Less and <= Op.NotEqual;

    public Expr this[int operand] => Operands[operand];

    public static implicit operator Expr(double number) => new(Op.Constant, [], number);

    public static Expr operator +(Expr left, Expr right) => Algebra.Apply(Op.Add, left, right);

    public static Expr operator -(Expr left, Expr right) => Algebra.Apply(Op.Subtract, left, right);

    public static Expr operator *(Expr left, Expr right) => Algebra.Apply(Op.Multiply, left, right);

    public static Expr operator /(Expr left, Expr right) => Algebra.Apply(Op.Divide, left, right);

    public static Expr operator -(Expr operand) => Algebra.Apply(Op.Negate, operand);

    public static Expr Variable(string name) => new(Op.Variable, [], name: name);

    public bool Is(double number) => Op == Op.Constant && Number == number;

    /// <summary>Each distinct part once, operands before the part that uses them.</summary>
    public static IReadOnlyList<Expr> Parts(IEnumerable<Expr> roots)
    {
        List<Expr> parts = [];
        HashSet<Expr> seen = [];
        Visit(roots);
        return parts;

        void Visit(IEnumerable<Expr> level)
        {
            foreach (Expr part in level.Where(seen.Add))
            {
                Visit(part.Operands);
                parts.Add(part);
            }
        }
    }

    public IReadOnlyList<string> Variables() => [.. Parts([this]).Where(part => part.Op == Op.Variable).Select(part => part.Name)];

    public bool Equals(Expr? other)
    {
        if (other is null || hash != other.hash)
        {
            return false;
        }

        bool isSameNode = Op == other.Op && Number.Equals(other.Number) && Name == other.Name;
        return ReferenceEquals(this, other) || (isSameNode && Operands.SequenceEqual(other.Operands));
    }

    public override bool Equals(object? obj) => Equals(obj as Expr);

    public override int GetHashCode() => hash;

    private static int SizeOf(Expr[] operands) => (int)Math.Min(int.MaxValue, 1 + operands.Sum(operand => (long)operand.Size));

    private static int HashOf(int own, Expr[] operands) => operands.Aggregate(own, (sum, operand) => unchecked((sum * 486187739) + operand.hash));
}
