namespace AgeDsl.Data.Sam;

/// <summary>Neighbouring ages that have one key.</summary>
internal readonly record struct KeyRun(AgeRange Ages, int Key)
{
    public string Label => Ages.Count == 1 ? Invariant($"{Ages.First}") : Ages.ToString();
}

/// <summary>One of SAM's matrices of keys, in which equal entries share a parameter and -1 means none.</summary>
/// <param name="stated">Null for a default.</param>
internal sealed class KeyMatrix(int[][] rows, int firstAge, Setting? stated)
{
    public Setting? Stated => stated;

    public int this[int row, int age] => rows[row][age - firstAge];

    public static KeyMatrix Of(Setting? stated, int[][] usual, int firstAge)
    {
        int[][] rows = usual.Length == 0 || stated is null ? usual : stated.Matrix(usual.Length, usual[0].Length);
        return new KeyMatrix(rows, firstAge, stated);
    }

    /// <summary>Ages that are left out do not break a run.</summary>
    public List<KeyRun> Runs(int row, IEnumerable<int> ages)
    {
        List<KeyRun> runs = [];
        foreach (int age in ages)
        {
            if (runs is [.., var last] && last.Key == this[row, age])
            {
                runs[^1] = last with { Ages = last.Ages with { Last = age } };
            }
            else
            {
                runs.Add(new KeyRun(new AgeRange(age, age), this[row, age]));
            }
        }

        return runs;
    }

    /// <summary>Whether a key stands in more than one run.</summary>
    public bool IsShared(int key) => rows.Sum(row => row.Where((each, index) => each == key && (index == 0 || row[index - 1] != key)).Count()) > 1;
}
