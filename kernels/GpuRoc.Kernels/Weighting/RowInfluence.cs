namespace GpuRoc.Kernels;

/// <summary>
/// Finds how much each unit moves one series' measure. Leaving out a row changes the terms after it all alike, so one pass gives
/// the jackknife of every row, whatever the measure.
/// </summary>
/// <param name="Smooths">Whether the held class's influence on a point is taken from the curve near it.</param>
internal readonly record struct RowInfluence<TMeasure>(UnitDesign Design, TMeasure Measure, Flag Smooths)
    where TMeasure : struct, IMeasure<TMeasure>
{
    /// <summary>Tuned on the atlas: the half-width of that range, in standard errors of the held rate.</summary>
    private const double Window = 1.5;

    /// <summary>Likewise: how far from a recall a tie's end still counts, and what share of its leap.</summary>
    private const double LeapWindow = 2.5, LeapShare = 0.45;

    /// <param name="influences">Receives each unit's influence.</param>
    /// <param name="spare">Scratch with a row for each unit.</param>
    /// <param name="facts">Receives the <see cref="Fact"/>s that are not sums of influences.</param>
    public void Find<TMemory>(TMemory m, RowList list, Column<double> influences, Column<double> spare, Column<double> facts)
        where TMemory : struct, IMemory
    {
        Weights<Real1> totals = list.Totals<TMemory, Real1>(m, new(0, list.Length), Design.Once);
        Outline outline = Measure.Outline;
        double pointVariance = Math.Max(outline.Point * (1 - outline.Point), 0);
        m[facts, (int)Fact.Fewest] = Design.Size;
        for (int kind = 0; kind < 2; kind++)
        {
            ClassSize size = Weigh(m, list, kind, spare);
            double total = totals.Class(kind).Value, units = total * total / size.UnitSquares;
            m[facts, (int)Fact.Fewest] = Math.Min(m[facts, (int)Fact.Fewest], size.Units);
            m[facts, (int)Fact.Inverse] += 1 / units;

            // A slope rests on the few subjects near the point, and has only their degrees of freedom.
            double rows = total * total / size.RowSquares;
            double half = Math.Max(Window * Math.Sqrt(pointVariance / rows), 1 / rows);
            bool near = Smooths && outline.IsPoint && kind == outline.Held;
            double freedom = Math.Max(near ? Math.Min(units - 1, 2 * half * rows) : units - 1, 1);
            m[facts, (int)Fact.InverseNoise] += 1 / (units * units * freedom);

            // An unseen subject weighs as much as a typical one, and may bring some of its cluster. The lightest control at the
            // top would pull down a whole slope, so the steps' change is taken.
            TMeasure smooth = Measure.Smoothed(near ? half : 0);
            var unseen = Weights<Real1>.Of(kind, Math.Sqrt(size.RowSquares * size.UnitSquares) / total);
            double seen = With(m, list, smooth.Stepped, totals, default, atTop: true);
            for (int up = 0; up < 2; up++)
            {
                double change = With(m, list, smooth.Stepped, totals, unseen, atTop: up != kind) - seen;
                m[facts, (int)Fact.Down + (2 * up) + kind] = Math.Max(up == 1 ? change : -change, 0);
            }

            if (near && kind == 0)
            {
                AllowForLeaps(m, list, totals, LeapWindow * Math.Sqrt(pointVariance / units), facts);
            }

            if (Design.Variance != RowVariance.Reweighted && size.Units > 1)
            {
                double estimate = outline.Sloped ? With(m, list, smooth, totals, default, atTop: true) : seen;
                LeaveOut(m, list, smooth, totals, kind, Math.Max(size.Lightest, 1e-9 * total), estimate, spare, influences);
            }
        }

        if (Design.Variance == RowVariance.Reweighted)
        {
            Reweigh(m, list, spare, influences);
        }
    }

    /// <summary>
    /// Precision at a recall leaps where a tie ends, and the true end may lie on the recall's other side. So the largest leap
    /// nearby counts as an unseen case's effect.
    /// </summary>
    private void AllowForLeaps<TMemory>(TMemory m, RowList list, Weights<Real1> totals, double half, Column<double> facts)
        where TMemory : struct, IMemory
    {
        // A term of the whole curve is its height times the tie's cases.
        TMeasure whole = Measure.Smoothed(1);
        Weights<Real1> above = default, within = default;
        double before = 0;
        for (int place = 0; place < list.Length; place++)
        {
            int entry = m[list.Entries, place];
            within += list.WeightOf(m, entry, Design.Once);
            if ((entry & Entry.EndsTie) != 0 && within.Cases.Value > 0)
            {
                double level = (whole.Terms(whole.Prepare(totals), new(0, above, within)).First / within.Cases).Value;
                double recalled = above.Cases.Value, beyond = (recalled / totals.Cases.Value) - Measure.Outline.Point;
                double leap = recalled > 0 && Math.Abs(beyond) < half ? (beyond < -1e-9 ? before - level : level - before) : 0;
                int fact = (int)Fact.Down + (leap > 0 ? 2 : 0);
                m[facts, fact] = Math.Max(m[facts, fact], LeapShare * Math.Abs(leap));
                (above, within, before) = (above + within, default, level);
            }
        }
    }

    /// <summary>Adds up one class's weight in each unit.</summary>
    [MethodImpl(AggressiveOptimization)]
    private ClassSize Weigh<TMemory>(TMemory m, RowList list, int kind, Column<double> ofUnit) where TMemory : struct, IMemory
    {
        Influences.Clear(m, ofUnit, Design.Units);
        double rowSquares = 0, unitSquares = 0, lightest = double.MaxValue, units = 0;
        for (int place = 0; place < list.Length; place++)
        {
            int entry = m[list.Entries, place], row = Entry.Row(entry);
            if (Entry.Class(entry) == kind)
            {
                int unit = m[list.UnitOf, row];
                double weight = m[list.Weights, row], before = m[ofUnit, unit], copies = m[Design.Once.Counts, unit];
                double subject = weight * m[Design.Portions, row];
                m[ofUnit, unit] = before + weight;
                units += before > 0 ? 0.0 : copies;
                rowSquares += copies * weight * subject;
                unitSquares += copies * weight * (before + before + weight);
                lightest = Real1.Min(lightest, subject).Value;
            }
        }

        return new(units, rowSquares, unitSquares, lightest);
    }

    /// <summary>The measure with some more weight beyond one end of the list.</summary>
    private double With<TMemory>(
        TMemory m, RowList list, TMeasure measure, Weights<Real1> totals, Weights<Real1> more, bool atTop)
        where TMemory : struct, IMemory
    {
        Weights<Real1> all = totals + more;
        Sums<Real1> sums = list.Sum(m, new(0, list.Length), Design.Once, measure, atTop ? more : default, all).Sums;
        // Only a cut-off can be sure to bear a score beyond all others.
        double score = measure.Outline.IsPoint || !measure.ReadsScores ? (atTop ? double.MaxValue : double.MinValue)
            : m[list.Scores, Entry.Row(m[list.Entries, atTop ? 0 : list.Length - 1])];
        var beyond = new Tie<Real1>(score, atTop ? default : totals, more);
        bool any = more.Cases.Value + more.Controls.Value > 0;
        return measure.Value(any ? measure.Join(sums, measure.Terms(measure.Prepare(all), beyond)) : sums, all).Value;
    }

    /// <summary>Takes a step's weight from each tie in turn, and gives each of its rows of the class a like share.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void LeaveOut<TMemory>(
        TMemory m, RowList list, TMeasure measure, Weights<Real1> totals, int kind, double step, double estimate,
        Column<double> ofUnit, Column<double> influences) where TMemory : struct, IMemory
    {
        Weights<Real1> less = Weights<Real1>.Of(kind, -step), fewer = totals + less, above = default, within = default;
        Sums<Real1> prepared = measure.Prepare(fewer);
        Sums<Real1> sums = list.Sum(m, new(0, list.Length), Design.Once, measure, less, fewer).Sums;
        double total = totals.Class(kind).Value, others = 1 - (1.0 / Design.Size);
        for (int place = 0, start = 0; place < list.Length; place++)
        {
            int entry = m[list.Entries, place];
            within += list.WeightOf(m, entry, Design.Once);
            if ((entry & Entry.EndsTie) == 0)
            {
                continue;
            }

            // The sums hold this tie and all later ones as they are after a row that is left out.
            Tie<Real1> after = list.TieOf(m, entry, measure.ReadsScores, above + less, within);
            sums = measure.Join(sums, measure.Terms(prepared, after).Negated());
            if (within.Class(kind).Value > 0)
            {
                Sums<Real1> without = measure.Join(sums, measure.Terms(prepared, new(after.Score, above, within + less)));
                double slope = (estimate - measure.Value(without, fewer).Value) * (total - step) / step;
                for (; start <= place; start++)
                {
                    int row = Entry.Row(m[list.Entries, start]), unit = m[list.UnitOf, row];
                    if (Entry.Class(m[list.Entries, start]) == kind)
                    {
                        double rest = Design.Variance == RowVariance.Jackknife ? (total - m[ofUnit, unit]) / others : total;
                        m[influences, unit] += slope * m[list.Weights, row] / Math.Max(rest, 1e-9 * total);
                    }
                }
            }

            sums = measure.Join(sums, measure.Terms(prepared, new(after.Score, above, within)));
            (above, within, start) = (above + within, default, place + 1);
        }
    }

    private void Reweigh<TMemory>(TMemory m, RowList list, Column<double> scales, Column<double> influences)
        where TMemory : struct, IMemory
    {
        double estimate = list.Evaluate<TMemory, TMeasure, Real1>(m, Design.Once, Measure).Value.Value;
        for (int left = 0, stratum = 0; left < Design.Units; left++)
        {
            stratum += left == m[Design.Starts, stratum + 1] ? 1 : 0;
            int first = m[Design.Starts, stratum], end = m[Design.Starts, stratum + 1];
            for (int unit = 0; unit < Design.Units; unit++)
            {
                m[scales, unit] = unit == left ? 0 : unit >= first && unit < end ? UnitDesign.Inflation(end - first) : 1;
            }

            double without = list.Evaluate<TMemory, TMeasure, Real1>(
                m, new(Design.Once.Counts, scales), Measure).Value.Value;
            m[influences, left] = Scalar.IsFinite(without) ? (estimate - without) / UnitDesign.Inflation(end - first) : 0;
        }
    }

    private readonly record struct ClassSize(double Units, double RowSquares, double UnitSquares, double Lightest);
}
