using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Input;

/// <summary>The cells that mean "no value": the usual ones and those of --missing, where -999 also stands for -999.0.</summary>
internal sealed class MissingCells
{
    private readonly string[] texts;
    private readonly double[] numbers;

    public MissingCells(InputOptions options)
    {
        texts = new string[options.Missing.Count];
        numbers = new double[texts.Length];
        for (int index = 0; index < texts.Length; index++)
        {
            texts[index] = TypedText.Trim(options.Missing[index]).ToString();
            numbers[index] = NumberText.TryParse(texts[index], options.Decimal, out double number, out _) ? number : double.NaN;
        }
    }

    public bool Contains(ReadOnlySpan<char> text)
    {
        foreach (string other in texts)
        {
            if (Cell.Is(text, other))
            {
                return true;
            }
        }

        return Cell.IsMissing(text);
    }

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
}
