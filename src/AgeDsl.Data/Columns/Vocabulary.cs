using System.Text.RegularExpressions;

namespace AgeDsl.Data;

/// <summary>What a heading says that its column holds.</summary>
internal enum Meaning
{
    Unknown,
    Age,
    Reader,
    KnownAge,
    AgreedAge,
    Statistic,
    Score,
    Measure,
    Sex,
    Time,
    Origin,
    Occasion,
    Species,
    Structure,
    Id,
    Tally,
    Note,
}

/// <summary>The words that labs use in their headings, in the languages of the larger ones.</summary>
internal static partial class Vocabulary
{
    private const string AgeWords =
        "ages?|aged|alder|alter|edad|\u00e2ge|idade|et\u00e0|leeftijd|wiek|annuli|annulus|rings?|bands?|increments?|zones";

    private const string ReaderWords =
        "readers?|rdr|agers?|agereader|observer|analyst|technician|tester|initials|person|interpreter|examiner|counter|"
        + "leser|lecteur|lector|leitor|l\u00e4sare";

    private const string IdWords =
        "id|ids|uid|no|nr|num|number|fish|fisk|fisch|poisson|pez|individual|indiv|ind|specimen|sample|tag|serial|"
        + "barcode|envelope|slide|record|index|key|code|#";

    private static readonly (Meaning Meaning, HashSet<string> Words)[] Lists =
    [
        (Meaning.Note, Set("notes?|comments?|remarks?|description")),
        (Meaning.Statistic, Set(
            "sd|se|stdev|std|var|variance|cv|acv|ape|iape|aape|diff|dif|diffs|difference|differences|delta|dev|deviation|"
            + "bias|error|err|range|sum|abs|agree|agrees|agreement|disagree|disagreement|match|matches|same|equal|"
            + "residual|discrepancy|percent|pct|minus|min|max|minimum|maximum|%|=")),
        (Meaning.Score, Set(
            "conf|confidence|score|scores|quality|qual|readability|readable|clarity|certainty|cert|rank|rating|grade|aq|"
            + "flag|edge|margin|marginal|difficulty|reliability|maturity|mat|stage|condition|status|approved|expertise|experience")),
        (Meaning.Measure, Set(
            "length|len|lgth|lngth|tl|fl|sl|cl|mm|cm|inches|size|weight|wt|wgt|mass|kg|grams|radius|rad|diameter|width|girth|"
            + "depth|lat|latitude|lon|long|longitude|temp|gsi|lengde|longueur|talla|peso|l\u00e4nge|gewicht|vekt|poids")),
        (Meaning.Sex, Set("sex|gender|sexe|sexo|kj\u00f8nn|geschlecht")),
        (Meaning.AgreedAge, Set(
            "consensus|concensus|consenus|consen|cons|agreed|final|mode|modal|concert|resolved|reconciled|accepted|"
            + "assigned|best|mean|avg|average|median|adjusted|adj|rounded|combined|consenso|moda")),
        (Meaning.KnownAge, Set("true|known|validated|actual|assumed")),
        (Meaning.Time, Set("date|day|month|mo|time|week|quarter|qtr|season|monat|mois|mes|cohort|yearclass|yc|class|birth|hatch")),
    ];

    private static readonly HashSet<string> Ages = Set(AgeWords);
    private static readonly HashSet<string> Readers = Set(ReaderWords);
    private static readonly HashSet<string> Ids = Set(IdWords);
    private static readonly HashSet<string> Readings = Set("read|reads|reading|readings|reread|lectura|lecture|lesing|estimate|est");
    private static readonly HashSet<string> Occasions = Set("round|occasion|repeat|replicate|rep|trial|session|attempt|pass");
    private static readonly HashSet<string> Tallies = Set("count|counts|n|freq|frequency|number|tally|anzahl|antall|nombre");

    private static readonly HashSet<string> Species =
        Set("species|specie|spp|sp|spec|taxon|taxa|scientific|common|latin|art|especie|esp\u00e8ce|espece");

    private static readonly HashSet<string> StructureLabels = Set(
        "structures?|struct|strux|methods?|prep|preparation|technique|tissue|hardpart|material|treatment|"
        + "estructura|m\u00e9thode|metodo|methode");

    private static readonly HashSet<string> Origins = Set(
        "year|yr|jahr|\u00e5r|ann\u00e9e|a\u00f1o|lab|laboratory|institute|agency|country|area|region|site|location|loc|lake|river|"
        + "waterbody|station|haul|tow|set|cruise|trip|vessel|survey|stock|population|collection|batch|tray|box|event|port|source");

    public static Meaning MeaningOf(string heading)
    {
        string[] words = WordsOf(heading);
        bool saysAge = words.Any(IsAgeWord);
        foreach ((Meaning meaning, HashSet<string> list) in Lists)
        {
            // An "age class" is an age, and a "year class" is not.
            bool yieldsToAge = meaning == Meaning.Time && saysAge && !words.Contains("date");
            if (words.Any(list.Contains) && !yieldsToAge)
            {
                return meaning;
            }
        }

        if (words.Any(word => GluedAgreement().IsMatch(word)))
        {
            return Meaning.AgreedAge;
        }

        return MeaningOfRest(words, saysAge);
    }

