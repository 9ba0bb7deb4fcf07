using System.CommandLine;
using System.Globalization;

namespace GpuRoc.Cli.Input;

/// <summary>The command-line options that describe a data file. Each command has its own instance.</summary>
internal sealed class InputFlags
{
    private readonly Option<string> label = One("--label", "COL", "The class column: a name, or a number from 1.");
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

    private readonly Argument<string>? fileArgument;
    private readonly Option<string>? fileOption;

    private InputFlags(Command command, Argument<string>? fileArgument, Option<string>? fileOption)
    {
        (this.fileArgument, this.fileOption) = (fileArgument, fileOption);
        foreach (Option option in All)
        {
            command.Options.Add(option);
        }
    }

    private Option[] All =>
    [
        label, positive, negative, markers, lowerIsPositive, by, cluster, weight,
        sheet, delimiter, decimalMark, encoding, header, skip, missing, censored,
    ];

    /// <summary>Adds a positional FILE and the options that describe it.</summary>
    public static InputFlags AddTo(Command command)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "Delimited text (also gzipped), an Excel workbook or Parquet; - reads standard input.",
        };
        command.Arguments.Add(file);
        return new InputFlags(command, file, null);
    }

    /// <summary>Adds an option that names a file, such as --pilot, and the options that describe that file.</summary>
    public static InputFlags AddTo(Command command, string optionName, string description)
    {
        Option<string> file = One(optionName, "FILE", description);
        command.Options.Add(file);
        return new InputFlags(command, null, file);
    }

    /// <summary>The options given, for a command whose file is required.</summary>
    public InputOptions Bind(ParseResult parsed) =>
        BindOptional(parsed) ?? throw CommandException.Usage($"{fileOption?.Name ?? "FILE"} is required.");

    /// <summary>The options given, or null if no file is named. Describing a file without naming one is an error.</summary>
    public InputOptions? BindOptional(ParseResult parsed)
    {
        string? path = fileOption is null ? parsed.GetValue(fileArgument!) : parsed.GetValue(fileOption);
        if (path is null)
        {
            Option? stray = Array.Find(All, option => parsed.GetResult(option) is { Implicit: false });
            return stray is null ? null
                : throw CommandException.Usage(
                    $"{stray.Name} describes a data file. Name one with {fileOption?.Name ?? "FILE"}.");
        }

        return new InputOptions(path)
        {
            Label = parsed.GetValue(label),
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
        };
    }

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
