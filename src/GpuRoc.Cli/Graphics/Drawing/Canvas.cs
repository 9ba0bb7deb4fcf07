using System.Globalization;
using System.Xml.Linq;

namespace GpuRoc.Cli.Graphics;

internal readonly record struct Spot(double X, double Y);

internal enum Anchor
{
    Start,
    Middle,
    End,
}

/// <summary>
/// An SVG drawing of plain shapes and real text. It has no ids, clip paths or style sheets, so that several can share a page
/// and drawing programs can edit it. OxyPlot's export is not used because it repeats ids, has no viewBox, reads <c>_{…}</c>
/// in a name as a subscript, and measures text outside Latin-1 as having no width.
/// </summary>
internal sealed class Canvas(string title, double width)
{
    public const double Margin = 12;
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private readonly List<XElement> elements = [];

    public double Width => width;

    /// <summary>The lower edge of what has been laid out so far.</summary>
    public double Bottom { get; set; } = Margin;

    public void Line(double x1, double y1, double x2, double y2, Pen pen, string? role = null) =>
        Line([new(x1, y1), new(x2, y2)], pen, role);

    public void Line(IEnumerable<Spot> spots, Pen pen, string? role = null) => Path(Outline(spots), "none", pen, role);

    /// <summary>Fills polygons as one shape, so that no seam shows where they touch.</summary>
    public void Area(IEnumerable<IEnumerable<Spot>> polygons, string fill, Pen? pen = null, string? role = null) =>
        Path(string.Concat(polygons.Select(polygon => Outline(polygon) + "Z")), fill, pen, role);

    public void Box(double left, double top, double right, double bottom, string fill, Pen? pen = null, string? role = null) =>
        Area([Corners(left, top, right, bottom)], fill, pen, role);

    public static Spot[] Corners(double left, double top, double right, double bottom) =>
        [new(left, top), new(right, top), new(right, bottom), new(left, bottom)];

    public void Symbol(double x, double y, Pen pen, string? role = null)
    {
        string outline = pen.Shape switch
        {
            Shape.Circle => "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0z",
            Shape.Square => "m-2.7-2.7h5.4v5.4h-5.4z",
            Shape.Triangle => "m0-3.6l3.3 5.8h-6.6z",
            Shape.Diamond => "m0-3.7l3.7 3.7-3.7 3.7-3.7-3.7z",
            _ => "m0 3.6l3.3-5.8h-6.6z",
        };
        Path(Outline([new(x, y)]) + outline, pen.Hollow ? "white" : pen.Colour, new Pen(pen.Colour, 1.1), role);
    }

    /// <summary>Writes a line centred on <paramref name="y"/>. One shortened to fit keeps its full text as a tooltip.</summary>
    public void Text(
        double x, double y, string text, Anchor anchor = Anchor.Start, double room = double.MaxValue, bool bold = false)
    {
        string shown = Lettering.Shorten(text, room, bold);
        // The baseline is placed by hand because drawing programs disagree about dominant-baseline.
        XElement line = Element("text", Attribute("x", x), Attribute("y", y + (0.35 * Lettering.Size)),
            Attribute("text-anchor", anchor == Anchor.Start ? null : anchor.ToString().ToLowerInvariant()),
            Attribute("font-weight", bold ? "bold" : null), Lettering.Visible(shown));
        elements.Add(shown == text ? line : Element("g", Element("title", Lettering.Visible(text)), line));
    }

    /// <summary>Writes lines one under another, from <paramref name="top"/>.</summary>
    public void Lines(double x, double top, IEnumerable<string> lines, Anchor anchor, double room, bool bold = false)
    {
        foreach ((int i, string line) in lines.Index())
        {
            Text(x, top + ((i + 0.5) * Lettering.LineHeight), line, anchor, room, bold);
        }
    }

    /// <summary>Writes a line that reads upwards.</summary>
    public void UprightText(double x, double y, string text)
    {
        Text(x, y, text, Anchor.Middle);
        elements[^1].Add(Attribute("transform", $"rotate(-90 {Number(x)} {Number(y)})"));
    }

    /// <summary>Adds wrapped text across the whole width, below what is there.</summary>
    public void Paragraph(string text, bool bold = false)
    {
        double room = width - (2 * Margin);
        List<string> lines = Lettering.Wrap(text, room, 4, bold);
        Lines(Margin, Bottom, lines, Anchor.Start, room, bold);
        Bottom += lines.Count * Lettering.LineHeight;
    }

    public XElement ToElement()
    {
        double across = Math.Ceiling(width), down = Math.Ceiling(Bottom + Margin);
        return Element("svg", Attribute("width", across), Attribute("height", down),
            Attribute("viewBox", $"0 0 {Number(across)} {Number(down)}"), Attribute("role", "img"),
            Attribute("font-family", "Helvetica, Arial, sans-serif"), Attribute("font-size", Lettering.Size),
            Attribute("fill", Pen.Ink.Colour), Attribute("stroke-linejoin", "round"), Element("title", Lettering.Visible(title)),
            Element("rect", Attribute("width", across), Attribute("height", down), Attribute("fill", "white")), elements);
    }

    public override string ToString() => ToElement().ToString().ReplaceLineEndings("\n") + "\n";

    private void Path(string data, string fill, Pen? pen, string? role) =>
        elements.Add(Element("path", Attribute("class", role), Attribute("d", data), Attribute("fill", fill),
            Attribute("stroke", pen?.Colour), pen is { Width: not 1 } ? Attribute("stroke-width", pen.Width) : null,
            Attribute("stroke-dasharray", pen?.Dashes)));

    private static string Outline(IEnumerable<Spot> spots) =>
        "M" + string.Join(' ', spots.Select(spot => $"{Number(spot.X)},{Number(spot.Y)}"));

    private static XElement Element(string name, params object?[] content) => new(Svg + name, content);

    private static XAttribute? Attribute(string name, string? value) => value is null ? null : new(name, value);

    private static XAttribute Attribute(string name, double value) => new(name, Number(value));

    private static string Number(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);
}
