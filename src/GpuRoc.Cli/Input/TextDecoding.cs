namespace GpuRoc.Cli.Input;

/// <summary>Turns bytes into text.</summary>
internal static class TextDecoding
{
    /// <summary>The whole text of a small file, with "\n" for every line end.</summary>
    public static string Decode(byte[] bytes, string source)
    {
        using var reader = new StreamReader(new MemoryStream(bytes));
        string text = reader.ReadToEnd().Replace("\r\n", "\n").Replace('\r', '\n');
        return text.Contains('\0') ? throw CommandException.Fault($"{source} is not a text file.") : text;
    }
}
