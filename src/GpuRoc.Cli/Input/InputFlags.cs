using System.CommandLine;
using System.Globalization;
using GpuRoc.Cli.Options;

namespace GpuRoc.Cli.Input;

/// <summary>The command-line options that describe a data file. Each command has its own instance.</summary>
internal sealed class InputFlags
{
    public const string NoSides =
        "--positive and --negative are for two classes, or for several labels. Here each class has its turn.";

    private readonly Option<string[]> label = Many("--label", "COL", "The class column: a name, or a number from 1.");
    private readonly Option<string[]> positive =
        Many("--positive", "VALUE",
            "The class of the cases; repeatable. Inferred for pairs such as 1/0, yes/no and case/control.");
    private readonly Option<string[]> negative =
        Many("--negative", "VALUE",
            "The class of the controls; repeatable. With --positive, rows of any other class are left out.");
    private readonly Option<string[]> markers =
        Many("--marker", "COL", "A column of scores; repeatable. Default: every numeric column with no other role, but row ids.");
    private readonly Option<string[]> lowerIsPositive =
        Many("--lower-is-positive", "COL", "A marker on which low values mean disease; repeatable.");
    private readonly Option<string> by = One("--by", "COL", "A column that splits the rows into independent groups.");
    private readonly Option<string> cluster =
        One("--cluster", "COL", "A column that marks dependent rows, such as a patient id.");
    private readonly Option<string> weight = One("--weight", "COL", "A column of frequency weights: whole numbers from 0.");
    private readonly Option<string> samplingWeight =
        One("--sampling-weight", "COL", "A column of a survey's weights. --cluster then names its primary units.");
    private readonly Option<string> stratum = One("--stratum", "COL", "A column of a survey's strata.");
    private readonly Option<bool> sharedControls = new("--shared-controls")
    {
        Description = "Hold the cases of each --by group against all the controls. Default: only if no control has a group.",
        Arity = ArgumentArity.Zero,
    };
    private readonly Option<string[]> ids =
        Many("--id", "COL", "The column that names the subject; repeatable. It joins files, and the rows of one subject.");
    private readonly Option<string> predicted =
        One("--predicted", "COL", "The column of the predicted class, if the scores are the probability of that class.");
    private readonly Option<string> blank =
        One("--blank", "VALUE", "The class that a class cell with no value stands for. Default: it is unknown.");
    private readonly Option<string[]> notMissing =
        Many("--not-missing", "TEXT", "A cell such as NA that is a name, and not a missing value; repeatable.");
    private readonly Option<string> longForm =
        One("--long", "COL", "With --id: a column whose values become paired markers, in a file with a row for each.");
    private readonly Option<string> modality = One("--modality", "COL", "With --reader: the column of the modalities.");
    private readonly Option<string> reader =
        One("--reader", "COL", "With --id: the column of the readers. Default: each marker is a reader.");
    private readonly Option<string[]> algorithms =
        Many("--algorithm", "NAME", "A reader or a column that is an algorithm, to be held against the others; repeatable.");
    private readonly Option<string[]> prefixes = Many("--scores", "PREFIX", "");
    private readonly Option<string[]> highest =
        Many("--highest", "TEXT", "A cell that ranks above every number, such as Undetermined in qPCR; repeatable.");
    private readonly Option<string[]> lowest = Many("--lowest", "TEXT", "A cell that ranks below every number; repeatable.");
    private readonly Option<string> sheet = One("--sheet", "NAME", "The sheet of a workbook: a name, or a number from 1.");
    private readonly Option<string> delimiter =
        One("--delimiter", "CHAR", "What separates cells: a character, or comma, semicolon, tab or space. Default: detected.");
    private readonly Option<string> decimalMark = One("--decimal", "point|comma", "The decimal mark. Default: detected.");
    private readonly Option<string> encoding =
        One("--encoding", "NAME", "The encoding of a text file, such as windows-1250 or shift_jis. Default: detected.");
    private readonly Option<string> header =
        One("--header", "yes|no", "Whether the first row names the columns. Default: detected.");
    private readonly Option<string> skip = One("--skip", "N", "The number of rows above the table. Default: detected.");
    private readonly Option<string[]> missing =
        Many(
            "--missing", "TEXT", "A cell that means 'missing', such as -999; repeatable. Blank, NA, NaN and the like always do.");
    private readonly Option<string> censored =
        One("--censored", "limit|missing", "Read a score such as <0.5 as just beyond its limit, or as missing.");

    private readonly InputShape shape;
    private readonly Argument<string[]>? fileArgument;
    private readonly Option<string>? fileOption;

    private InputFlags(Command command, Argument<string[]>? fileArgument, Option<string>? fileOption, InputShape shape)
    {
        (this.fileArgument, this.fileOption, this.shape) = (fileArgument, fileOption, shape);
        label.Description += shape == InputShape.Classes ? " Repeat it for several labels, each 1 or 0." : "";
        prefixes.Description = shape == InputShape.Classes
            ? "A model's columns are this and a class's name; repeat it to compare models. Default: the names alone."
            : "A modality's columns are this and a reader's name; repeatable.";
        foreach (Option option in All)
        {
            command.Options.Add(option);
        }
    }

    private Option[] All =>
    [
        label, positive, negative, blank, markers, lowerIsPositive, by, cluster, weight, ids,
        .. shape switch
        {
            InputShape.Readers => (Option[])[reader, modality, prefixes, algorithms],
            InputShape.Classes => [longForm, prefixes, samplingWeight, stratum],
            _ => fileOption is null ? [longForm, predicted, samplingWeight, stratum, sharedControls] : [longForm, predicted],
        },
        sheet, delimiter, decimalMark, encoding, header, skip, missing, notMissing, censored, highest, lowest,
    ];

