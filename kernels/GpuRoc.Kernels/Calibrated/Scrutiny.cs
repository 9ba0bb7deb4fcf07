namespace GpuRoc.Kernels;

/// <summary>
/// Decides whether a method's intervals are likely to cover too rarely on the data in hand: they are, where the calibrated ones
/// reach well beyond them. An analysis warns by this rule, and a simulation counts how often it would.
/// </summary>
/// <param name="Checks">For each method that was asked for, the place of its calibrated counterpart; −1 if it has none.</param>
/// <param name="Judged">For each such method, how many of the first outputs decide for all; 0 if each stands by itself.</param>
/// <param name="Tolerance">The share of a calibrated interval that may lie beyond one limit.</param>

internal readonly record struct Scrutiny(
    IntervalTable Table, Column<int> Checks, Column<int> Judged, int Levels, Side Side, double Tolerance)
{
    /// <summary>The slot with a slot's calibrated intervals; negative if it has none, or is calibrated itself.</summary>
    public int Counterpart<TMemory>(TMemory m, int slot) where TMemory : struct, IMemory =>
        (m[Checks, slot / Levels] * Levels) + (slot % Levels);

    public bool IsJoint<TMemory>(TMemory m, int slot) where TMemory : struct, IMemory => m[Judged, slot / Levels] > 0;

    /// <summary>Whether an interval that has a counterpart is in doubt.</summary>
    public bool Doubts<TMemory>(TMemory m, int dataSet, int slot, int output) where TMemory : struct, IMemory
    {
        int judged = m[Judged, slot / Levels], first = judged > 0 ? 0 : output, count = Math.Max(judged, 1);
        Column<double> asked = Table.Of(dataSet, slot), calibrated = Table.Of(dataSet, Counterpart(m, slot));
        double beyond = 0, length = 0;
        for (output = first; output < first + count; output++)
        {
            if (m[calibrated, Slot.Row(output, Field.Status)] >= (int)Status.TooFew)
            {
                return false;
            }

            if (m[asked, Slot.Row(output, Field.Status)] >= (int)Status.TooFew)
            {
                return true;
            }

            double estimate = m[calibrated, Slot.Row(output, Field.Estimate)];
            double lower = m[calibrated, Slot.Row(output, Field.Lower)], upper = m[calibrated, Slot.Row(output, Field.Upper)];
            double below = m[asked, Slot.Row(output, Field.Lower)] - lower;
            double above = upper - m[asked, Slot.Row(output, Field.Upper)];
            beyond += Math.Max(Math.Max(below, above), 0);
            length += Side == Side.Two ? upper - lower : 2 * (Side == Side.Lower ? estimate - lower : upper - estimate);
        }

        return beyond > (Tolerance * length) + 1e-12;
    }
}
