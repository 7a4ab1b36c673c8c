using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Design;

/// <summary>A hash of a part's data that is the same in every process, and a linear-time sort on such hashes.</summary>
internal static class Fingerprint
{
    private const int LongestInsertion = 16;

    public static ulong Of(Part part, FixedPointAmount[] usage, int first, int count)
    {
        ulong print = Stir(Stir(Bits(part.Unit.Fails), Bits(part.Unit.Works)), part.Model.Signature + OfTiers(part));
        ulong counts = ((ulong)part.LeastUnits << 24) + ((ulong)(part.MaxUnits ?? 0) << 2);
        print = Stir(print, ((ulong)part.Required << 44) + counts);
        for (int cell = first; cell < first + count; cell++)
        {
            print = Stir(print, usage[cell].Low + (ulong)usage[cell].High);
        }

        return Stir(print, 0);
    }

    /// <summary>0 for a part with no tiers.</summary>
    public static ulong OfTiers(Part part) => part.Tiers.Length == 0 ? 0 : part.Tiers
        .SelectMany(tier => tier.Usage.Append(tier.Cost).Append(tier.UpTo))
        .Aggregate(1UL, (print, amount) => Stir(print, Bits(Amounts.ToDouble(amount))));

    /// <summary>The indexes of the prints, from the smallest print to the largest.</summary>
    public static int[] Order(ulong[] prints)
    {
        var ends = new int[prints.Length + 1];
        foreach (ulong print in prints)
        {
            ends[Bucket(print, prints.Length) + 1]++;
        }

        for (int bucket = 1; bucket < ends.Length; bucket++)
        {
            ends[bucket] += ends[bucket - 1];
        }

        var order = new int[prints.Length];
        for (int index = 0; index < prints.Length; index++)
        {
            order[ends[Bucket(prints[index], prints.Length)]++] = index;
        }

        for (int next = 1; next < order.Length; next++)
        {
            int index = order[next];
            int place = next;
            for (; place > 0 && prints[order[place - 1]] > prints[index]; place--)
            {
                order[place] = order[place - 1];
            }

            order[place] = index;
            if (next - place > LongestInsertion)
            {
                // Many copies of several stages share a bucket, where insertion would take quadratic time.
                Array.Sort(Array.ConvertAll(order, stage => prints[stage]), order);
                break;
            }
        }

        return order;
    }

    private static int Bucket(ulong print, int buckets) => (int)(((print >> 32) * (ulong)buckets) >> 32);

    private static ulong Bits(double value) => (ulong)BitConverter.DoubleToInt64Bits(value);

    private static ulong Stir(ulong print, ulong value)
    {
        print = (print ^ (print >> 29)) * 0x9E3779B97F4A7C15;
        return (print ^ (print >> 32)) + value;
    }
}
