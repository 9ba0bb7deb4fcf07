namespace GpuRoc.Cli.Output;

/// <summary>What a command has to say, ready for any format. Each view is built only if it is asked for.</summary>
/// <param name="Settings">Everything that was used.</param>
/// <param name="Tables">The tables of the JSON document. CSV holds the first.</param>
/// <param name="Text">The tables for people.</param>
internal sealed record Document(Fields Settings, Func<IReadOnlyList<OutputTable>> Tables, Func<IEnumerable<TextBlock>> Text)
{
    public IReadOnlyList<Message> Messages { get; init; } = [];

    public Func<string>? Plot { get; init; }

    public Func<string>? Html { get; init; }
}
