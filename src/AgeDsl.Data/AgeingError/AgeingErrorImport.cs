using System.Text;

namespace AgeDsl.Data;

/// <summary>Writes AgeingError's .spc file as a scenario.</summary>
internal sealed class AgeingErrorImport
{
    private const int Known = 4;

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

    private readonly SourceFile specs;
    private readonly int readerCount;
    private readonly Dictionary<string, WordLines> sections = [];
    private readonly StringBuilder yaml = new();

    private AgeingErrorImport(SourceFile specs, int readerCount) => (this.specs, this.readerCount) = (specs, readerCount);

    /// <param name="dataPath">How the scenario is to name the data file.</param>
    public static string ToScenario(SourceFile data, SourceFile specs, string dataPath)
    {
        var import = new AgeingErrorImport(specs, AgeingErrorData.Read(data, "readings", note: null).Readers.Count);
        import.yaml.Append($$"""
            agedsl: 1
            title: {{YamlText.Of($"Reader error in {Path.GetFileName(data.Path)}")}}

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

            """.ReplaceLineEndings("\n"));
        for (int reader = 1; reader <= import.readerCount; reader++)
        {
            import.WriteReader(reader);
        }

        return import.yaml.ToString();
    }

    // Each section is read in reader order, and only if some reader needs it.
    private WordLines Section(string marker)
    {
        if (sections.TryAdd(marker, new WordLines(specs)))
        {
            sections[marker].Find(marker.Split(' '));
        }

        return sections[marker];
    }

    private void WriteReader(int reader)
    {
        WordLines options = Section("# reader");
        Cell[] line = options.Take(3, Invariant($"the number, bias option and SD option of reader {reader}"));
        int bias = options.Whole(line[1], -readerCount, BiasForms.Keys.Max(), "a bias option"),
            sd = options.Whole(line[2], -readerCount, SdForms.Keys.Max(), "an SD option");
        if (sd == 0 || sd == -reader || bias == -reader || (sd == Known && bias > 0))
        {
            throw specs.Refuse(
                Catalogue.InvalidCell,
                line[sd == 0 || sd == -reader ? 2 : 1].Position,
                sd == 0 ? "0 is not an SD option." : sd == Known && bias > 0 ? "A reader of known ages (SD option 4) cannot be biased."
                    : "A reader cannot mirror itself.");
        }

        Write(5, $"{AgeingErrorData.ReaderName(reader)}:{(sd == Known ? " known" : "")}");
        if (sd != Known)
        {
            WriteCurve("mean", bias, BiasForms, "Bias_Pars");
            WriteCurve("sd", sd, SdForms, "Sigma_Pars");
        }
    }

    private void WriteCurve(string key, int option, Dictionary<int, ReaderForm> forms, string section)
    {
        if (option <= 0)
        {
            Write(6, option == 0 ? $"{key}: unbiased" : $"{key}: {{ same_as: {AgeingErrorData.ReaderName(-option)} }}");
            return;
        }

        ReaderForm form = forms[option];
        double[] knots = form is ReaderForm.Spline or ReaderForm.Piecewise
            ? Knots(Section($"# {(form == ReaderForm.Spline ? "Spline" : "Linear")} specifications"))
            : [];
        Write(6, $"{key}:");
        Write(7, $"form: {Words.Of(form)}");
        if (knots.Length > 0)
        {
            Write(7, $"knots: [{string.Join(", ", knots.Select(knot => Invariant($"{knot}")))}]");
        }

        Write(7, "parameters:");
        foreach (Unknown parameter in NamedForms.Of(form, knots, lastAge: 2, new RoughError(1, 1, 1)).Parameters)
        {
            Write(8, $"{parameter.Name}: {Parameter(Section(section).Take(4, $"the lower bound, upper bound, start and on/off of '{parameter.Name}' under {section}"))}");
        }
    }

    private double[] Knots(WordLines lines)
    {
        int count = lines.Whole(lines.Take(1, "the number of knots")[0], 2, Limits.FormulaParameters, "a number of knots");
        Cell[] cells = lines.Take(count, "the ages of the knots")[..count];
        double[] knots = [.. cells.Select(cell => cell.Number!.Value)];
        return knots.SequenceEqual(knots.Distinct().Order()) ? knots : throw specs.Refuse(Catalogue.InvalidCell, cells[0].Position, "The knots must rise.");
    }

    private string Parameter(Cell[] line)
    {
        (double min, double max, double start) = (line[0].Number!.Value, line[1].Number!.Value, line[2].Number!.Value);
        if (line[3].Number <= 0)
        {
            return Invariant($"{start}   # fixed");
        }

        return min < max
            ? Invariant($"{{ start: {Math.Clamp(start, min, max)}, min: {min}, max: {max} }}")
                + (start < min || start > max ? Invariant($"   # the start was {start}, outside the bounds") : "")
            : throw specs.Refuse(Catalogue.InvalidCell, line[0].Position, "The lower bound must be below the upper bound.");
    }

    private void Write(int depth, string line) => yaml.Append(' ', 2 * depth).Append(line).Append('\n');
}
