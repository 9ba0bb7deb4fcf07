using System.CommandLine;
using System.Globalization;
using static GpuRoc.Cli.Options.KeyShape;

namespace GpuRoc.Cli.Input;

internal sealed class InputFlags
{
    public const string NoSides =
        "--positive and --negative are for two classes, or for several labels. Here each class has its turn.";

    private static readonly Key Pilot = new("pilot", "FILE", "Assume binormal markers fitted to this data file.");
    private static readonly Key Label = new("label", "COL", "The class column: a name, or a number from 1.", Many);
    private static readonly Key Labels = Label with { Help = $"{Label.Help} Repeat it for several labels, each 1 or 0." };
    private static readonly Key Positive = new("positive", "VALUE",
        "The class of the cases; repeatable. Inferred for pairs such as 1/0, yes/no and case/control.", Many);
    private static readonly Key Negative = new("negative", "VALUE",
        "The class of the controls; repeatable. With --positive, rows of any other class are left out.", Many);
    private static readonly Key Blank =
        new("blank", "VALUE", "The class that a class cell with no value stands for. Default: it is unknown.");
    private static readonly Key Markers = new("marker", "COL",
        "A column of scores; repeatable. Default: every numeric column with no other role, but row ids.", Many);
    private static readonly Key Lower =
        new("lower_is_positive", "COL", "A marker on which low values mean disease; repeatable.", Many);
    private static readonly Key By = new("by", "COL", "A column that splits the rows into independent groups.");
    private static readonly Key Cluster = new("cluster", "COL", "A column that marks dependent rows, such as a patient id.");
    private static readonly Key Weight = new("weight", "COL", "A column of frequency weights: whole numbers from 0.");
    private static readonly Key SamplingWeight =
        new("sampling_weight", "COL", "A column of a survey's weights. --cluster then names its primary units.");
    private static readonly Key Stratum = new("stratum", "COL", "A column of a survey's strata.");
    private static readonly Key SharedControls = new("shared_controls", "",
        "Hold the cases of each --by group against all the controls. Default: only if no control has a group.", Switch);
    private static readonly Key Ids =
        new("id", "COL", "The column that names the subject; repeatable. It joins files, and the rows of one subject.", Many);
    private static readonly Key Predicted =
        new("predicted", "COL", "The column of the predicted class, if the scores are the probability of that class.");
    private static readonly Key Long =
        new("long", "COL", "With --id: a column whose values become paired markers, in a file with a row for each.");
    private static readonly Key Modality = new("modality", "COL", "With --reader: the column of the modalities.");
    private static readonly Key Reader =
        new("reader", "COL", "With --id: the column of the readers. Default: each marker is a reader.");
    private static readonly Key Algorithms =
        new("algorithm", "NAME", "A reader or a column that is an algorithm, to be held against the others; repeatable.", Many);
    private static readonly Key Prefixes =
        new("scores", "PREFIX", "A modality's columns are this and a reader's name; repeatable.", Many);
    private static readonly Key ModelPrefixes = Prefixes with
    {
        Help = "A model's columns are this and a class's name; repeat it to compare models. Default: the names alone.",
    };
    private static readonly Key Sheet = new("sheet", "NAME", "The sheet of a workbook: a name, or a number from 1.");
    private static readonly Key Delimiter =
        new("delimiter", "CHAR", "What separates cells: a character, or comma, semicolon, tab or space. Default: detected.");
    private static readonly Key Decimal = new("decimal", "point|comma", "The decimal mark. Default: detected.");
    private static readonly Key Encoding =
        new("encoding", "NAME", "The encoding of a text file, such as windows-1250 or shift_jis. Default: detected.");
    private static readonly Key Header = new("header", "yes|no", "Whether the first row names the columns. Default: detected.");
    private static readonly Key Skip = new("skip", "N", "The number of rows above the table. Default: detected.");
    private static readonly Key Missing = new("missing", "TEXT",
        "A cell that means 'missing', such as -999; repeatable. Blank, NA, NaN and the like always do.", Many);
    private static readonly Key NotMissing =
        new("not_missing", "TEXT", "A cell such as NA that is a name, and not a missing value; repeatable.", Many);
    private static readonly Key Censored =
        new("censored", "limit|missing", "Read a score such as <0.5 as just beyond its limit, or as missing.");
    private static readonly Key Highest =
        new("highest", "TEXT", "A cell that ranks above every number, such as Undetermined in qPCR; repeatable.", Many);
    private static readonly Key Lowest = new("lowest", "TEXT", "A cell that ranks below every number; repeatable.", Many);

    private readonly InputShape shape;
    private readonly Argument<string[]>? files;
    private readonly Key[] keys;