    /// <summary>Adds a positional FILE and the options that describe it.</summary>
    public static InputFlags AddTo(Command command, InputShape shape = InputShape.TwoClasses)
    {
        var file = new Argument<string[]>("FILE")
        {
            Description =
                "Delimited text, Excel, Parquet, JSON Lines or NumPy arrays; - reads standard input. --id joins several.",
            Arity = ArgumentArity.OneOrMore,
        };
        command.Arguments.Add(file);
        return new InputFlags(command, file, null, shape);
    }

    /// <summary>Adds an option that names a file, such as --pilot, and the options that describe that file.</summary>
    public static InputFlags AddTo(Command command, string optionName, string description)
    {
        Option<string> file = One(optionName, "FILE", description);
        command.Options.Add(file);
        return new InputFlags(command, null, file, InputShape.TwoClasses);
    }

    /// <summary>The options given, for a command whose file is required.</summary>
    public InputOptions Bind(ParseResult parsed) =>
        BindOptional(parsed) ?? throw CommandException.Usage($"{fileOption?.Name ?? "FILE"} is required.");

    /// <summary>The options given, or null if no file is named. Describing a file without naming one is an error.</summary>
    public InputOptions? BindOptional(ParseResult parsed)
    {
        string[] files = fileOption is null ? parsed.GetValue(fileArgument!)! : [];
        string? path = fileOption is null ? files[0] : parsed.GetValue(fileOption);
        if (path is null)
        {
            Option? stray = Array.Find(All, option => parsed.GetResult(option) is { Implicit: false });
            return stray is null ? null
                : throw CommandException.Usage(
                    $"{stray.Name} describes a data file. Name one with {fileOption?.Name ?? "FILE"}.");
        }

        string[] labels = parsed.GetValue(label) ?? [];
        return Checked(new InputOptions(path)
        {
            MorePaths = [.. files.Skip(1)],
            Shape = shape,
            Label = labels.FirstOrDefault(),
            MoreLabels = [.. labels.Skip(1)],
            SamplingWeight = parsed.GetValue(samplingWeight),
            Stratum = parsed.GetValue(stratum),
            SharedControls = parsed.GetValue(sharedControls),
            Ids = parsed.GetValue(ids) ?? [],
            Predicted = parsed.GetValue(predicted),
            Blank = parsed.GetValue(blank),
            NotMissing = parsed.GetValue(notMissing) ?? [],
            Long = parsed.GetValue(longForm) ?? parsed.GetValue(modality),
            Reader = parsed.GetValue(reader),
            Algorithms = parsed.GetValue(algorithms) ?? [],
            Prefixes = parsed.GetValue(prefixes) ?? [],
            Highest = parsed.GetValue(highest) ?? [],
            Lowest = parsed.GetValue(lowest) ?? [],
            Positive = parsed.GetValue(positive) ?? [],
            Negative = parsed.GetValue(negative) ?? [],
            Markers = parsed.GetValue(markers) ?? [],
            LowerIsPositive = parsed.GetValue(lowerIsPositive) ?? [],
            By = parsed.GetValue(by),
            Cluster = parsed.GetValue(cluster),
            Weight = parsed.GetValue(weight),
            Sheet = parsed.GetValue(sheet),
            Delimiter = DelimiterNamed(parsed.GetValue(delimiter)),
            Decimal = parsed.GetValue(decimalMark)?.ToLowerInvariant() switch
            {
                null => null,
                "point" or "." => '.',
                "comma" or "," => ',',
                string other => throw Refuse(decimalMark, other, "point or comma"),
            },
            Encoding = parsed.GetValue(encoding),
            Header = parsed.GetValue(header)?.ToLowerInvariant() switch
            {
                null => null,
                "yes" or "true" => true,
                "no" or "false" => false,
                string other => throw Refuse(header, other, "yes or no"),
            },
            Skip = parsed.GetValue(skip) is not string rows ? null
                : int.TryParse(rows, NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? count
                : throw Refuse(skip, rows, "a whole number from 0"),
            Missing = parsed.GetValue(missing) ?? [],
            Censored = parsed.GetValue(censored)?.ToLowerInvariant() switch
            {
                null => null,
                "limit" => CensoredRule.Limit,
                "missing" => CensoredRule.Missing,
                string other => throw Refuse(censored, other, "limit or missing"),
            },
        });
    }

    private static InputOptions Checked(InputOptions given) => given switch
    {
        { MorePaths: [string stray, ..], IsJoined: false } when !File.Exists(stray) => CommandLine.Stray(stray),
        _ when given.MorePaths.Contains("-") => "Only the first file can be standard input.",
        { MoreLabels.Count: > 0, Shape: not InputShape.Classes } => "Give --label once. gpuroc multiclass takes several labels.",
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

    private char? DelimiterNamed(string? name) => name?.ToLowerInvariant() switch
    {
        null => null,
        "comma" => ',',
        "semicolon" => ';',
        "tab" or "\\t" or "\t" => '\t',
        "space" => ' ',
        "pipe" => '|',
        [char only] when DelimitedTable.CanDelimit(only) => only,
        _ => throw Refuse(delimiter, name, "comma, semicolon, tab, space or one punctuation mark other than \" and #"),
    };

    private static CommandException Refuse(Option option, string value, string wanted) =>
        CommandException.Usage($"{option.Name} takes {wanted}, not {Cell.Quote(value)}.");

    private static Option<string> One(string name, string value, string help) =>
        new(name) { HelpName = value, Description = help };

    private static Option<string[]> Many(string name, string value, string help) =>
        new(name) { HelpName = value, Description = help, Arity = ArgumentArity.OneOrMore };
}
