using System.Diagnostics;
using System.Globalization;

namespace AgeDsl.Benchmarks;

/// <summary>Times a fit with standard errors beside Stock Synthesis, both from the control file's starts.</summary>
internal sealed class SynthesisPeer(string program, PublishedTool tool)
{
    private const string Models = "../shared/reference/stock-synthesis";


    public static string[] UsualModels { get; } = ["simple", "hake-2018", "flathead-2024", "petrale-2023"];

    public void Compare(IEnumerable<string> models)
    {
        Console.WriteLine("| Model | Peer (s) | Warm fit (s) | Ratio | Whole process, two cases (s) | Ratio | Peak (MB) | Objectives |");
        foreach (string model in models)
        {
            string folder = FromControlFile(model);
            string scenario = tool.In($"{model}.yaml");
            tool.Run("import", folder, "--out", scenario);
            (double warm, double objective) = WarmFit.Of(scenario);
            Cost whole = tool.Cached(scenario, times: 3);
            double peer = PublishedTool.Execute(new ProcessStartInfo(program) { WorkingDirectory = folder }).CpuSeconds;
            Console.WriteLine(
                $"| {model} | {peer:F1} | {warm:F2} | {peer / warm:F0} | {whole.CpuSeconds:F1} | {peer / whole.CpuSeconds:F1} "
                + $"| {whole.Megabytes:F0} | {objective:F3}, {PeerObjective(folder):F3} |");
        }
    }

    private static double PeerObjective(string folder)
    {
        string heading = File.ReadLines(Path.Combine(folder, "ss3.par")).First();
        return double.Parse(heading.Split("value = ")[1].Split(' ')[0], CultureInfo.InvariantCulture);
    }

    // A copy without the parameter files, whose starter does not ask for them.
    private string FromControlFile(string model)
    {
        const int StartsLine = 2;
        string folder = Directory.CreateDirectory(tool.In(model)).FullName;
        foreach (string file in Directory.GetFiles(Path.Combine(Models, model), "*.ss"))
        {
            File.WriteAllText(Path.Combine(folder, Path.GetFileName(file)), File.ReadAllText(file));
        }

        string starter = Path.Combine(folder, "starter.ss");
        string[] lines = [.. File.ReadLines(starter).Where(line => line.Length > 0 && line[0] != '#')];
        lines[StartsLine] = "0";
        File.WriteAllLines(starter, lines);
        return folder;
    }
}
