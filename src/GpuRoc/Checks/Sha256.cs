using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace GpuRoc;

/// <summary>
/// SHA-256 (FIPS 180-4). On Linux, .NET's own needs OpenSSL and aborts the process without it, as on many small containers. This
/// slower one then takes its place.
/// </summary>
internal sealed class Sha256 : SHA256
{
    private const int Block = 64;

    private static readonly bool SystemHasOne = !OperatingSystem.IsLinux()
        || NativeLibrary.TryLoad("libssl.so.3", out _) || NativeLibrary.TryLoad("libssl.so.1.1", out _);

    private readonly int[] primes =
        [.. Enumerable.Range(2, 310).Where(n => Enumerable.Range(2, n - 2).All(divisor => n % divisor > 0))];

    private readonly uint[] rounds, state = new uint[8];
    private readonly byte[] pending = new byte[Block];
    private long length;

    public Sha256()
    {
        rounds = Array.ConvertAll(primes, prime => Fraction(Math.Cbrt(prime)));
        Initialize();
    }

    public static byte[] Of(ReadOnlySpan<byte> bytes)
    {
        using Sha256? managed = SystemHasOne ? null : new();
        return managed?.ComputeHash(bytes.ToArray()) ?? HashData(bytes);
    }

    /// <summary>The hash of whatever is written to a stream.</summary>
    public static byte[] Of(Action<Stream> write)
    {
        using HashAlgorithm hash = SystemHasOne ? Create() : new Sha256();
        using (var stream = new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))
        {
            write(stream);
        }

        return hash.Hash!;
    }

    public override void Initialize()
    {
        length = 0;
        Array.ConvertAll(primes[..8], prime => Fraction(Math.Sqrt(prime))).CopyTo(state, 0);
    }

    protected override void HashCore(byte[] array, int ibStart, int cbSize)
    {
        for (ReadOnlySpan<byte> rest = array.AsSpan(ibStart, cbSize); !rest.IsEmpty;)
        {
            int held = (int)(length % Block), taken = Math.Min(Block - held, rest.Length);
            rest[..taken].CopyTo(pending.AsSpan(held));
            rest = rest[taken..];
            if ((length += taken) % Block == 0)
            {
                Compress();
            }
        }
    }

    protected override byte[] HashFinal()
    {
        byte[] padding = new byte[9 + ((55 - length) & (Block - 1))];
        padding[0] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(padding.AsSpan(^8), 8 * length);
        HashCore(padding, 0, padding.Length);
        return [.. state.SelectMany(word => new[] { (byte)(word >> 24), (byte)(word >> 16), (byte)(word >> 8), (byte)word })];
    }

    private static uint Fraction(double root) => (uint)Math.ScaleB(root % 1, 32);

    private static uint Mix(uint word, int first, int second) =>
        BitOperations.RotateRight(word, first) ^ BitOperations.RotateRight(word, second);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compress()
    {
        Span<uint> w = stackalloc uint[Block];
        (uint a, uint b, uint c, uint d) = (state[0], state[1], state[2], state[3]);
        (uint e, uint f, uint g, uint h) = (state[4], state[5], state[6], state[7]);
        for (int i = 0; i < w.Length; i++)
        {
            w[i] = i < 16 ? BinaryPrimitives.ReadUInt32BigEndian(pending.AsSpan(4 * i))
                : w[i - 16] + (Mix(w[i - 15], 7, 18) ^ (w[i - 15] >> 3)) + w[i - 7] + (Mix(w[i - 2], 17, 19) ^ (w[i - 2] >> 10));
            uint first = h + (Mix(e, 6, 11) ^ BitOperations.RotateRight(e, 25)) + ((e & f) ^ (~e & g)) + rounds[i] + w[i];
            uint second = (Mix(a, 2, 13) ^ BitOperations.RotateRight(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
            (h, g, f, e, d, c, b, a) = (g, f, e, d + first, c, b, a, first + second);
        }

        ReadOnlySpan<uint> sums = [a, b, c, d, e, f, g, h];
        for (int i = 0; i < sums.Length; i++)
        {
            state[i] += sums[i];
        }
    }
}