    /// <param name="isPilot">Whether the file is named by an option, and may be left out.</param>
    public InputFlags(CommandLine line, InputShape shape, bool isPilot = false)
    {
        this.shape = shape;
        Key[] ofShape = shape switch
        {
            InputShape.Readers => [Reader, Modality, Prefixes, Algorithms],
            InputShape.Classes => [Long, ModelPrefixes, SamplingWeight, Stratum],
            _ => isPilot ? [Long, Predicted] : [Long, Predicted, SamplingWeight, Stratum, SharedControls],
        };
        keys =
        [
            shape == InputShape.Classes ? Labels : Label,
            Positive, Negative, Blank, Markers, Lower, By, Cluster, Weight, Ids, .. ofShape,
            Sheet, Delimiter, Decimal, Encoding, Header, Skip, Missing, NotMissing, Censored, Highest, Lowest,
        ];
        line.Add(isPilot ? [Pilot, .. keys] : keys);
        if (shape == InputShape.Readers)
        {
            line.Lacking[SamplingWeight.Flag] = line.Lacking[Stratum.Flag] = ReaderStudy.NoSurvey;
        }

        if (!isPilot)
        {
            line.Command.Arguments.Add(files = new("FILE")
            {
                Description =
                    "Delimited text, Excel, Parquet, JSON Lines or NumPy arrays; - reads standard input. --id joins several.",
                Arity = ArgumentArity.OneOrMore,
            });
        }
    }

    /// <summary>The options given, or null if no file is named. Describing a file without naming one is an error.</summary>
    public InputOptions? Bind(ParseResult? parsed, SettingReader settings)
    {
        string[] paths = files is not null ? parsed!.GetValue(files)!
            : settings.OneOf(Pilot, Keys.Population) is { } named ? settings.Texts(named)! : [];
        if (paths is [])
        {
            return Array.Find(keys, settings.Has) is not { } stray ? null
                : throw CommandException.Usage(
                    $"{stray.Flag} describes a data file. Name one with {Pilot.Flag} or --population.");
        }

        string[] All(Key key) => settings.Texts(key) ?? [];
        T Refuse<T>(Key key, string wanted) =>
            throw CommandException.Usage($"{key.Flag} takes {wanted}, not {Cell.Quote(settings.Text(key))}.");
        return Checked(new InputOptions(paths[0])
        {
            MorePaths = paths[1..],
            Shape = shape,
            Label = All(Label).FirstOrDefault(),
            MoreLabels = [.. All(Label).Skip(1)],
            Positive = All(Positive),
            Negative = All(Negative),
            Blank = settings.Text(Blank),
            Markers = All(Markers),
            LowerIsPositive = All(Lower),
            By = settings.Text(By),
            Cluster = settings.Text(Cluster),
            Weight = settings.Text(Weight),
            SamplingWeight = settings.Text(SamplingWeight),
            Stratum = settings.Text(Stratum),
            SharedControls = settings.Switch(SharedControls),
            Ids = All(Ids),
            Predicted = settings.Text(Predicted),
            Long = settings.Text(Long) ?? settings.Text(Modality),
            Reader = settings.Text(Reader),
            Algorithms = All(Algorithms),
            Prefixes = All(Prefixes),
            Sheet = settings.Text(Sheet),
            Encoding = settings.Text(Encoding),
            Missing = All(Missing),
            NotMissing = All(NotMissing),
            Highest = All(Highest),
            Lowest = All(Lowest),
            Delimiter = settings.Text(Delimiter)?.ToLowerInvariant() switch
            {
                null => null,
                "comma" => ',',
                "semicolon" => ';',
                "tab" or "\\t" or "\t" => '\t',
                "space" => ' ',
                "pipe" => '|',
                [char only] when DelimitedTable.CanDelimit(only) => only,
                _ => Refuse<char>(Delimiter, "comma, semicolon, tab, space or one punctuation mark other than \" and #"),
            },
            Decimal = settings.Text(Decimal)?.ToLowerInvariant() switch
            {
                null => null,
                "point" or "." => '.',
                "comma" or "," => ',',
                _ => Refuse<char>(Decimal, "point or comma"),
            },
            Header = settings.Text(Header)?.ToLowerInvariant() switch
            {
                null => null,
                "yes" or "true" => true,
                "no" or "false" => false,
                _ => Refuse<bool>(Header, "yes or no"),
            },
            Skip = settings.Text(Skip) is not string rows ? null
                : int.TryParse(rows, NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? count
                : Refuse<int>(Skip, "a whole number from 0"),
            Censored = settings.Text(Censored)?.ToLowerInvariant() switch
            {
                null => null,
                "limit" => CensoredRule.Limit,
                "missing" => CensoredRule.Missing,
                _ => Refuse<CensoredRule>(Censored, "limit or missing"),
            },
        });
    }

    private static InputOptions Checked(InputOptions given) => given switch
    {
        { MorePaths: [string stray, ..], IsJoined: false } when !File.Exists(stray) => CommandLine.Stray(stray),
        _ when given.MorePaths.Contains("-") => "Only the first file can be standard input.",
        { MoreLabels.Count: > 0, Shape: not InputShape.Classes } =>
            "Give --label once. Only an analysis of several classes takes more.",
        { Shape: InputShape.Classes, MoreLabels.Count: 0 } and not { Long: not null, Positive: [_], Negative: [] }
            when given.Positive.Count + given.Negative.Count > 0 => NoSides,
        { Shape: InputShape.Readers, Long: not null, Reader: null } => "--modality needs --reader. In a wide file, use --scores.",
        { Reader: not null, Prefixes.Count: > 0 } => "--scores is for a wide file, and --reader for a long one.",
        { IsJoined: false } when (given.Long ?? given.Reader) is not null =>
            "A long file needs --id, the column that names the subject.",
        { SharedControls: true, By: null } => "--shared-controls needs the groups of --by.",
        { Weight: not null, IsSurvey: true } => "--weight counts identical rows, which a survey does not have. Leave it out.",
        _ => null,
    } is { } fault ? throw CommandException.Usage(fault) : given;
}
