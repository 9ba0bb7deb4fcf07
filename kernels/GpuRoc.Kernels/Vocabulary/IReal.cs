namespace GpuRoc;

/// <summary>
/// The numbers that a kernel works with: one double in a GPU's thread, and on a CPU a vector with one for each resample in
/// flight.
/// </summary>
public interface IReal<T> where T : struct, IReal<T>
{
    /// <summary>The same number in every resample.</summary>
    static abstract implicit operator T(double value);

    /// <summary>The sum.</summary>
    static abstract T operator +(T a, T b);

    /// <summary>The difference.</summary>
    static abstract T operator -(T a, T b);

    /// <summary>The product.</summary>
    static abstract T operator *(T a, T b);

    /// <summary>The quotient.</summary>
    static abstract T operator /(T a, T b);

    /// <summary>The square root.</summary>
    static abstract T Sqrt(T a);

    /// <summary>The exponential, which is the same on every device.</summary>
    static abstract T Exp(T a);

    /// <summary>The natural logarithm of a positive number, likewise.</summary>
    static abstract T Log(T a);

    /// <summary>The smaller.</summary>
    static abstract T Min(T a, T b);

    /// <summary>The larger.</summary>
    static abstract T Max(T a, T b);

    /// <summary>A choice that each resample makes for itself, in place of a branch.</summary>
    static abstract T IfLess(T a, T b, T less, T otherwise);
}
