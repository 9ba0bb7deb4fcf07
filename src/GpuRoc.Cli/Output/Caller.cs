namespace GpuRoc.Cli.Output;

/// <summary>The surroundings of a run for another program, which hands over its table and takes the document itself.</summary>
internal sealed record Caller(Stream Input, Stream Output, TextWriter Error) : Terminal(Input, Output, Error)
{
    /// <summary>Opens the table that stands in for the data file, if there is one.</summary>
    public Func<InputOptions, Table>? Table { get; init; }

    /// <summary>Whether it wrote the study itself, from the user's keys.</summary>
    public bool WroteStudy { get; init; }

    public Document? Document { get; set; }
}
