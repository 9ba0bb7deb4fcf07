using GpuRoc.Atlas;
using GpuRoc.Cli.Tests.Commands;
using Outcome = GpuRoc.Atlas.Outcome;

namespace GpuRoc.Cli.Tests.Studies;

/// <summary>A small atlas. Each bound is a target of docs/validation.md, less 4.5 Monte Carlo errors.</summary>
public sealed class AtlasTests
{
    private const int Seed = 7, Designs = 8;
    private const double Effort = 0.1, Errors = 4.5;

    private static readonly Lazy<List<Outcome>> Atlas = new(() => Outcome.Read(
        Runner.Pipe(Study.Of(Seed, Design.Parts, Designs, Effort, oneSided: false), "simulate - --format json").Text));

    [Fact]
    public void Calibrated_intervals_hold_where_defaults_do_not()
    {
        static bool Holds(Outcome design, double coverage) => coverage >= 0.93 - Allowance(0.93, design.Runs);

        Assert.Equal(Designs * Design.Parts.Length, Atlas.Value.Count);
        Assert.All(Atlas.Value, design => Assert.True(Holds(design, design.Coverage(design.Counterpart)), design.Describe()));
        Assert.Contains(Atlas.Value, design => !Holds(design, design.Coverage(design.Default)));
        double runs = Atlas.Value.Sum(design => design.Runs);
        Assert.True(
            Atlas.Value.Sum(design => design.Runs * design.Coverage(design.Counterpart)) / runs >= 0.95 - Allowance(0.95, runs));
    }

    [Fact]
    public void So_do_those_of_precision_classes_readers_and_surveys()
    {
        List<Outcome> designs = Outcome.Read(
            Runner.Pipe(Study.Of(Seed, Design.RowParts, Designs / 2, Effort, oneSided: false), "simulate - --format json").Text);

        Assert.Equal(Design.RowParts, designs.Select(design => design.Name.Split(' ')[0]).Distinct());
        Assert.All(designs, design => Assert.True(design.Calibrated >= 0.93 - Allowance(0.93, design.Runs), design.Describe()));

        // Limits of 0 and 1 would cover too. They would be several times as long as the usual ones.
        double[] ratios = [.. designs.Select(design => design.LengthRatio).Order()];
        Assert.InRange(ratios[ratios.Length / 2], 0.9, 1.5);
    }

    [Fact]
    public void True_nulls_are_seldom_rejected()
    {
        List<Outcome> nulls = Atlas.Value.FindAll(design => design.IsNull);

        Assert.NotEmpty(nulls);
        Assert.All(nulls, design => Assert.InRange(design.Rejections("calibrated"), 0, 0.065 + Allowance(0.065, design.Runs)));
    }

    [Fact]
    public void The_summary_and_the_picture_have_every_part()
    {
        var table = new StringWriter();

        Summary.Write(Atlas.Value, 5, table);

        Assert.All(Design.Parts, part => Assert.Contains($"| {part} | {Designs} |", table.ToString()));
        Assert.All(Design.Parts, part => Assert.Contains($">{part}<", GpuRoc.Atlas.Picture.Of(Atlas.Value)));
    }

    [Fact]
    public void A_design_depends_on_its_seed_and_not_on_its_neighbours()
    {
        string Of(int seed, int designs) => Study.Of(seed, ["compare-auc"], designs, 1, false);

        Assert.StartsWith(Of(1, 2), Of(1, 3));
        Assert.NotEqual(Of(1, 2)["seed = 1".Length..], Of(2, 2)["seed = 2".Length..]);
    }

    private static double Allowance(double share, double runs) => Errors * Math.Sqrt(share * (1 - share) / runs);
}
