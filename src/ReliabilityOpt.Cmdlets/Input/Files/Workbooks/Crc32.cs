namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The checksum of zip archives.</summary>
internal static class Crc32
{
    private const uint Polynomial = 0xEDB88320;

    private static readonly uint[] Remainders = [.. Enumerable.Range(0, 256).Select(value => Remainder((uint)value))];

    /// <param name="checksum">That of the bytes before these; 0 at the start.</param>
    public static uint Append(uint checksum, byte[] bytes, int count)
    {
        uint remainder = ~checksum;
        for (int at = 0; at < count; at++)
        {
            remainder = Remainders[(byte)(remainder ^ bytes[at])] ^ (remainder >> 8);
        }

        return ~remainder;
    }

    private static uint Remainder(uint value)
    {
        for (int bit = 0; bit < 8; bit++)
        {
            value = (value >> 1) ^ ((value & 1) * Polynomial);
        }

        return value;
    }
}
