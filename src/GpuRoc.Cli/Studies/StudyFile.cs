using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace GpuRoc.Cli.Studies;

/// <summary>The keys of a TOML study file, each with its line. What they mean is left to the binders.</summary>
internal sealed class StudyFile
{
    public const int Version = 1;
    private const int LargestBytes = 8 << 20;

    private readonly string source;
    private readonly Mistakes mistakes;
    private readonly Dictionary<Layer, FactorGrid> grids = [];
    private Place part;

    private StudyFile(string source, Mistakes mistakes, bool isUnseen)
    {
        (this.source, this.mistakes) = (source, mistakes);
        Top = new Layer(part = new Place(source, 1) { IsUnseen = isUnseen });
    }

    /// <summary>The keys that say how a population's file is read.</summary>
    public static Key[] FileKeys { get; } = [.. Enum.GetValues<InputShape>().SelectMany(InputKeys)];

    public static Key[] ScenarioKeys { get; } =
    [
        .. Keys.ForScenario.Concat(TopicList.All.SelectMany(topic => topic.Keys())).Concat(FileKeys)
            .Where(key => key.InStudies).DistinctBy(key => key.Name),
    ];

    public Layer Top { get; }

    public List<Layer> Scenarios { get; } = [];

    /// <summary>Reads a file. Broken TOML stops the reading; other mistakes are only noted, so that more can be found.</summary>
    public static StudyFile Read(string path, Terminal terminal, Mistakes mistakes)
    {
        var study = new StudyFile(
            path != "-" ? path : terminal is Caller ? "the study" : "standard input", mistakes,
            terminal is Caller { WroteStudy: true });
        study.Parse(TextDecoding.Decode(Bytes(path, terminal.Input), study.source, () => terminal.Say(Message.Note("encoding",
            $"{study.source} is not Unicode, so it was read as windows-1252. If names look wrong, save it as UTF-8."))));
        return study;
    }

    private static IEnumerable<Key> InputKeys(InputShape shape)
    {
        var line = new CommandLine("population");
        _ = new InputFlags(line, shape);
        return line.Keys;
    }

    private static byte[] Bytes(string path, Stream standardInput)
    {
        using Stream stream = path == "-" ? standardInput
            : File.Exists(path) ? File.OpenRead(path)
            : throw CommandException.Fault($"There is no study file '{path}'.");
        var bytes = new byte[LargestBytes + 1];
        int length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return length <= LargestBytes ? bytes[..length]
            : throw CommandException.Fault($"{path} is larger than {LargestBytes >> 20} MiB, the limit for a study file.");
    }

    private static string NameOf(KeySyntax? key)
    {
        string name = key is { DotKeys.ChildrenCount: 0, Key: BareKeySyntax bare } ? bare.Key!.Text!
            : key is { DotKeys.ChildrenCount: 0, Key: StringValueSyntax quoted } ? quoted.Value! : $"{key}";
        return name.Trim().ToLowerInvariant().Replace('-', '_') switch
        {
            "methods" => "method",
            "levels" => "level",
            string other => other,
        };
    }

    private static string? Scalar(ValueSyntax? value) => value switch
    {
        StringValueSyntax text => text.Value?.Trim(),
        IntegerValueSyntax whole => FormattableString.Invariant($"{whole.Value}"),
        FloatValueSyntax number => Numbers.Exact(number.Value),
        BooleanValueSyntax truth => truth.Value ? "true" : "false",
        _ => null,
    };

    /// <summary>The values of a scalar or of a flat array, or null if it is neither.</summary>
    private static string[]? Row(Key key, ValueSyntax? value)
    {
        if (value is not ArraySyntax array)
        {
            return Scalar(value) is { } text ? key.Split(text) : null;
        }

        string[] items = [.. array.Items.Select(item => Scalar(item.Value)).OfType<string>()];
        return key.Shape != KeyShape.One && items.Length > 0 && items.Length == array.Items.ChildrenCount ? items : null;
    }

    private static string[][]? Rows(Key key, ValueSyntax? value)
    {
        if (Row(key, value) is { } row)
        {
            return [row];
        }

        // A cut-off is a rule or a score, but a comparison may have a score for each marker.
        if (key == RateTopic.Cutoff && Row(key with { Shape = KeyShape.List }, value) is { } scores)
        {
            return [[string.Join(',', scores)]];
        }

        string[][] rows = key.Shape == KeyShape.Rows && value is ArraySyntax array
            && array.Items.All(item => item.Value is ArraySyntax)
            ? [.. array.Items.Select(item => Row(key, item.Value) ?? [])] : [];
        return rows.Length > 0 && Array.TrueForAll(rows, items => items.Length > 0) ? rows : null;
    }

    private static string Unknown(string name, Key[] known)
    {
        Key? Among(params Key[] keys) => Array.Find(keys, key => key.Name == name);
        return name == "version" || Among(Keys.ForRunning) is not null ? $"{name} belongs above the first [[scenario]]."
            : Among([.. Keys.ForOutput, Keys.Checkpoint, Keys.Shard]) is { } option
                ? $"{name} is not a key of a study. Give {option.Flag} to the command."
            : $"'{name}' is not a key of a study.{Mistakes.Hint(name, known.Select(key => key.Name))}";
    }

