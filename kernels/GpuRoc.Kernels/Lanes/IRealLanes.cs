namespace GpuRoc.Kernels;

/// <summary>Doubles, one for each replicate in flight. Nothing is fused unasked, so all widths round alike.</summary>
internal interface IRealLanes<TSelf> : IReal<TSelf> where TSelf : struct, IRealLanes<TSelf>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2, …</summary>
    static abstract TSelf Indices { get; }

    /// <summary>C# does not look for conversions in a base interface.</summary>
    static abstract implicit operator TSelf(double value);

    /// <summary>The floor of a number within the range of 32-bit integers.</summary>
    static abstract TSelf Floor(TSelf a);

    /// <summary>2 to a whole power from −1022 to 1023.</summary>
    static abstract TSelf PowerOfTwo(TSelf exponent);

    /// <summary>The binary exponent of a positive number.</summary>
    static abstract TSelf Exponent(TSelf a);

    static abstract bool AnyLess(TSelf a, TSelf b);

    /// <summary>In how many lanes a is less than b.</summary>
    static abstract int LanesLess(TSelf a, TSelf b);

    /// <summary>Adds the lanes to a sum one after another, so that it is rounded alike at every width.</summary>
    static abstract double AddInOrder(double sum, TSelf terms);

    static abstract double First(TSelf a);

    /// <summary>As many integer lanes as fit, from the first or the second half. They must not be negative.</summary>
    static abstract TSelf From<TInt>(TInt counts, bool second) where TInt : struct, IIntLanes<TInt>;

    /// <summary>a × b + c, rounded once.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    /// <summary>
    /// Puts the smaller of two stored words first. A vector compares them as reals, so there they must be those of finite ones
    /// that are not negative.
    /// </summary>
    static abstract void Order(ref long low, ref long high);

    static abstract TSelf Load(ref double first);

    /// <summary>Loads <see cref="Count"/> integers as doubles.</summary>
    static abstract TSelf Load(ref int first);

    static abstract void Store(TSelf value, ref double first);
}
