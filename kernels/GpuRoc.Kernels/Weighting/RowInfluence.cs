namespace GpuRoc.Kernels;

/// <summary>
/// Finds how much each unit moves one series' measure. Leaving out a row changes the terms after it all alike, so one pass gives
/// the jackknife of every row, whatever the measure.
/// </summary>
/// <param name="Smooths">Whether the held class's influence on a point is taken from the curve near it.</param>
internal readonly record struct RowInfluence(UnitDesign Design, Measure Measure, Flag Smooths)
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
        Weights<Real1> totals = list.Evaluate<TMemory, Real1>(m, Design.Once, Measure.Auc).Weights;
        m[facts, (int)Fact.Fewest] = Design.Units;
        for (int index = 0; index < 2; index++)
        {
            ClassSize size = Weigh(m, list, index, spare);
            double total = totals.Class(index).Value, units = total * total / size.UnitSquares;
            m[facts, (int)Fact.Fewest] = Math.Min(m[facts, (int)Fact.Fewest], size.Units);
            m[facts, (int)Fact.Spread] += 1 / units;

            // A slope rests on the few subjects near the point, and has only their degrees of freedom.
            double rows = total * total / size.RowSquares;
            double half = Math.Max(Window * Math.Sqrt(Measure.From * (1 - Measure.From) / rows), 1 / rows);
            bool near = Smooths && Measure.IsPoint && index == Measure.Held;
            double freedom = Math.Max(near ? Math.Min(units - 1, 2 * half * rows) : units - 1, 1);
            m[facts, (int)Fact.Doubt] += 1 / (units * units * freedom);
            Height height = Measure.Height == Height.BestPrecision ? Height.Precision : Measure.Height;
            Measure own = near ? Measure.Around(half) : new(Measure.From, Measure.To, height, Measure.Odds);
            double estimate = With(m, list, own, totals, default, atTop: true);

            // An unseen subject weighs as much as a typical one, and may bring some of its cluster.
            var unseen = Weights<Real1>.Of(index, Math.Sqrt(size.RowSquares * size.UnitSquares) / total);

            // The lightest control at the top would pull down a whole trapezoid, so there the steps' change is taken.
            bool sloped = own.Height == Height.TrapezoidPrecision;
            Measure level = new(own.From, own.To, sloped ? Height.Precision : own.Height, own.Odds);
            double seen = sloped ? With(m, list, level, totals, default, atTop: true) : estimate;
            for (int up = 0; up < 2; up++)
            {
                double change = With(m, list, level, totals, unseen, atTop: up != index) - seen;
                m[facts, (int)Fact.Down + (2 * up) + index] = Math.Max(up == 1 ? change : -change, 0);
            }

            if (near && index == 0)
            {
                AllowForLeaps(m, list, totals, LeapWindow * Math.Sqrt(Measure.From * (1 - Measure.From) / units), facts);
            }

            if (Design.Variance != RowVariance.Reweighted && size.Units > 1)
            {
                LeaveOut(m, list, own, totals, index, Math.Max(size.Lightest, 1e-9 * total), estimate, spare, influences);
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
        var terms = new Terms<Real1>(Measure, totals);
        Weights<Real1> passed = default;
        double recalled = 0, before = 0;
        for (int place = 0; place < list.Length; place++)
        {
            int entry = m[list.Entries, place];
            passed += Weights<Real1>.Of(Entry.Class(entry), m[list.Weights, Entry.Row(entry)]);
            if ((entry & Entry.EndsTie) != 0 && passed.Cases.Value > recalled)
            {
                double level = terms.PrecisionOf(passed).Value, beyond = (recalled / totals.Cases.Value) - Measure.From;
                double leap = recalled > 0 && Math.Abs(beyond) < half ? (beyond < -1e-9 ? before - level : level - before) : 0;
                int fact = (int)Fact.Down + (leap > 0 ? 2 : 0);
                m[facts, fact] = Math.Max(m[facts, fact], LeapShare * Math.Abs(leap));
                (recalled, before) = (passed.Cases.Value, level);
            }
        }
    }

    /// <summary>Adds up one class's weight in each unit.</summary>
    [MethodImpl(AggressiveOptimization)]
    private ClassSize Weigh<TMemory>(TMemory m, RowList list, int index, Column<double> ofUnit) where TMemory : struct, IMemory
    {
        for (int unit = 0; unit < Design.Units; unit++)
        {
            m[ofUnit, unit] = 0;
        }

        double rowSquares = 0, unitSquares = 0, lightest = double.MaxValue, units = 0;
        for (int place = 0; place < list.Length; place++)
        {
            int entry = m[list.Entries, place];
            if (Entry.Class(entry) == index)
            {
                int unit = m[Design.Once.UnitOf, Entry.Row(entry)];
                double weight = m[list.Weights, Entry.Row(entry)], before = m[ofUnit, unit];
                m[ofUnit, unit] = before + weight;
                units += before > 0 ? 0.0 : 1.0;
                rowSquares += weight * weight;
                unitSquares += weight * (before + before + weight);
                lightest = Real1.Min(lightest, weight).Value;
            }
        }

        return new(units, rowSquares, unitSquares, lightest);
    }

    /// <summary>The measure with some more weight beyond one end of the list.</summary>
    private double With<TMemory>(TMemory m, RowList list, Measure measure, Weights<Real1> totals, Weights<Real1> more, bool atTop)
        where TMemory : struct, IMemory
    {
        Weights<Real1> all = totals + more;
        Real1 sum = list.Sum(m, new(0, list.Length), Design.Once, measure, atTop ? more : default, all).Sum;
        return Terms<Real1>.Value(measure, sum + new Terms<Real1>(measure, all).Of(atTop ? default : totals, more), all).Value;
    }

    /// <summary>Takes a step's weight from each tie in turn, and gives each of its rows of the class a like share.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void LeaveOut<TMemory>(
        TMemory m, RowList list, Measure measure, Weights<Real1> totals, int index, double step, double estimate,
        Column<double> ofUnit, Column<double> influences) where TMemory : struct, IMemory
    {
        Weights<Real1> less = Weights<Real1>.Of(index, -step), fewer = totals + less, above = default, tie = default;
        var terms = new Terms<Real1>(measure, fewer);
        Real1 sum = list.Sum(m, new(0, list.Length), Design.Once, measure, less, fewer).Sum;
        double total = totals.Class(index).Value, others = 1 - (1.0 / Design.Units);
        for (int place = 0, start = 0; place < list.Length; place++)
        {
            int entry = m[list.Entries, place];
            tie += Weights<Real1>.Of(Entry.Class(entry), m[list.Weights, Entry.Row(entry)]);
            if ((entry & Entry.EndsTie) == 0)
            {
                continue;
            }

            // The sum holds this tie and all later ones as they are after a row that is left out.
            sum -= terms.Of(above + less, tie);
            double without = Terms<Real1>.Value(measure, sum + terms.Of(above, tie + less), fewer).Value;
            double slope = (estimate - without) * (total - step) / step;
            for (; start <= place; start++)
            {
                int row = Entry.Row(m[list.Entries, start]), unit = m[Design.Once.UnitOf, row];
                if (Entry.Class(m[list.Entries, start]) == index)
                {
                    double rest = Design.Variance == RowVariance.Jackknife ? (total - m[ofUnit, unit]) / others : total;
                    m[influences, unit] += slope * m[list.Weights, row] / Math.Max(rest, 1e-9 * total);
                }
            }

            sum += terms.Of(above, tie);
            (above, tie) = (above + tie, default);
        }
    }

    private void Reweigh<TMemory>(TMemory m, RowList list, Column<double> scales, Column<double> influences)
        where TMemory : struct, IMemory
    {
        double estimate = list.Evaluate<TMemory, Real1>(m, Design.Once, Measure).Sum.Value;
        for (int left = 0, stratum = 0; left < Design.Units; left++)
        {
            stratum += left == m[Design.Starts, stratum + 1] ? 1 : 0;
            int first = m[Design.Starts, stratum], end = m[Design.Starts, stratum + 1];
            for (int unit = 0; unit < Design.Units; unit++)
            {
                m[scales, unit] = unit == left ? 0 : unit >= first && unit < end ? UnitDesign.Inflation(end - first) : 1;
            }

            double without = list.Evaluate<TMemory, Real1>(
                m, new(Design.Once.UnitOf, Design.Once.Counts, scales), Measure).Sum.Value;
            m[influences, left] = Scalar.IsFinite(without) ? (estimate - without) / UnitDesign.Inflation(end - first) : 0;
        }
    }

    private readonly record struct ClassSize(double Units, double RowSquares, double UnitSquares, double Lightest);
}
