using GpuRoc.Cli.Graphics;

namespace GpuRoc.Cli.Tests.Graphics;

public class LetteringTests
{
    [Fact]
    public void Invisible_characters_are_spelt_out_and_others_are_kept() => Assert.Equal(
        "a\\u0000\\u001b\\u000a\\u202e\uFFFD\uFFFD β血😀<&", Lettering.Visible("a\0\u001b\n\u202e\uffff\ud800 β血😀<&"));

    [Fact]
    public void Shortening_keeps_both_ends() =>
        Assert.Matches("^serum.*….*day_14$", Lettering.Shorten("serum_creatine_kinase_in_units_per_litre_on_day_14", 150));

    [Fact]
    public void Wrapping_loses_no_letter_and_splits_none()
    {
        string[] letters = ["a", "W", " ", "_", "血", "😀", "e\u0301"];
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            string text = string.Concat(random.GetItems(letters, random.Next(80)));
            double width = random.Next(20, 200);

            List<string> lines = Lettering.Wrap(text, width, 100);

            Assert.Equal(text.Replace(" ", ""), string.Concat(lines).Replace(" ", ""));
            Assert.All(lines, line => Assert.InRange(Lettering.Width(line), 0, width));
            Assert.All(lines, line => Assert.DoesNotMatch(@"^[\u0301\uDC00-\uDFFF]", line));
        }
    }
}
