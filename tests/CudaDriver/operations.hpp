// What each PTX instruction computes, on the active lanes of a warp.
#pragma once
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

constexpr int WarpSize = 32;
using Mask = uint32_t;
using Register = std::array<uint64_t, WarpSize>;
using Operation = void (*)(Mask, Register&, const Register&, const Register&, const Register&);

template <class T> T as(uint64_t bits) {
    T value;
    std::memcpy(&value, &bits, sizeof value);
    return value;
}

template <class T> uint64_t bitsOf(T value) {
    uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof value);
    return bits;
}

template <class Body> void forEachLane(Mask mask, Body body) {
    for (; mask != 0; mask &= mask - 1) body(__builtin_ctz(mask));
}

// Makes an operation of a formula whose operands have the type T.
template <class T, class Formula> Operation lanewise(Formula) {
    return [](Mask mask, Register& out, const Register& a, const Register& b, const Register& c) {
        forEachLane(mask, [&](int lane) { out[lane] = bitsOf(Formula{}(as<T>(a[lane]), as<T>(b[lane]), as<T>(c[lane]))); });
    };
}

// Calls the visitor with a value of the type that a suffix such as "s32" names.
template <class Visitor> Operation withType(const std::string& type, Visitor visit) {
    if (type == "f64") return visit(double{});
    if (type == "s32") return visit(int32_t{});
    if (type == "s64") return visit(int64_t{});
    if (type == "u64" || type == "b64") return visit(uint64_t{});
    if (type == "u32" || type == "b32" || type == "pred") return visit(uint32_t{});
    throw std::runtime_error("unknown type " + type);
}

template <class T> Operation comparison(std::string test, bool orThird) {
    // A real's test that ends in "u" also passes when either is NaN.
    bool unordered = test.size() == 3;
    test = test.substr(0, 2);
    if (orThird) return test == "ge" ? lanewise<T>([](T a, T b, T c) { return a >= b || c != 0; }) : nullptr;
    if (test == "eq") return unordered ? nullptr : lanewise<T>([](T a, T b, T) { return a == b; });
    if (test == "ne" && (unordered || std::is_integral_v<T>)) return lanewise<T>([](T a, T b, T) { return a != b; });
    if (test == "ne") return lanewise<T>([](T a, T b, T) { return a < b || a > b; });
    if (unordered) {
        if (test == "lt") return lanewise<T>([](T a, T b, T) { return !(a >= b); });
        if (test == "le") return lanewise<T>([](T a, T b, T) { return !(a > b); });
        if (test == "gt") return lanewise<T>([](T a, T b, T) { return !(a <= b); });
        return test == "ge" ? lanewise<T>([](T a, T b, T) { return !(a < b); }) : nullptr;
    }
    if (test == "lt" || test == "lo") return lanewise<T>([](T a, T b, T) { return a < b; });
    if (test == "le" || test == "ls") return lanewise<T>([](T a, T b, T) { return a <= b; });
    if (test == "gt" || test == "hi") return lanewise<T>([](T a, T b, T) { return a > b; });
    return test == "ge" || test == "hs" ? lanewise<T>([](T a, T b, T) { return a >= b; }) : nullptr;
}

// A real that does not fit an integer saturates.
template <class To, class From> To converted(From value) {
    if constexpr (std::is_integral_v<To> && !std::is_integral_v<From>) {
        using Range = std::numeric_limits<To>;
        if (!(value > From(Range::min()))) return Range::min();
        if (value >= From(Range::max())) return Range::max();
    }
    return To(value);
}

inline Operation realArithmetic(const std::string& name) {
    using T = double;
    if (name == "div") return lanewise<T>([](T a, T b, T) { return a / b; });
    if (name == "rcp") return lanewise<T>([](T a, T, T) { return 1 / a; });
    if (name == "sqrt") return lanewise<T>([](T a, T, T) { return std::sqrt(a); });
    if (name == "abs") return lanewise<T>([](T a, T, T) { return std::fabs(a); });
    if (name == "min") return lanewise<T>([](T a, T b, T) { return std::fmin(a, b); });
    if (name == "max") return lanewise<T>([](T a, T b, T) { return std::fmax(a, b); });
    return name == "fma" ? lanewise<T>([](T a, T b, T c) { return std::fma(a, b, c); }) : nullptr;
}

template <class T> Operation wholeArithmetic(const std::string& name) {
    constexpr uint32_t Width = 8 * sizeof(T);
    if (name == "mad") return lanewise<T>([](T a, T b, T c) { return T(a * b + c); });
    if (name == "div") return lanewise<T>([](T a, T b, T) { return b == 0 ? T(-1) : T(a / b); });
    if (name == "rem") return lanewise<T>([](T a, T b, T) { return b == 0 ? T(-1) : T(a % b); });
    if (name == "abs") return lanewise<T>([](T a, T, T) { return a > 0 ? a : T(-a); });
    if (name == "min") return lanewise<T>([](T a, T b, T) { return std::min(a, b); });
    if (name == "max") return lanewise<T>([](T a, T b, T) { return std::max(a, b); });
    if (name == "and") return lanewise<T>([](T a, T b, T) { return T(a & b); });
    if (name == "or") return lanewise<T>([](T a, T b, T) { return T(a | b); });
    if (name == "xor") return lanewise<T>([](T a, T b, T) { return T(a ^ b); });
    if (name == "not") return lanewise<T>([](T a, T, T) { return T(~a); });

    // Unlike x86, a card does not wrap a shift that is too long.
    if (name == "shl") return lanewise<T>([](T a, T b, T) { return uint32_t(b) < Width ? T(a << uint32_t(b)) : T(0); });
    if (name != "shr") return nullptr;
    return lanewise<T>([](T a, T b, T) { return T(uint32_t(b) < Width ? a >> uint32_t(b) : a >> (Width - 1) >> 1); });
}

// The operation of an opcode that is split at its dots; null if it is unknown.
inline Operation operationOf(const std::vector<std::string>& opcode) {
    const std::string &name = opcode.front(), &type = opcode.back();
    if (name == "mov" || name == "cvta") return lanewise<uint64_t>([](uint64_t a, uint64_t, uint64_t) { return a; });
    if (name == "selp") return lanewise<uint64_t>([](uint64_t a, uint64_t b, uint64_t c) { return c != 0 ? a : b; });
    if (name == "not" && type == "pred") return lanewise<uint64_t>([](uint64_t a, uint64_t, uint64_t) { return a == 0; });
    return withType(type, [&]<class T>(T) -> Operation {
        if (name == "setp") return comparison<T>(opcode[1], opcode.size() > 3 && opcode[2] == "or");
        if (name == "cvt") {
            return withType(opcode[opcode.size() - 2], []<class To>(To) {
                return lanewise<T>([](T a, T, T) { return converted<To>(a); });
            });
        }
        if (opcode[1] == "wide") return lanewise<T>([](T a, T b, T) { return int64_t(a) * int64_t(b); });
        if (opcode[1] == "hi" || opcode[1] == "approx") return nullptr;
        if (name == "add") return lanewise<T>([](T a, T b, T) { return T(a + b); });
        if (name == "sub") return lanewise<T>([](T a, T b, T) { return T(a - b); });
        if (name == "mul") return lanewise<T>([](T a, T b, T) { return T(a * b); });
        if (name == "neg") return lanewise<T>([](T a, T, T) { return T(-a); });
        if constexpr (std::is_integral_v<T>) return wholeArithmetic<T>(name);
        return realArithmetic(name);
    });
}
