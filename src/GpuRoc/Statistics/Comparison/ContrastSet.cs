using MathNet.Numerics.LinearAlgebra;

namespace GpuRoc;

/// <summary>The contrasts of a comparison, with the names of the intervals that they give.</summary>
/// <param name="Markers">The number of markers or groups.</param>
/// <param name="Families">The number of families; see <see cref="Contrasts"/>.</param>
/// <param name="Rows">The terms of each contrast.</param>
/// <param name="Names">The name of each interval.</param>
/// <param name="Side">The side on which each family's error rate is spent.</param>
internal sealed record ContrastSet(int Markers, int Families, IReadOnlyList<Term[]> Rows, IReadOnlyList<string> Names, Side Side)
{
    public int FamilySize => Rows.Count / Families;

    public static ContrastSet Of(Comparison comparison, IReadOnlyList<string> names, Side side)
    {
        int count = names.Count;
        Term[] Minus(int a, int b) => [new(a, 1), new(b, -1)];
        IEnumerable<int> all = Enumerable.Range(0, count);
        IEnumerable<Term[]> Against(int b) => all.Where(a => a != b).Select(a => Minus(a, b));
        if (comparison.Contrasts == ContrastFamily.Best)
        {
            string[] againstBest = [.. names.Select(name => $"{name} - best other")];
            return new(count, count, [.. all.SelectMany(Against)], againstBest, Side.Lower);
        }

        Term[][] rows = comparison.Contrasts switch
        {
            ContrastFamily.Pairwise => [.. from a in all from b in all where a < b select Minus(a, b)],
            ContrastFamily.Reference => [.. Against(names.ToList().IndexOf(comparison.Reference!))],
            _ => [.. comparison.Weights.Select(TermsOf)],
        };
        return new(count, 1, rows, [.. rows.Select(terms => NameOf(terms, names))], side);
    }

    /// <summary>Each of some values by itself.</summary>
    public static ContrastSet Each(int count, Side side) =>
        new(count, 1, [.. Enumerable.Range(0, count).Select(a => new Term[] { new(a, 1) })], [], side);

    /// <summary>An orthonormal basis, in columns, of the space that the contrasts span.</summary>
    public Matrix<double> Basis()
    {
        Matrix<double> gram = Matrix<double>.Build.Dense(Markers, Markers);
        foreach (Term[] terms in Rows)
        {
            double size = terms.Sum(term => term.Weight * term.Weight);
            Array.ForEach(terms, a => Array.ForEach(terms, b => gram[a.Marker, b.Marker] += a.Weight * b.Weight / size));
        }

        var eigen = gram.Evd(Symmetricity.Symmetric);
        IEnumerable<int> spanning = Enumerable.Range(0, Markers).Where(column => eigen.EigenValues[column].Real > 1e-11);
        return Matrix<double>.Build.DenseOfColumnVectors(spanning.Select(eigen.EigenVectors.Column));
    }

    public Contrasts In(Layout layout)
    {
        int[] starts = new int[Rows.Count + 1];
        for (int row = 0; row < Rows.Count; row++)
        {
            starts[row + 1] = starts[row] + Rows[row].Length;
        }

        Term[] terms = [.. Rows.SelectMany(row => row)];
        Column<int> markers = layout.Constant<int>(Array.ConvertAll(terms, term => term.Marker));
        Column<int> firstTerms = layout.Constant<int>(starts);
        Column<double> weights = layout.Constant<double>(Array.ConvertAll(terms, term => term.Weight));
        return new(Families, FamilySize, firstTerms, markers, weights, Side);
    }

    private static Term[] TermsOf(IReadOnlyList<double> weights) =>
        [.. weights.Select((weight, a) => new Term(a, weight)).Where(term => term.Weight != 0)];

    /// <summary>A contrast as a formula, such as "a - 0.5*b - 0.5*c".</summary>
    private static string NameOf(Term[] terms, IReadOnlyList<string> names) => string.Concat(terms.Select((term, i) =>
    {
        (string minus, string plus) = i == 0 ? ("-", "") : (" - ", " + ");
        string factor = Math.Abs(term.Weight) == 1 ? "" : Text.Of($"{Math.Abs(term.Weight)}*");
        return (term.Weight < 0 ? minus : plus) + factor + names[term.Marker];
    }));
}

internal sealed record Term(int Marker, double Weight);
