namespace GpuRoc.Cli.Commands;

/// <summary>A command whose options have been added to its <see cref="CommandLine"/>.</summary>
internal interface ICommand
{
    int Run(string[] args, Terminal terminal, CancellationToken cancellation);
}
