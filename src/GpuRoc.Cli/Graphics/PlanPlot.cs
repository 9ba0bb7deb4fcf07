namespace GpuRoc.Cli.Graphics;

internal static class PlanPlot
{
    private const double Left = 76, Right = 560, Height = 300;
    private static readonly Pen Tried = Pen.Series(0) with { Width = 1.1, Hollow = true };
    private static readonly Pen Chosen = new(Pen.Series(1).Colour, 1.3) { Shape = Shape.Diamond };
    private static readonly Pen Wanted = Pen.Reference with { Dashes = "6 3" };

    public static Canvas Draw(StudyPlan plan, PlanResult result, string title)
    {
        PlanStep size = result.Size;
        CoverageRow coverage = size.Coverage;
        var canvas = new Canvas("Sample size", Right + Canvas.Margin + 10);
        string each = plan.Statistic.Traits.Scope == Scope.Groups ? " in each group" : "";
        string sizes = $"{Numbers.Counted(size.Cases, "case")} and {Numbers.Counted(size.Controls, "control")}";
        canvas.Paragraph(sizes + each, bold: true);
        canvas.Paragraph($"{title}, {Numbers.Percent(coverage.Level)} {Names.Title(coverage.Method)} interval");
        canvas.Paragraph($"Coverage at this size: {Numbers.Fixed(coverage.Coverage)} "
            + $"(Monte Carlo SE {Numbers.Fixed(coverage.CoverageError)})");

        PlanStep[] steps = [.. result.Steps.Where(step => double.IsFinite(step.Achieved))], all = [.. steps, size];
        double top = canvas.Bottom + 16, bottom = top + Height;
        double?[] cases = [.. all.Select(step => (double?)step.Cases)];
        // A span of at least five keeps the ticks on whole numbers.
        Axis x = cases.Max() > 8 * cases.Min() ? Axis.Log(cases) : Axis.Linear([.. cases, cases.Min() + 5]);
        x = x.Between(Left, Right);
        bool width = plan is { Goal: PlanGoal.Width, Assurance: null };
        double BarEnd(PlanStep step, int sign) =>
            Math.Clamp(step.Achieved + (sign * 2 * step.AchievedError), 0, width ? double.MaxValue : 1);
        var bars = all.SelectMany(step => new double?[] { BarEnd(step, -1), BarEnd(step, 1) });
        Axis y = Axis.Linear(bars.Append(result.Wanted)).Between(bottom, top);
        x.DrawGrid(canvas, top, bottom);
        foreach ((double tick, _) in y.Ticks)
        {
            canvas.Line(Left, y.At(tick), Right, y.At(tick), Pen.Grid);
        }

        canvas.Line(Left, y.At(result.Wanted), Right, y.At(result.Wanted), Wanted, "wanted");
        canvas.Line(x.At(size.Cases), bottom, x.At(size.Cases), y.At(size.Achieved), Chosen with { Dashes = "2 2" });
        if (steps.Length > 1)
        {
            canvas.Line(steps.Select(step => new Spot(x.At(step.Cases), y.At(step.Achieved))), Tried);
        }

        var marks = steps.Select(step => (step, Tried, "tried")).Append((size, Chosen, "chosen"));
        foreach ((PlanStep step, Pen pen, string role) in marks)
        {
            canvas.Line(x.At(step.Cases), y.At(BarEnd(step, -1)), x.At(step.Cases), y.At(BarEnd(step, 1)), pen);
            canvas.Symbol(x.At(step.Cases), y.At(step.Achieved), pen, role);
        }

        x.DrawAcross(canvas, bottom);
        y.DrawUpright(canvas, Left);
        canvas.Text((Left + Right) / 2, bottom + 33, $"Number of cases{each}{(x.IsLog ? " (log scale)" : "")}", Anchor.Middle);
        canvas.UprightText(Canvas.Margin + 8, (top + bottom) / 2, width ? "Mean width of the interval" : Chance(plan));
        canvas.Bottom = bottom + 48;
        var legend = new Legend(canvas);
        legend.Symbol("Size tried, ± 2 Monte Carlo SE", Tried);
        legend.Symbol("Size chosen, in new runs", Chosen);
        legend.Line($"Goal, {Numbers.Exact(result.Wanted)}", Wanted);
        return canvas;
    }

    private static string Chance(StudyPlan plan) => plan.Goal switch
    {
        PlanGoal.Width => $"Chance of a width of at most {Numbers.Exact(plan.Value)}",
        PlanGoal.LowerLimit => $"Chance of a lower limit above {Numbers.Exact(plan.Value)}",
        _ => "Power",
    };
}
