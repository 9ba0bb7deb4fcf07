namespace GpuRoc.Cli.Output;

/// <summary>What a command has to say, ready for any format. Each view is built only if it is asked for.</summary>
/// <param name="Settings">Everything that was used.</param>
/// <param name="Tables">The tables of the JSON document. CSV holds the first.</param>
/// <param name="Text">The tables for people.</param>
internal sealed record Document(Fields Settings, Func<IReadOnlyList<OutputTable>> Tables, Func<IEnumerable<TextBlock>> Text)
{
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    public Func<string>? Plot { get; init; }

    public Func<string>? Html { get; init; }
}

/// <summary>A warning with the option that mends it. One without a kind is a notice of what was assumed or left out.</summary>
internal sealed record Warning(string Message, WarningKind? Kind = null)
{
    private const int ShownOfAKind = 3;

    /// <summary>Prints warnings, but only the first few of each kind: a screen of 20,000 markers raises thousands.</summary>
    public static void Print(IReadOnlyList<Warning> warnings, Terminal terminal)
    {
        foreach (IGrouping<string, Warning> kind in warnings.GroupBy(warning => warning.Kind?.ToString() ?? warning.Message))
        {
            foreach (Warning warning in kind.Take(ShownOfAKind))
            {
                Action<string> say = warning.Kind is null ? terminal.Note : terminal.Warn;
                say(warning.Message.ReplaceLineEndings(" "));
            }

            if (kind.Count() > ShownOfAKind)
            {
                terminal.Warn(
                    $"There are {Numbers.Count(kind.Count() - ShownOfAKind)} more like these; --format json lists them all.");
            }
        }
    }
}
