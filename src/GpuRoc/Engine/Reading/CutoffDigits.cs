using System.Globalization;

namespace GpuRoc;

/// <summary>A rounded cut-off can be another test: 0.99999997 printed as 1 calls nobody positive.</summary>
internal static class CutoffDigits
{
    private const int Exact = 17;

    /// <summary>The fewest digits that keep the row's cut-off among the same scores, and its limits near theirs.</summary>
    public static int For(RocInterval row, DataSet data)
    {
        (double? lower, double? upper) =
            row.Quantity == Quantity.Cutoff ? (row.Lower, row.Upper) : (row.CutoffLower, row.CutoffUpper);
        int digits = RocInterval.FewestDigits;
        bool Holds(double? value, bool exactly) => value is not { } score || !double.IsFinite(score) || (data.Scores is []
            ? Rounded(score, digits) == score
            : Array.TrueForAll(data.Scores[0], sorted => Keeps(sorted.Keys, data.Shape.Sign * score, digits, exactly)));
        while (digits < Exact && !(Holds(row.Cutoff, true) && Holds(lower, false) && Holds(upper, false)))
        {
            digits++;
        }

        return digits;
    }

    public static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>A limit is a score itself, so it need only stay between that score's neighbours.</summary>
    private static bool Keeps(long[] keys, double score, int digits, bool exactly)
    {
        (long key, long shown) = (Key.Of(score), Key.Of(Rounded(score, digits)));
        int Below(long limit) => SortedScores.CountBelow(keys, limit);
        return exactly || shown < key ? Below(shown) == Below(key) : Below(shown + 1) == Below(key + 1);
    }
}
