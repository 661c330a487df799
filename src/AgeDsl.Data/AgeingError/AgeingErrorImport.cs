using System.Text;

namespace AgeDsl.Data;

/// <summary>Writes AgeingError's .spc file as a scenario.</summary>
internal sealed class AgeingErrorImport(SourceFile specs, int readerCount)
{
    private const int Known = 4;
    private const int ReaderDepth = 5;

    private static readonly Dictionary<int, ReaderForm> BiasForms =
        new() { [0] = ReaderForm.Unbiased, [1] = ReaderForm.Proportional, [2] = ReaderForm.Curvilinear };

    private static readonly Dictionary<int, ReaderForm> SdForms = new()
    {
        [1] = ReaderForm.ConstantCv,
        [2] = ReaderForm.CurvilinearSd,
        [3] = ReaderForm.CurvilinearCv,
        [5] = ReaderForm.Spline,
        [6] = ReaderForm.Piecewise,
        [7] = ReaderForm.LinearSd,
        [8] = ReaderForm.LinearCv,
    };

    private readonly Dictionary<string, WordLines> sections = [];
    private readonly StringBuilder yaml = new();

    /// <param name="dataPath">How the scenario is to name the data file.</param>
    public static string ToScenario(SourceFile data, SourceFile specs, string dataPath)
    {
        int readerCount = AgeingErrorData.Read(data, "readings", note: null).Readers.Count;
        return Opening(data.Name, dataPath) + new AgeingErrorImport(specs, readerCount).Readers();
    }

    private static string Opening(string dataName, string dataPath) => $$"""
        agedsl: 1
        title: {{YamlText.Of($"Reader error in {dataName}")}}

        data:
          readings: { kind: readings, file: {{YamlText.Of(dataPath)}} }

        analyses:
          fit:
            kind: reader_error
            data: readings
            convention: ageingerror   # that package's fattened tails; remove this for the plain normal
            optimum: from_start       # as that package has one start; remove this for the best of several
            models:                   # remove these to have the standard candidates fitted and ranked
              imported:
                readers:

        """.ReplaceLineEndings("\n");

    private static double[] Knots(WordLines lines)
    {
        int count = lines.TakeWhole(2, Limits.FormulaParameters, "a number of knots");
        Cell[] cells = lines.Take(count, "the ages of the knots")[..count];
        double[] knots = [.. cells.Select(cell => cell.Number!.Value)];
        if (!knots.SequenceEqual(knots.Distinct().Order()))
        {
            throw cells[0].Refuse(Catalogue.InvalidCell, "The knots must rise.");
        }

        return knots;
    }

    private static string Parameter(Cell[] line)
    {
        double min = line[0].Number!.Value;
        double max = line[1].Number!.Value;
        double start = line[2].Number!.Value;
        bool isEstimated = line[3].Number > 0;
        if (!isEstimated)
        {
            return Invariant($"{start}   # fixed");
        }

        if (min >= max)
        {
            throw line[0].Refuse(Catalogue.InvalidCell, "The lower bound must be below the upper bound.");
        }

        double within = Math.Clamp(start, min, max);
        string comment = within == start ? "" : Invariant($"   # the start was {start}, outside the bounds");
        return Invariant($"{{ start: {within}, min: {min}, max: {max} }}{comment}");
    }

    // A negative option mirrors the reader of that number.
    private static void CheckOptions(int reader, Cell biasCell, int bias, Cell sdCell, int sd)
    {
        if (sd == 0)
        {
            throw sdCell.Refuse(Catalogue.InvalidCell, "0 is not an SD option.");
        }

        if (sd == -reader || bias == -reader)
        {
            throw (sd == -reader ? sdCell : biasCell).Refuse(Catalogue.InvalidCell, "A reader cannot mirror itself.");
        }

        if (sd == Known && bias > 0)
        {
            throw biasCell.Refuse(Catalogue.InvalidCell, "A reader of known ages (SD option 4) cannot be biased.");
        }
    }

    private string Readers()
    {
        for (int reader = 1; reader <= readerCount; reader++)
        {
            WriteReader(reader);
        }

        return yaml.ToString();
    }

    // Each section is read in reader order, and only if some reader needs it.
    private WordLines Section(string marker)
    {
        if (!sections.TryGetValue(marker, out WordLines? lines))
        {
            sections[marker] = lines = new WordLines(specs);
            lines.Find(marker.Split(' '));
        }

        return lines;
    }

    private void WriteReader(int reader)
    {
        Cell[] line = Section("# reader").Take(3, Invariant($"the number, bias option and SD option of reader {reader}"));
        int bias = WordLines.Whole(line[1], -readerCount, BiasForms.Keys.Max(), "a bias option");
        int sd = WordLines.Whole(line[2], -readerCount, SdForms.Keys.Max(), "an SD option");
        CheckOptions(reader, line[1], bias, line[2], sd);

        string name = AgeingErrorData.ReaderName(reader);
        if (sd == Known)
        {
            Write(ReaderDepth, $"{name}: known");
            return;
        }

        Write(ReaderDepth, $"{name}:");
        WriteCurve("mean", bias, BiasForms, "Bias_Pars");
        WriteCurve("sd", sd, SdForms, "Sigma_Pars");
    }

    private void WriteCurve(string key, int option, Dictionary<int, ReaderForm> forms, string section)
    {
        const int Depth = ReaderDepth + 1;
        if (option <= 0)
        {
            string mirror = $"{{ same_as: {AgeingErrorData.ReaderName(-option)} }}";
            Write(Depth, $"{key}: {(option == 0 ? "unbiased" : mirror)}");
            return;
        }

        ReaderForm form = forms[option];
        double[] knots = form switch
        {
            ReaderForm.Spline => Knots(Section("# Spline specifications")),
            ReaderForm.Piecewise => Knots(Section("# Linear specifications")),
            _ => [],
        };
        Write(Depth, $"{key}:");
        Write(Depth + 1, $"form: {Words.Of(form)}");
        if (knots.Length > 0)
        {
            Write(Depth + 1, $"knots: [{string.Join(", ", knots.Select(knot => Invariant($"{knot}")))}]");
        }

        Write(Depth + 1, "parameters:");
        foreach (Unknown parameter in new NamedForms(lastAge: 2, new RoughError(1, 1, 1), knots).ParametersOf(form))
        {
            string what = $"the lower bound, upper bound, start and on/off of '{parameter.Name}' under {section}";
            Write(Depth + 2, $"{parameter.Name}: {Parameter(Section(section).Take(4, what))}");
        }
    }

    private void Write(int depth, string line) => yaml.Append(' ', 2 * depth).Append(line).Append('\n');
}
