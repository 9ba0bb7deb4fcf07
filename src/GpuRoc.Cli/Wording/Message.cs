namespace GpuRoc.Cli.Wording;

internal enum Severity
{
    /// <summary>Something was assumed or left out.</summary>
    Note,
    Warning,
    Error,
}

/// <summary>What the command has to tell. Each front end words its options and rows in its own way, from the parts.</summary>
/// <param name="Kind">A permanent key, such as "dropped_rows".</param>
/// <param name="Marked">Whole sentences, with <see cref="Mention"/>'s marks.</param>
internal sealed record Message(Severity Severity, string Kind, string Marked)
{
    public string? Marker { get; init; }

    public string? Group { get; init; }

    public List<MessagePart> Parts => Mention.PartsOf(Marked);

    /// <summary>As the command line words it.</summary>
    public string Text => string.Concat(Parts.Select(part => part.Text));

    public static Message Note(string kind, string marked) => new(Severity.Note, kind, marked);

    public static Message Of(RocWarning warning, string advice = "") =>
        new(Severity.Warning, Names.Key(warning.Kind), Mention.Name(warning.Message) + advice)
        {
            Marker = warning.Marker,
            Group = warning.Group,
        };

    /// <summary>Its fields in JSON. The row and the option are the first that it mentions.</summary>
    public Fields ToFields()
    {
        List<MessagePart> parts = Parts;
        return new Fields().With("severity", Names.Key(Severity)).With("kind", Kind).With("text", Text)
            .With("marker", Marker).With("group", Group).With("row", parts.Find(part => part.Row is not null)?.Row)
            .With("option", parts.Find(part => part.Option is not null)?.Option)
            .With("parts", parts.Select(part => new Fields().With("text", part.Text).With("row", part.Row)
                .With("option", part.Option).With("value", part.Value)).ToArray());
    }
}

internal static class Notes
{
    /// <summary>Adds a note, if there is anything to say.</summary>
    public static void Add(this List<Message> notes, string kind, string? marked) =>
        notes.AddRange(marked is null ? [] : [Message.Note(kind, marked)]);
}

/// <summary>
/// A stretch of a message: plain text, the number of a row, or an option with any value that is advised for it.
/// </summary>
/// <param name="Text">As the command line words it.</param>
internal sealed record MessagePart(string Text, int? Row = null, string? Option = null, string? Value = null);
