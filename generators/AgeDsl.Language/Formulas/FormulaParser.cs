using System.Globalization;

namespace AgeDsl.Language;

/// <summary>Reads a formula by precedence climbing, and checks its names.</summary>
internal sealed class FormulaParser
{
    private const int PowerPrecedence = 4;
    private const string Interpolate = "interpolate";

    private static readonly Dictionary<string, (Op Op, int Precedence)> Operators = new()
    {
        ["<"] = (Op.Less, 1),
        ["<="] = (Op.LessOrEqual, 1),
        [">"] = (Op.Greater, 1),
        [">="] = (Op.GreaterOrEqual, 1),
        ["=="] = (Op.Equal, 1),
        ["!="] = (Op.NotEqual, 1),
        ["+"] = (Op.Add, 2),
        ["-"] = (Op.Subtract, 2),
        ["*"] = (Op.Multiply, 3),
        ["/"] = (Op.Divide, 3),
        ["^"] = (Op.Power, PowerPrecedence),
    };

    private static readonly Dictionary<string, (Op Op, int Arguments)> Functions = new()
    {
        ["if"] = (Op.If, 3),
        ["min"] = (Op.Min, 2),
        ["max"] = (Op.Max, 2),
        ["abs"] = (Op.Abs, 1),
        ["exp"] = (Op.Exp, 1),
        ["log"] = (Op.Log, 1),
        ["sqrt"] = (Op.Sqrt, 1),
    };

    private readonly YamlScalar source;
    private readonly IReadOnlyCollection<string> names;
    private readonly IReadOnlyCollection<string> tables;
    private readonly ProblemList problems;
    private readonly Queue<FormulaToken> tokens;
    private bool failed;

    private FormulaParser(YamlScalar source, IReadOnlyCollection<string> names, IReadOnlyCollection<string> tables, ProblemList problems)
    {
        (this.source, this.names, this.tables, this.problems) = (source, names, tables, problems);
        tokens = FormulaToken.Split(source.Text);
    }

    public static IReadOnlyCollection<string> FunctionNames => [.. Functions.Keys, Interpolate];

