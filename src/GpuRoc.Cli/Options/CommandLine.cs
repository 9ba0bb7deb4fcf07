using System.CommandLine;
using System.CommandLine.Parsing;

namespace GpuRoc.Cli.Options;

/// <summary>
/// The options of one command. Their values stay text, for <see cref="SettingReader"/> to read as it reads a study's.
/// </summary>
internal sealed class CommandLine(string name)
{
    private readonly Dictionary<Option, Key> keys = [];
    private (string[] Args, ParseResult Parsed)? last;

    public Command Command { get; } = new(name);

    /// <summary>Whether a person typed it, and not a package.</summary>
    public bool IsTyped { get; init; } = true;

    public IEnumerable<Key> Keys => keys.Values;

    /// <summary>Why it lacks options that other commands have.</summary>
    public Dictionary<string, string> Lacking { get; } = [];

    /// <summary>The words of a parsed line, without some options and their values.</summary>
    public static string[] Without(ParseResult parsed, params Key[] dropped)
    {
        IReadOnlyList<Token> tokens = parsed.Tokens;
        bool Drops(int i) =>
            i >= 0 && tokens[i].Type == TokenType.Option && Array.Exists(dropped, key => key.Flag == tokens[i].Value);
        return [.. tokens.Where((_, i) => !Drops(i) && !Drops(i - 1)).Select(token => token.Value)];
    }

    public static string Stray(string word) =>
        $"'{Mention.Name(word)}' belongs to no option. Repeat an option for each column, and join a list's values with commas.";

    public void Add(params Key[] more)
    {
        foreach (Key key in more)
        {
            Option option = key.Shape switch
            {
                KeyShape.One => new Option<string>(key.Flag),
                KeyShape.Switch => new Option<string>(key.Flag) { Arity = ArgumentArity.Zero },
                _ => new Option<string[]>(key.Flag) { Arity = ArgumentArity.OneOrMore },
            };
            (option.HelpName, option.Description) = (key.Value, key.Help);
            Command.Options.Add(option);
            keys.Add(option, key);
        }
    }

    public Argument<string> AddArgument(string title, string help)
    {
        var argument = new Argument<string>(title) { Description = help };
        Command.Arguments.Add(argument);
        return argument;
    }

    public ParseResult Parse(string[] args)
    {
        if (last?.Args.AsSpan().SequenceEqual(args) == true)
        {
            return last.Value.Parsed;
        }

        // A column may be called @risk, so no word is read as a file of further arguments.
        // The parser would give "--missing=" the next word as its value.
        ParseResult parsed = Command.Parse(
            [name, .. args.SelectMany(
                word => word is ['-', '-', _, .., '='] && word.Count('=') == 1 ? [word[..^1], ""] : new[] { word })],
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        if (FaultIn(parsed, args) is { } fault)
        {
            throw CommandException.Usage($"{fault}{(IsTyped ? $" See gpuroc {name} --help." : "")}");
        }

        last = (args, parsed);
        return parsed;
    }

    public Layer Given(ParseResult parsed)
    {
        var layer = new Layer(new Place());
        foreach (Option option in keys.Keys)
        {
            if (parsed.GetResult(option) is { Implicit: false } result)
            {
                Key key = keys[option];
                string[][] rows = key.Shape == KeyShape.Switch ? [["yes"]]
                    : [.. result.Tokens.Select(token => key.Split(token.Value))];
                layer[key.Name] = new Entry(key, rows, layer.Place);
            }
        }

        return layer;
    }

    /// <summary>Settings from the command line alone.</summary>
    public SettingReader Settings(ParseResult parsed) => new(new Mistakes(), new Place(), Given(parsed));

    private string? FaultIn(ParseResult parsed, string[] args)
    {
        if (UnknownOption(parsed, args) is { } unknown)
        {
            string hint = Lacking.TryGetValue(unknown, out string? why) ? $" {why}"
                : Mistakes.Hint(unknown, Command.Options.Select(option => option.Name));
            return $"{name} has no option {unknown}.{hint}";
        }

        return parsed switch
        {
            { Errors: [] } => null,
            { UnmatchedTokens: [string stray, ..] } when Command.TreatUnmatchedTokensAsErrors => Stray(stray),
            { Errors: [{ SymbolResult: ArgumentResult { Parent: CommandResult } missing }, ..] } =>
                $"{name} needs a {missing.Argument.Name}.",
            _ => parsed.Errors[0].Message,
        };
    }

    /// <summary>
    /// The parser takes an unknown option for the file's name if none came before it, so that is looked at too.
    /// </summary>
    private string? UnknownOption(ParseResult parsed, string[] args) => !Command.TreatUnmatchedTokensAsErrors ? null
        : Command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? []).Select(token => token.Value)
            .Where(_ => !args.Contains("--")).Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(word => word is ['-', not (>= '0' and <= '9' or '.'), ..])?.Split('=')[0];
}
