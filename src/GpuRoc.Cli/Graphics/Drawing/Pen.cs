namespace GpuRoc.Cli.Graphics;

internal enum Shape
{
    Circle,
    Square,
    Triangle,
    Diamond,
    Wedge,
}

/// <summary>How a line or a symbol is drawn.</summary>
internal sealed record Pen(string Colour, double Width = 1, string? Dashes = null)
{
    // Okabe and Ito's colours, less the yellow that fades on white paper.
    private static readonly string[] Colours = ["#0072B2", "#D55E00", "#009E73", "#000000", "#CC79A7", "#E69F00", "#56B4E9"];
    private static readonly string?[] Patterns = [null, "7 3", "2 2", "9 3 2 3", "4 4", "13 3", "7 2 2 2 2 2"];
    private static readonly Shape[] Shapes = Enum.GetValues<Shape>();

    public static Pen Ink { get; } = new("#222222");

    public static Pen Grid { get; } = new("#E6E6E6");

    public static Pen Reference { get; } = new("#666666");

    /// <summary>How many lines can be told apart both by colour and by dashes.</summary>
    public static int DistinctLines => Patterns.Length;

    public Shape Shape { get; init; }

    public bool Hollow { get; init; }

    /// <summary>Series differ in dashes and symbols as well as colour, so they survive printing in grey.</summary>
    public static Pen Series(int index) => new(Colours[index % Colours.Length], 1.6, Patterns[index % Patterns.Length])
    {
        Shape = Shapes[index % Shapes.Length],
        Hollow = index / Shapes.Length % 2 == 1,
    };
}
