using MathNet.Numerics.Statistics;

namespace GpuRoc.Atlas;

/// <summary>The figures of some designs at one level. At 95%, a method holds at 0.93 and fails under 0.90.</summary>
internal sealed class Summary(IReadOnlyList<Outcome> designs)
{
    private readonly double error = 1 - designs[0].Level;

    public double Holds => 1 - (1.4 * error) - 1e-9;

    public double Fails => 1 - (2 * error) - 1e-9;

    /// <summary>The median of the calibrated interval's length over the default's, where the default holds.</summary>
    public double Length => designs.Where(design => design.Coverage(design.Default) >= Holds)
        .Select(design => design.LengthRatio).Where(double.IsFinite).Median();

    /// <summary>The calibrated test's mean power over that of DeLong's, where AUCs differ.</summary>
    public double Power => designs.Where(design => design is { Part: "compare-auc", IsNull: false }).ToList() is [_, ..] differing
        ? differing.Sum(design => design.Power("calibrated")) / differing.Sum(design => design.Power("wald"))
        : double.NaN;

    public static void Write(List<Outcome> all, int shown, TextWriter output)
    {
        foreach (IGrouping<double, Outcome> level in all.GroupBy(design => design.Level))
        {
            var whole = new Summary([.. level]);
            output.WriteLine($"Level {level.Key}: a method holds at {whole.Holds:0.###} and fails under {whole.Fails:0.###}.");
            output.WriteLine("Coverage is given as the share of designs that hold, the number that fail, and the worst.");
            output.WriteLine("Warned is the mean share of samples where the default fails, and where it covers.\n");
            output.WriteLine("| part | designs | default | calibrated | length | warned | advised |");
            output.WriteLine("| --- | ---: | --- | --- | ---: | --- | --- |");
            foreach (IGrouping<string, Outcome> part in level.GroupBy(design => design.Part))
            {
                output.WriteLine(new Summary([.. part]).Row(part.Key));
            }

            output.WriteLine($"{whole.Row("all")}\n");
            whole.WriteTests(output);
            foreach (Outcome design in level.Where(design => design.Calibrated < whole.Holds).OrderBy(design => design.Calibrated)
                .Take(shown))
            {
                output.WriteLine($"{design.Name}: {design.Calibrated:0.000}. {design.Describe()}");
            }
        }
    }

    private string Row(string title)
    {
        double[] Warned(Func<double, bool> where) =>
            [.. designs.Where(design => where(design.Coverage(design.Default))).Select(design => design.Warned)];
        double[] failing = Warned(coverage => coverage < Fails), covering = Warned(coverage => coverage >= 1 - (1.2 * error));
        string reached = $"{failing.Count(share => share >= 0.8)} of {failing.Length} reach 0.8";
        return $"| {title} | {designs.Count} | {Spread(design => design.Coverage(design.Default))} "
            + $"| {Spread(design => design.Calibrated)} | {Length:0.00} | {failing.Mean():0.00} ({reached}), "
            + $"{covering.Mean():0.00} | {Spread(design => design.Advised)} |";
    }

    private string Spread(Func<Outcome, double> coverage) =>
        $"{100.0 * designs.Count(design => coverage(design) >= Holds) / designs.Count:0.0}%, "
        + $"{designs.Count(design => coverage(design) < Fails)}, {designs.Min(coverage):0.000}";

    private void WriteTests(TextWriter output)
    {
        Outcome[] nulls = [.. designs.Where(design => design.IsNull)];
        if (nulls.Length > 0)
        {
            string Rejections(Func<Outcome, string> method)
            {
                double[] rates = Array.ConvertAll(nulls, design => design.Rejections(method(design)));
                int over = rates.Count(rate => rate > (1.3 * error) + 1e-9);
                return $"at most {rates.Max():0.000}, and over {1.3 * error:0.###} in {over}";
            }

            output.WriteLine($"Of {nulls.Length} true nulls, the default rejects {Rejections(design => design.Default)}; "
                + $"the calibrated test {Rejections(_ => "calibrated")}."
                + (double.IsNaN(Power) ? "\n" : $" Its mean power is {Power:0.000} of DeLong's test's.\n"));
        }
    }
}