    /// <summary>The formula, or null once its mistakes are reported.</summary>
    /// <param name="tables">Names that may also be followed by a point and a column.</param>
    public static Expr? Parse(YamlScalar source, IReadOnlyCollection<string> names, ProblemList problems, IReadOnlyCollection<string>? tables = null)
    {
        if (source.Text.Length > Limits.FormulaLength)
        {
            problems.Add(Catalogue.LimitExceeded, source.Position, $"A formula is limited to {Limits.FormulaLength} characters.");
            return null;
        }

        var parser = new FormulaParser(source, names, tables ?? [], problems);
        try
        {
            Expr formula = parser.ReadOperations(lowestPrecedence: 1, depth: 0);
            parser.Expect("");
            return parser.failed ? null : formula;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private Expr ReadOperations(int lowestPrecedence, int depth)
    {
        CheckDepth(depth);
        Expr left = ReadOperand(depth + 1);
        bool compared = false;
        while (Operators.TryGetValue(tokens.Peek().Text, out (Op Op, int Precedence) next) && next.Precedence >= lowestPrecedence)
        {
            FormulaToken symbol = tokens.Dequeue();
            if (next.Precedence == 1 && compared)
            {
                throw Stop(Catalogue.InvalidFormula, symbol, "Comparisons cannot be chained. Write (a < b) * (b < c).");
            }

            compared = next.Precedence == 1;
            Expr right = ReadOperations(next.Op == Op.Power ? next.Precedence : next.Precedence + 1, depth + 1);
            left = Algebra.Apply(next.Op, left, right);
            CheckDepth(left.Depth);
        }

        return left.Size <= Limits.FormulaSize
            ? left
            : throw Stop(Catalogue.LimitExceeded, tokens.Peek(), $"A formula is limited to {Limits.FormulaSize} parts once it is written out.");
    }

    private Expr ReadOperand(int depth)
    {
        FormulaToken token = tokens.Dequeue();
        switch (token)
        {
            case { Text: "-" }:
                return -ReadOperations(PowerPrecedence, depth);
            case { Text: "+" }:
                return ReadOperations(PowerPrecedence, depth);
            case { Text: "(" }:
                Expr inner = ReadOperations(lowestPrecedence: 1, depth);
                Expect(")");
                return inner;
            case { Kind: TokenKind.Number }:
                return double.TryParse(token.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && !double.IsInfinity(number)
                    ? number
                    : throw Stop(Catalogue.InvalidFormula, token, $"{token.Description} is too large a number.");
            case { Kind: TokenKind.Name } when tokens.Peek().Text == "(":
                return ReadCall(token, depth);
            case { Kind: TokenKind.Name }:
                return ReadName(token);
            default:
                throw Stop(Catalogue.InvalidFormula, token, $"Expected a number, a name or '(', but found {token.Description}.");
        }
    }

    private Expr ReadName(FormulaToken token)
    {
        string stem = token.Text.Split('.')[0];
        bool isColumn = stem != token.Text;
        if (isColumn && !tables.Contains(stem))
        {
            Report(Catalogue.UnknownVariable, token, $"{Quote(stem)} is not data of kind 'table' that can be used here. {Suggest(stem, tables)}");
        }
        else if (!isColumn && !names.Concat(tables).Contains(stem))
        {
            string hint = Suggest(stem, names.Concat(tables));
            Report(Catalogue.UnknownVariable, token, $"{token.Description} is not a variable or a parameter here. {hint}");
        }

        return Expr.Variable(token.Text);
    }

    private Expr ReadCall(FormulaToken name, int depth)
    {
        List<Expr> arguments = [];
        do
        {
            tokens.Dequeue();
            arguments.Add(ReadOperations(lowestPrecedence: 1, depth));
        }
        while (tokens.Peek().Text == ",");
        Expect(")");

        if (name.Text == Interpolate)
        {
            CheckDepth(arguments.Count / 2);
            List<double> knots = [.. arguments.Where((knot, index) => index % 2 == 1 && knot.Op == Op.Constant).Select(knot => knot.Number)];
            if (arguments.Count >= 5 && arguments.Count % 2 == 1 && knots.SequenceEqual(knots.Distinct().OrderBy(knot => knot)))
            {
                return Algebra.Interpolate(arguments);
            }

            Report(Catalogue.InvalidCall, name, "'interpolate' takes x and then two or more points in rising order, as in interpolate(age, 1, 0.4, 10, 0.2).");
        }
        else if (!Functions.TryGetValue(name.Text, out (Op Op, int Arguments) function))
        {
            Report(Catalogue.InvalidCall, name, $"{name.Description} is not a function. {Suggest(name.Text == "ln" ? "log" : name.Text, FunctionNames)}");
        }
        else if (function.Op is Op.Min or Op.Max && arguments.Count >= 2)
        {
            CheckDepth(arguments.Count);
            return arguments.Aggregate((left, right) => Algebra.Apply(function.Op, left, right));
        }
        else if (arguments.Count == function.Arguments)
        {
            return Algebra.Apply(function.Op, [.. arguments]);
        }
        else
        {
            Report(Catalogue.InvalidCall, name, $"{name.Description} takes {function.Arguments} argument(s), but has {arguments.Count}.");
        }

        return arguments[0];
    }

    private void Expect(string text)
    {
        FormulaToken found = tokens.Dequeue();
        if (found.Text == text)
        {
            return;
        }

        string hint = found switch
        {
            { Kind: TokenKind.End } when !source.IsQuoted => " Inside { } or [ ], put a formula that holds a comma in quotes.",
            { Kind: TokenKind.Name } or { Text: "(" } => " Write * to multiply.",
            { Text: "**" } => " Write ^ for a power.",
            { Text: "=" } => " Write == to compare.",
            { Text: "," } => " Write decimals with a point.",
            _ => "",
        };
        throw Stop(Catalogue.InvalidFormula, found, $"Expected an operator{(text == ")" ? " or ')'" : "")}, but found {found.Description}.{hint}");
    }

    private void CheckDepth(int depth)
    {
        if (depth > Limits.FormulaDepth)
        {
            throw Stop(Catalogue.LimitExceeded, tokens.Peek(), $"Formula depth is limited to {Limits.FormulaDepth} levels.");
        }
    }

    private void Report(Rule rule, FormulaToken token, string message)
    {
        failed = true;
        problems.Add(rule, source.PositionOf(token.Offset), message);
    }

    private FormatException Stop(Rule rule, FormulaToken token, string message)
    {
        Report(rule, token, message);
        return new FormatException(message);
    }
}
