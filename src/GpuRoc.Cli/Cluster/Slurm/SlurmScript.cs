using System.Runtime.InteropServices;

namespace GpuRoc.Cli.Cluster;

/// <summary>A batch script that runs gpuroc once, from the present folder.</summary>
/// <param name="Options">Options for sbatch. A later one overrides an earlier.</param>
/// <param name="Arguments">The arguments of gpuroc, quoted for the shell.</param>
internal sealed record SlurmScript(string Location, IReadOnlyList<string> Options, string Arguments)
{
    /// <summary>The starts of the variables, as NAME=, that sbatch must not take options from.</summary>
    public IReadOnlyList<string> Ignored { get; init; } = [];

    /// <summary>"exec" lets Slurm's signals reach gpuroc, which then saves its work.</summary>
    public string Text => $"#!/bin/sh\n{string.Join('\n', Options.Select(SbatchOptions.Directive))}\n{Runtime}"
        + $"cd {PlainText.ShellWords(Environment.CurrentDirectory)} || exit 1\nexec {PlainText.ShellWords(Self)} {Arguments}\n";

    private static string[] Self => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(SlurmScript).Assembly.Location]
        : [Environment.ProcessPath!];

    /// <summary>An installed tool finds .NET through the environment, which --export=NONE leaves behind.</summary>
    private static string Runtime =>
        new DirectoryInfo(RuntimeEnvironment.GetRuntimeDirectory()).Parent is { Name: "Microsoft.NETCore.App" } shared
            ? $"export DOTNET_ROOT={PlainText.ShellWords(shared.Parent!.Parent!.FullName)}\n"
            : "";

    /// <summary>The script, under a comment that says how it would be submitted.</summary>
    public string Shown(params string[] more) => $"# sbatch {PlainText.ShellWords([.. more, Location])}\n{Text}";
}
