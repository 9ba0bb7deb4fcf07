namespace GpuRoc.Kernels;

/// <summary>
/// Special functions as polynomials over lanes. ILGPU's own become CORDIC on CUDA, which is slow and loses digits near 1.
/// Those that intervals rest on fuse no products, so that a stored job gives its release's limits to the last digit.
/// </summary>
internal static class Functions<TReal> where TReal : struct, IRealLanes<TReal>
{
    // ln 2 in two parts; the first has 32 bits, so that its multiples are exact.
    private const double Ln2High = 0.6931471803691238;
    private const double Ln2Low = 1.9082149292705877e-10;
    private const double Root2 = 1.4142135623730951;

    /// <summary>eˣ, with x held within ±700.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static TReal Exp(TReal x)
    {
        x = TReal.Min(TReal.Max(x, -700), 700);
        TReal k = TReal.Floor((x * 1.4426950408889634) + 0.5);
        TReal r = x - (k * Ln2High) - (k * Ln2Low);
        TReal r2 = r * r, r4 = r2 * r2;

        // The Taylor series to r¹³, in blocks of four terms that do not wait for each other.
        TReal p = (r * (1 / 6227020800.0)) + (1 / 479001600.0);
        p = (p * r4) + Cubic(r, r2, 1 / 40320.0, 1 / 362880.0, 1 / 3628800.0, 1 / 39916800.0);
        p = (p * r4) + Cubic(r, r2, 1 / 24.0, 1 / 120.0, 1 / 720.0, 1 / 5040.0);
        p = (p * r4) + Cubic(r, r2, 1, 1, 1 / 2.0, 1 / 6.0);
        return p * TReal.PowerOfTwo(k);
    }

    /// <summary>The logarithm, with x held between 1e-300 and 1e300.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static TReal Log(TReal x) => Log(x, fused: false);

    /// <summary>The same for a hot loop, which may fuse, and whose values a call would push out of a CPU's registers.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TReal Log(TReal x, bool fused)
    {
        x = TReal.Min(TReal.Max(x, 1e-300), 1e300);
        TReal k = TReal.Exponent(x * Root2);
        TReal fraction = x * TReal.PowerOfTwo(0 - k);

        // log f = 2 atanh s, and |s| is below 0.172.
        TReal s = (fraction - 1) / (fraction + 1);
        TReal t = s * s, t2 = t * t, t4 = t2 * t2;
        TReal p = Term(t, 2 / 21.0, 2 / 19.0, fused);
        p = Term(p, t4, Cubic(t, t2, 2 / 11.0, 2 / 13.0, 2 / 15.0, 2 / 17.0, fused), fused);
        p = Term(p, t4, Cubic(t, t2, 2 / 3.0, 2 / 5.0, 2 / 7.0, 2 / 9.0, fused), fused);
        return Term(k, Ln2High, Term(s, 2, Term(s * t, p, k * Ln2Low, fused), fused), fused);
    }

    /// <summary>The sine of an angle within ±π/4, by its Taylor series to x¹⁵.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TReal SmallSine(TReal x)
    {
        TReal t = x * x, t2 = t * t;
        TReal p = Cubic(t, t2, 1 / 362880.0, -1 / 39916800.0, 1 / 6227020800.0, -1 / 1307674368000.0, fused: true);
        return x * TReal.MultiplyAdd(p, t2 * t2, Cubic(t, t2, 1, -1 / 6.0, 1 / 120.0, -1 / 5040.0, fused: true));
    }

    /// <summary>1 − Φ(z), with a small relative error far into the upper tail.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static TReal NormalTail(TReal z)
    {
        TReal x = TReal.Min(TReal.Max(z, 0 - z), 37);
        TReal gauss = Exp(x * x * -0.5);

        // A Chebyshev fit of degree 21 to exp(x²/2)(1 − Φ(x))/t, in s = 2t − 1 from −0.82 to 1.
        TReal t = 4 / (x + 4);
        TReal s = t + t - 1, s2 = s * s, s4 = s2 * s2;
        TReal p = (s * -5.277312792866027e-10) + 2.890749493186339e-09;
        p = (p * s4)
            + Cubic(s, s2, 6.615978979879574e-08, 3.584335306466121e-08, -1.8710865880730205e-08, -1.8469027882951767e-09);
        p = (p * s4)
            + Cubic(s, s2, 1.7910055071280622e-07, 1.4785142176555249e-06, -1.5680116739838694e-07, -2.5263829790524516e-07);
        p = (p * s4) + Cubic(s, s2, 3.333608915850936e-05, 5.777362065177786e-05, -4.770918060319838e-07, -8.785644296052543e-06);
        p = (p * s4) + Cubic(s, s2, 0.015099143722840297, 0.0018850472406463324, -0.0008699230934816021, -0.00040770459981863535);
        p = (p * s4) + Cubic(s, s2, 0.18882128260393788, 0.1519741604929727, 0.09678435018555114, 0.04663046448994822);
        TReal tail = gauss * t * p;
        return TReal.IfLess(z, 0, 1 - tail, tail);
    }

    /// <summary>1 − Φ(z) to within 4e-15, which near the centre takes a third of the work.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TReal NormalShare(TReal z)
    {
        // A Chebyshev fit of degree 15 to (Φ(z) − ½)/z, in z² from 0 to 9.
        TReal square = z * z, s = TReal.MultiplyAdd(square, 2 / 9.0, -1), s2 = s * s, s4 = s2 * s2;
        TReal p = Cubic(
            s, s2, 7.054186876298252e-08, -1.1160401734313461e-08, 1.7800751109757766e-09, -2.4636610212782203e-10, fused: true);
        p = TReal.MultiplyAdd(p, s4, Cubic(
            s, s2, 5.236827044167901e-05, -1.1403733624706315e-05, 2.2713034800079304e-06, -4.1651642743346327e-07, fused: true));
        p = TReal.MultiplyAdd(p, s4, Cubic(
            s, s2, 0.008021489508216828, -0.0027291340792153303, 0.0008178788309090926, -0.00021822865394669646, fused: true));
        p = TReal.MultiplyAdd(p, s4, Cubic(
            s, s2, 0.2277131668039707, -0.09283247990235838, 0.04597224348981484, -0.020571115580314246, fused: true));
        TReal central = 0.5 - (z * p);
        return TReal.AnyLess(9, square) ? TReal.IfLess(9, square, NormalTail(z), central) : central;
    }

    [MethodImpl(AggressiveInlining)]
    private static TReal Cubic(TReal x, TReal square, double c0, double c1, double c2, double c3, bool fused = false) =>
        Term(Term(x, c3, c2, fused), square, Term(x, c1, c0, fused), fused);

    [MethodImpl(AggressiveInlining)]
    private static TReal Term(TReal a, TReal b, TReal c, bool fused) => fused ? TReal.MultiplyAdd(a, b, c) : (a * b) + c;
}
