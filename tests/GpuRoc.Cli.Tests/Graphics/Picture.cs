using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace GpuRoc.Cli.Tests.Graphics;

/// <summary>Reads an SVG back as a reader would: by its shapes, and by the numbers printed on its axes.</summary>
internal sealed partial class Picture(string svg)
{
    private readonly XElement root = XElement.Parse(svg);

    public IEnumerable<string> Texts => Named("text").Select(text => text.Value);

    public IEnumerable<XElement> Named(string name) => root.Descendants().Where(element => element.Name.LocalName == name);

    public IEnumerable<XElement> Paths(string role) => Named("path").Where(path => (string)path.Attribute("class") == role);

    public List<(double X, double Y)[]> Shapes(string role) => [.. Paths(role).Select(path =>
        Pair().Matches(path.Attribute("d").Value)
            .Select(pair => (Parse(pair.Groups[1].Value), Parse(pair.Groups[2].Value))).ToArray())];

    /// <summary>The value at a place across the picture, judged from two labels of a level axis.</summary>
    public double Across(double x, string first, string second, bool log = false)
    {
        double Place(string label) =>
            (double)Named("text").First(text => text.Value == label && Anchor(text) == "middle").Attribute("x");
        double share = (x - Place(first)) / (Place(second) - Place(first)), a = Parse(first), b = Parse(second);
        return log ? a * Math.Pow(b / a, share) : a + (share * (b - a));
    }

    /// <summary>The value at a height, judged from the first two ticks of an upright axis and their labels.</summary>
    public double Up(double y)
    {
        var ticks = Paths("y-tick")
            .Zip(Shapes("y-tick"), (path, shape) => (shape[0].Y, Value: Parse(((XElement)path.NextNode).Value)));
        var (a, b) = (ticks.First(), ticks.ElementAt(1));
        return a.Value + ((y - a.Y) / (b.Y - a.Y) * (b.Value - a.Value));
    }

    private static string Anchor(XElement text) => (string)text.Attribute("text-anchor");

    private static double Parse(string number) => double.Parse(number.Replace('−', '-'), CultureInfo.InvariantCulture);

    [GeneratedRegex(@"([-\d.]+),([-\d.]+)")]
    private static partial Regex Pair();
}
