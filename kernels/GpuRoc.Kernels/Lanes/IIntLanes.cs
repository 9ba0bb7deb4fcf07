namespace GpuRoc.Kernels;

/// <summary>32-bit integers, one for each replicate in flight. Arithmetic wraps; comparisons are signed.</summary>
internal interface IIntLanes<TSelf> where TSelf : struct, IIntLanes<TSelf>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2, …</summary>
    static abstract TSelf Indices { get; }

    static abstract implicit operator TSelf(int value);

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator |(TSelf a, TSelf b);

    static abstract TSelf operator ^(TSelf a, TSelf b);

    static abstract TSelf operator <<(TSelf a, int bits);

    static abstract TSelf operator >>>(TSelf a, int bits);

    /// <summary>One instruction with AVX-512, which the JIT does not find by itself.</summary>
    static abstract TSelf Xor(TSelf a, TSelf b, TSelf c);

    static abstract TSelf RotateLeft(TSelf a, [System.Diagnostics.CodeAnalysis.ConstantExpected] byte bits);

    /// <summary>The upper half of the unsigned product. All lanes of <paramref name="b"/> must be equal.</summary>
    static abstract TSelf MultiplyHigh(TSelf a, TSelf b);

    /// <summary>2 to a power from 0 to 30.</summary>
    static abstract TSelf PowerOfTwo(TSelf exponent);

    static abstract TSelf IfLess(TSelf a, TSelf b, TSelf then, TSelf otherwise);

    /// <summary><paramref name="count"/>, plus 1 where a is less than b.</summary>
    static abstract TSelf CountLess(TSelf count, TSelf a, TSelf b);

    static abstract bool AnyLess(TSelf a, TSelf b);

    static abstract bool AnySet(TSelf a, TSelf bits);

    static abstract int At(TSelf a, int lane);

    static abstract TSelf Load(ref int first);

    static abstract void Store(TSelf value, ref int first);

    /// <summary>Adds the products of numbers that are not negative to 64-bit sums.</summary>
    static abstract WideSum<TSelf> MultiplyAdd(WideSum<TSelf> sum, TSelf a, TSelf b);

    static abstract void Store(WideSum<TSelf> sum, ref long first);

    /// <summary>Each lane's own row of a column whose rows are neighbours.</summary>
    static abstract TSelf Gather<TMemory>(TMemory m, Column<int> table, TSelf rows) where TMemory : struct, IMemory;

    /// <summary>The same for the low five bits of each lane, since 32 rows fit in registers.</summary>
    static abstract TSelf Gather32<TMemory>(TMemory m, Column<int> table, TSelf bits) where TMemory : struct, IMemory;

    /// <summary>A draw from an alias table of 16 columns in each half of each lane. See <see cref="HalfTable"/>.</summary>
    static abstract TSelf ChooseHalves<TMemory>(TMemory m, Column<int> table, TSelf bits) where TMemory : struct, IMemory;
}
