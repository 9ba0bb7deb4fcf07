namespace GpuRoc.Cli.Input;

/// <summary>The cells that mean "no value": the usual ones and those of --missing, where -999 also stands for -999.0.</summary>
internal sealed class MissingCells(InputOptions options)
{
    private readonly string[] codes = Trimmed(options.Missing), names = Trimmed(options.NotMissing);
    private readonly double[] numbers = options.Missing.Count == 0 ? [] : Array.ConvertAll(
        Trimmed(options.Missing), code => NumberText.TryParse(code, options.Decimal, out double x, out _) ? x : double.NaN);

    /// <summary>Whether a cell that is not a number holds no score.</summary>
    public bool Contains(ReadOnlySpan<char> text) => Cell.IsMissing(text) || Cell.IsAmong(text, codes);

    public bool Contains(double value)
    {
        foreach (double other in numbers)
        {
            if (value == other)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a cell names no class, group or the like.</summary>
    public bool LacksName(string text) => IsBlank(text) || IsCode(text);

    /// <summary>Whether it says so in one of the usual ways.</summary>
    public bool IsBlank(string text) => Cell.IsMissing(text) && Array.IndexOf(names, text) < 0;

    /// <summary>Whether it says so by one of the user's own codes.</summary>
    public bool IsCode(string text) =>
        codes.Length > 0 && (Cell.IsAmong(text, codes) || (NumberText.TryParse(text, null, out double x, out _) && Contains(x)));

    private static string[] Trimmed(IReadOnlyList<string> texts) => [.. texts.Select(text => TypedText.Trim(text).ToString())];
}