    private void Parse(string text)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, source);
        }
        catch (Tomlyn.TomlException)
        {
            int line = text.Split('\n').Index().MaxBy(each => each.Item.Count(letter => letter is '[' or '{')).Index + 1;
            mistakes.Add(part with { Line = line }, null, "Brackets are nested too deeply. No key takes over two levels.");
            throw mistakes.Failure();
        }

        if (document.HasErrors)
        {
            // After its first error the parser objects to sound lines too.
            DiagnosticMessage error = document.Diagnostics.MinBy(error => error.Span.Start.Offset)!;
            mistakes.Add(At(error.Span), null, $"This is not valid TOML. {error.Message}");
            throw mistakes.Failure();
        }

        CheckVersion(document.KeyValues.FirstOrDefault(pair => NameOf(pair.Key) == "version"));
        Fill(Top, document.KeyValues.Where(pair => NameOf(pair.Key) != "version"), [.. ScenarioKeys, .. Keys.ForRunning]);
        foreach (TableSyntaxBase table in document.Tables)
        {
            if (table is TableArraySyntax && NameOf(table.Name) == "scenario")
            {
                part = part.IsUnseen ? part with { File = $"{source}, scenario {Scenarios.Count + 1}" } : part;
                Scenarios.Add(new Layer(At(table.Span)));
                Fill(Scenarios[^1], table.Items, ScenarioKeys);
            }
            else if (table is TableSyntax && NameOf(table.Name) == (Scenarios.Count == 0 ? "vary" : "scenario.vary"))
            {
                Vary(Scenarios.LastOrDefault() ?? Top, table.Items);
            }
            else
            {
                mistakes.Add(
                    At(table.Span), null,
                        "The only heading in a study is [[scenario]], in double brackets, with any [scenario.vary].");
            }
        }

        if (!document.Tables.Any(table => NameOf(table.Name) != "vary"))
        {
            Scenarios.Add(new Layer(Top.Place));
        }

        if (grids.Count > 0)
        {
            Layer[] written = [.. Scenarios];
            Scenarios.Clear();
            Scenarios.AddRange(written.SelectMany((layer, place) => (grids.GetValueOrDefault(layer) ?? []).Expand(
                layer, grids.GetValueOrDefault(Top) ?? [],
                (layer.GetValueOrDefault(Keys.Name.Name) ?? Top.GetValueOrDefault(Keys.Name.Name))?.Rows[0][0]
                    ?? (written.Length > 1 ? $"{place + 1}" : null),
                mistakes)));
        }
    }

    private void CheckVersion(KeyValueSyntax? pair)
    {
        if (pair is { Value: not IntegerValueSyntax { Value: >= 1 and <= Version } })
        {
            mistakes.Add(At(pair.Span), null, pair.Value is IntegerValueSyntax { Value: > Version } later
                ? $"The study is of version {later.Value}, and this gpuroc reads version {Version}. Update gpuroc."
                : $"The version must be a whole number from 1; the latest is {Version}.");
            throw mistakes.Failure();
        }
    }

    private void Fill(Layer layer, IEnumerable<KeyValueSyntax> pairs, Key[] known)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            (string name, Place place) = (NameOf(pair.Key), At(pair.Span));
            if (name == "vary" && pair.Value is InlineTableSyntax grid)
            {
                Vary(layer, grid.Items.Select(item => item.KeyValue!));
            }
            else if (name.Split('.')[0] == "vary")
            {
                mistakes.Add(place, null, "vary takes keys with their values, as in vary = { auc = [0.7, 0.9] }.");
            }
            else if (Array.Find(known, key => key.Name == name) is not { } key)
            {
                mistakes.Add(place, null, Unknown(name, known));
            }
            else if (Rows(key, pair.Value) is not { } rows)
            {
                mistakes.Add(place, key, key.Shape == KeyShape.One ? $"It takes one value: {key.Value}."
                    : $"It takes one or more values: {key.Value}.");
            }
            else if (!layer.TryAdd(name, new Entry(key, rows, place)))
            {
                mistakes.Add(place, key, $"It was already given{layer[name].Place.OnLine}.");
            }
        }
    }

    private void Vary(Layer layer, IEnumerable<KeyValueSyntax> pairs)
    {
        FactorGrid grid = grids[layer] = grids.GetValueOrDefault(layer) ?? [];
        foreach (KeyValueSyntax pair in pairs)
        {
            (string name, Place place) = (NameOf(pair.Key), At(pair.Span));
            Key? key = Array.Find(ScenarioKeys, known => known.Name == name);
            string[][]?[] values = key is not null && pair.Value is ArraySyntax array
                ? [.. array.Items.Select(item => Rows(key, item.Value))] : [];
            string? fault = key is null ? Unknown(name, ScenarioKeys)
                : key == Keys.Name ? "A name cannot be varied. Each scenario's tells its values."
                : values is [] || values.Contains(null)
                ? $"To vary it, give an array of its values, each of which is {key.Value}."
                : !grid.TryAdd(name, Array.ConvertAll(values, rows => new Entry(key, rows!, place))) ? "It is varied twice."
                : null;
            if (fault is not null)
            {
                mistakes.Add(place, key, fault);
            }
        }
    }

    private Place At(SourceSpan span) => part with { Line = span.Start.Line + 1 };
}
