namespace GpuRoc.Cli.Input;

internal static class ColumnNames
{
    public static int Find(IReadOnlyList<string> names, string name, string option, string source)
    {
        int index = names.ToList().FindIndex(other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index
            : int.TryParse(name, out int number) && number >= 1 && number <= names.Count ? number - 1
            : throw CommandException.Fault($"{source} has no column '{name}' for {option}.");
    }
}