    /// <summary>In lower case, split at marks, digits and capitals.</summary>
    public static string[] WordsOf(string heading) => [.. Word().Matches(heading).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>Whether a word says only that its column holds an age or a reading.</summary>
    public static bool IsGeneral(string word) =>
        Ages.Contains(word) || Readings.Contains(word) || Occasions.Contains(word) || Tallies.Contains(word)
        || word is "y" or "yr" or "yrs" or "year" or "years" or "no" or "by" or "of" or "from" or "#" or "estimated";

    public static bool IsReaderWord(string word) => Readers.Contains(word) || word == "r";

    /// <summary>Whether a word names a structure or a way to prepare one.</summary>
    public static bool IsStructure(string word) => StructureWord().IsMatch(word);

    /// <summary>Whether a word could be short for a structure or a method, as S, FR and BB are.</summary>
    public static bool MayBeStructure(string word) => IsStructure(word) || ShortStructure().IsMatch(word);

    private static Meaning MeaningOfRest(string[] words, bool saysAge)
    {
        bool Has(HashSet<string> list) => words.Any(list.Contains);

        bool isReadBy = words.Contains("by") && (saysAge || Has(Readings));
        bool isNumbered = words.Any(word => word.All(char.IsAsciiDigit));
        bool namesReader = words.Any(word => word is "id" or "name" or "code" or "initials") || words is ["age", "reader"];
        if (isReadBy || (Has(Readers) && (!saysAge || namesReader)))
        {
            return Meaning.Reader;
        }

        if (words.Contains("year") && words.Any(word => word is "aged" or "read" or "sample"))
        {
            return Meaning.Origin;
        }

        if (Has(StructureLabels) && !(saysAge && isNumbered))
        {
            return Meaning.Structure;
        }

        if (saysAge && !words.Contains("id"))
        {
            return Meaning.Age;
        }

        if ((Has(Readings) || Has(Occasions)) && !words.Contains("year"))
        {
            bool isOrdinal = Has(Occasions) || Has(Ids);
            return isOrdinal && !isNumbered ? Meaning.Occasion : Meaning.Age;
        }

        return words switch
        {
            ["r", [>= '0' and <= '9', ..], ..] => Meaning.Unknown,
            _ when Has(Species) && !isNumbered && words.Length <= 3 && !words.Any(word => word is "no" or "number") => Meaning.Species,
            _ when Has(Origins) && !words.Any(word => word is "fish" or "sample" or "specimen") => Meaning.Origin,
            [var only] when Tallies.Contains(only) => Meaning.Tally,
            ["n" or "no" or "num" or "number" or "#", .., "fish" or "otoliths" or "obs"] => Meaning.Tally,
            _ when Has(Ids) || words.Any(word => GluedId().IsMatch(word)) => Meaning.Id,
            _ => Meaning.Unknown,
        };
    }

    private static bool IsAgeWord(string word) => Ages.Contains(word) || GluedAge().IsMatch(word);

    // A final "s?" in a list stands for the word with and without it.
    private static HashSet<string> Set(string list) =>
        [.. list.Split('|').SelectMany(word => word.EndsWith('?') ? [word[..^1], word[..^2]] : new[] { word })];

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|[0-9]+|[%=#]")]
    private static partial Regex Word();

    [GeneratedRegex("^age(?!n|r|ing)|(?<!aver|im|st|percent|p|vill|stor|drain|cover|dam|pack|langu|us|voy|sh|c|g)age$")]
    private static partial Regex GluedAge();

    [GeneratedRegex("conc?[es]n?sus|consens|agreed|^final|final$|.mode$|^modal|^mean|mean$")]
    private static partial Regex GluedAgreement();

    [GeneratedRegex("^(fish|sample|specimen|oto(lith)?|tag|slide|ind)(id|no|nr|num|number|code)$")]
    private static partial Regex GluedId();

    [GeneratedRegex(
        "otol|^.?oto|oto$|^ot$|sagit|lapill|asterisc|scale|^scl|spine|^spn|^(fin|pec|pect)?rays?|^fins?$|cleith|^vert|operc|"
        + "dentar|maxill|branchio|statolith|illici|pterygo|^whole|^sect|section|burn|^break|^bake|surface|^thin|crack|toast|"
        + "^stain|polish|^broken|^pect|pelvic|dorsal|^anal$|\u00e9caille|escama|schuppe|skjell")]
    private static partial Regex StructureWord();

    [GeneratedRegex("^([ows]|[cvfpdm]|s[cpo]|wo|wc|o[wsp]|cl|f[rs]|[pda][sfr]|pfr?|bb|cb|ts|ve?r?t?|sur|surf|sec|wh)(age)?$")]
    private static partial Regex ShortStructure();
}
