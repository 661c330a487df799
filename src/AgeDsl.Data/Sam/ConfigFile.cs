using System.Globalization;
using System.Text.RegularExpressions;

namespace AgeDsl.Data.Sam;

/// <summary>One key of <c>model.cfg</c>, with its values.</summary>
internal sealed record Setting(Cell Key, List<Cell> Values)
{
    public string Name => Key.Text[1..];

    /// <summary>NA counts as -1, which means none.</summary>
    public static int Whole(Cell cell)
    {
        bool isNumber = double.TryParse(cell.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return cell.Text == "NA" ? -1
            : isNumber && double.IsInteger(number) && number is >= -1 and < 1e6 ? (int)number
            : throw cell.Refuse(Catalogue.InvalidCell, $"{Quote(cell.Text)} is not a whole number from -1 up.");
    }

    public int[] Wholes(int? count = null) => Values.Count == (count ?? Values.Count)
        ? [.. Values.Select(Whole)]
        : throw Fault(Invariant($"has {Values.Count} values, but these data need {count}."));

    /// <summary>Like SAM, it ignores the further columns of a matrix that is too wide.</summary>
    public int[][] Matrix(int rows, int columns)
    {
        Cell[][] lines = [.. Values.GroupBy(cell => cell.Line).Select(line => line.ToArray())];
        bool isTooWide = lines.Length == rows && lines.All(line => line.Length == lines[0].Length && line.Length > columns);
        return isTooWide ? [.. lines.Select(line => Array.ConvertAll(line[..columns], Whole))] : [.. Wholes(rows * columns).Chunk(columns)];
    }

    public InputRefusedException Fault(string what) => Key.Refuse(Catalogue.MalformedTable, $"'{Name}' {what}");

    public void Unsupported(string what) => Key.Report(Catalogue.UnsupportedOption, $"Not supported: {what} ('{Name}').");
}

/// <summary>SAM's <c>model.cfg</c>: each <c>$key</c> is followed by its values.</summary>
internal sealed partial class ConfigFile(IReadOnlyDictionary<string, Setting> settings)
{
    // What each other key turns on, and the value that leaves it off.
    private static readonly Dictionary<string, (string Off, string Feature)> Features = new()
    {
        ["keyQpow"] = ("-1", "catchability that depends on density"),
        ["obsLikelihoodFlag"] = ("LN", "the additive logistic normal"),
        ["predVarObsLink"] = ("-1", "variances that depend on the prediction"),
        ["fixVarToWeight"] = ("0", "variances that are fixed by weights"),
        ["fracMixF"] = ("0", "heavy tails in the steps of F"),
        ["fracMixN"] = ("0", "heavy tails in survival"),
        ["fracMixObs"] = ("0", "heavy tails in the observations"),
        ["stockWeightModel"] = ("0", "a model of stock weights"),
        ["catchWeightModel"] = ("0", "a model of catch weights"),
        ["matureModel"] = ("0", "a model of maturity"),
        ["mortalityModel"] = ("0", "a model of natural mortality"),
        ["logNMeanAssumption"] = ("0", "a mean or a mode in place of the median of N"),
        ["initState"] = ("0", "a density for the first year"),
        ["keyVarLogP"] = ("NA", "indices of spawning components"),
        ["keyXtraSd"] = ("NA", "extra SDs for single observations"),
    };

    // They shape only models of biology, which are off or refused.
    private static readonly string[] OfBiologyModels =
    [
        "keyStockWeightMean", "keyStockWeightObsVar", "keyCatchWeightMean", "keyCatchWeightObsVar",
        "keyMatureMean", "keyMortalityMean", "keyMortalityObsVar",
    ];

    private readonly HashSet<string> read = [.. OfBiologyModels];

    /// <summary>Null if the file lacks it. SAM then takes its default.</summary>
    public Setting? this[string name]
    {
        get
        {
            read.Add(name);
            return settings.GetValueOrDefault(name);
        }
    }

    /// <param name="source">Null if there is no such file.</param>
    public static ConfigFile Read(SourceFile? source)
    {
        Dictionary<string, Setting> settings = [];
        Setting? open = null;
        foreach (Cell word in source is null ? [] : WordsOf(source))
        {
            if (word.Text.StartsWith('$'))
            {
                open = new Setting(word, []);
                if (!settings.TryAdd(open.Name, open))
                {
                    throw open.Fault("is given twice.");
                }
            }
            else
            {
                (open ?? throw word.Refuse(Catalogue.MalformedTable, "Expected a key such as $minAge. The format of SAM's ADMB version is not read.")).Values.Add(word);
            }
        }

        return source is not null && settings.Count == 0
            ? throw source.Refuse(Catalogue.MalformedTable, Position.Start, "This file has no key. To take SAM's defaults, remove it.")
            : new ConfigFile(settings);
    }

    /// <summary>Reports each key that nothing has read, unless it is off.</summary>
    public void RefuseTheRest()
    {
        foreach (Setting setting in settings.Values.Where(setting => !read.Contains(setting.Name)))
        {
            (string off, string feature) = Features.GetValueOrDefault(setting.Name, ("NA", "this setting"));
            if (setting.Values.Any(value => value.Text != "NA" && value.Text != off))
            {
                setting.Unsupported(feature);
            }
        }
    }

    private static IEnumerable<Cell> WordsOf(SourceFile source) =>
        from line in source.Text.Split('\n').Index()
        from word in Word().Matches(line.Item.Split('#')[0])
        select new Cell(word.Value, line.Index + 1, word.Index + 1, source);

    [GeneratedRegex("""[^\s"]+""")]
    private static partial Regex Word();
}
