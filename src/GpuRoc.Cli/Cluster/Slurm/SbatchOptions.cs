namespace GpuRoc.Cli.Cluster;

/// <summary>The user's options for sbatch, each as one word, so that sbatch never takes a value for a script's name.</summary>
internal static class SbatchOptions
{
    private static readonly string[] Reserved = ["--array", "-a", "--wrap"];

    /// <summary>Options that are for the array alone: the merge needs no GPU, and waits for the array and nothing else.</summary>
    private static readonly string[] ArrayOnly =
    [
        "--gres", "--gpu", "-G", "--cpus-per-gpu", "--mem-per-gpu", "--ntasks-per-gpu", "--tres-per-task", "--tres-bind",
        "--dependency", "-d",
    ];

    /// <summary>Slurm takes only one of these.</summary>
    private static readonly string[] Memory = ["--mem=", "--mem-per-"];

    /// <summary>The letters of sbatch's options without a value, which may be run together.</summary>
    private const string Switches = "HOQWsv";

    /// <summary>The variables that stand for options which submit handles itself.</summary>
    public static string[] OwnVariables => ["SBATCH_WAIT=", "SBATCH_ARRAY_INX"];

    public static List<string> Join(IEnumerable<string> words)
    {
        List<string> options = [];
        foreach (string word in words)
        {
            if (word.Any(char.IsControl))
            {
                throw CommandException.Usage("An option for sbatch holds a line break or another control character.");
            }

            if (word == "--test-only")
            {
                throw CommandException.Usage("--test-only leaves the merge no job to wait for. Use --dry-run.");
            }

            if (word is ['-', not (>= '0' and <= '9'), ..])
            {
                options.Add(
                    !StartsWithAny(word, Reserved) ? word : throw CommandException.Usage(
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

    /// <summary>Takes out a switch that would keep sbatch from naming its job at once, and says whether it was there.</summary>
    public static bool Remove(List<string> options, string name, char letter)
    {
        string[] before = [.. options];
        options.Clear();
        options.AddRange(before.Select(option => option[1..].All(Switches.Contains) ? option.Replace($"{letter}", "") : option)
            .Where(option => option != "-" && option != name));
        return !options.SequenceEqual(before);
    }

    /// <summary>The merge's options, and the variables that would bring back those which it has lost.</summary>
    public static (string[] Options, string[] Ignored) ForMerge(IEnumerable<string> options, IReadOnlyList<string> added)
    {
        string[] dropped = [.. ArrayOnly, .. added.Any(option => StartsWithAny(option, Memory)) ? Memory : []];
        return (
            [.. options.Where(option => !StartsWithAny(option, dropped)), .. added],
            [.. OwnVariables, .. dropped.Where(name => name[1] == '-').Select(Variable)]);
    }

    public static bool StartsWithAny(string word, IEnumerable<string> starts) =>
        starts.Any(start => word.StartsWith(start, StringComparison.Ordinal));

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

    private static string Variable(string option) => "SBATCH_" + option[2..].Replace('-', '_').ToUpperInvariant();
}
