namespace GpuRoc.Cli.Cluster;

/// <summary>The user's options for sbatch, each as one word, so that sbatch never takes a value for a script's name.</summary>
internal static class SbatchOptions
{
    private static readonly string[] Reserved = ["--array", "-a", "--wrap"];

    /// <summary>Options that are for the array alone: the merge needs no GPU, and waits for the array and nothing else.</summary>
    private static readonly string[] ArrayOnly =
        ["--gres", "--gpu", "-G", "--cpus-per-gpu", "--mem-per-gpu", "--ntasks-per-gpu", "--dependency", "-d"];

    public static List<string> Join(IEnumerable<string> words)
    {
        List<string> options = [];
        foreach (string word in words)
        {
            if (word.Any(char.IsControl))
            {
                throw CommandException.Usage("An option for sbatch holds a line break or another control character.");
            }

            if (word is ['-', not (>= '0' and <= '9'), ..])
            {
                options.Add(
                    !Reserved.Any(name => word.StartsWith(name, StringComparison.Ordinal)) ? word : throw CommandException.Usage(
                    $"submit writes the array itself, so it cannot pass on {word}. Use --shards and --max-running."));
            }
            else if (options is [.., string last] && (last.Length == 2 || (last[1] == '-' && !last.Contains('='))))
            {
                options[^1] += last.Length == 2 ? word : $"={word}";
            }
            else
            {
                throw CommandException.Usage($"'{word}' belongs to no option. Put -- before the command to run.");
            }
        }

        return options;
    }

    public static IEnumerable<string> ForMerge(IEnumerable<string> options) =>
        options.Where(option => !ArrayOnly.Any(name => option.StartsWith(name, StringComparison.Ordinal)));

    /// <summary>
    /// An option as a line of a script. Slurm reads these lines itself, with quotes and backslashes but no expansion.
    /// </summary>
    public static string Directive(string option)
    {
        int value = option[1] == '-' ? option.IndexOf('=') + 1 : 2;
        return option.AsSpan().ContainsAny(" \"'\\#")
            ? $"#SBATCH {option[..value]}\"{option[value..].Replace(@"\", @"\\").Replace("\"", "\\\"")}\""
            : $"#SBATCH {option}";
    }
}
