using System.IO.Compression;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The zip archive of an .xlsx file: its parts, and the relationships that link them.</summary>
internal sealed class XlsxPackage : IDisposable
{
    private readonly ZipArchive archive;
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly CancellationToken cancellation;

    /// <summary>Refuses a file that unpacks to more than the limit, whatever sizes it states.</summary>
    public XlsxPackage(byte[] bytes, SolveContext context)
    {
        archive = new(new MemoryStream(bytes), ZipArchiveMode.Read);
        cancellation = context.Cancellation;
        long stated = 0, unpacked = 0;
        foreach (var entry in archive.Entries)
        {
            TableLimits.CheckBytes(Math.Max(entry.Length, stated += entry.Length), "unpacks to");
            parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;
        }

        var buffer = new byte[1 << 16];
        foreach (var entry in archive.Entries)
        {
            using var content = entry.Open();
            uint checksum = 0;
            for (int read; (read = content.Read(buffer, 0, buffer.Length)) > 0;)
            {
                cancellation.ThrowIfCancellationRequested();
                TableLimits.CheckBytes(unpacked += read, "unpacks to");
                checksum = Crc32.Append(checksum, buffer, read);
            }

#if NET
            // ZipArchive does not compare them, and a damaged byte may unpack to another digit.
            if (checksum != entry.Crc32)
            {
                throw new InvalidDataException($"{Cell.Quote(entry.FullName)} fails its checksum.");
            }
#endif
        }
    }

    public static bool Is(byte[] bytes) => bytes is [0x50, 0x4B, 3, 4, ..];

    public bool Has(string part) => parts.ContainsKey(part);

    public XmlPart Open(string part) => parts.TryGetValue(part, out var entry)
        ? new(entry.Open(), cancellation)
        : throw new InvalidDataException($"It has no part {Cell.Quote(part)}.");

    /// <summary>The parts that a part links to. The kind is the last word of the type, alike in Strict files.</summary>
    /// <param name="part">Empty for the package itself.</param>
    public List<(string Id, string Kind, string Part)> Relationships(string part)
    {
        string folder = part[..(part.LastIndexOf('/') + 1)];
        string list = $"{folder}_rels/{part[folder.Length..]}.rels";
        if (!Has(list))
        {
            return [];
        }

        using var xml = Open(list);
        return [.. xml.Children().Select(_ =>
            (xml["Id"] ?? "", (xml["Type"] ?? "").Split('/')[^1], Resolve(folder, xml["Target"] ?? "")))];
    }

    public void Dispose() => archive.Dispose();

    private static string Resolve(string folder, string target)
    {
        target = target.Replace('\\', '/');
        var steps = new List<string>();
        foreach (string step in (target.StartsWith('/') ? target : folder + target).Split('/'))
        {
            if (step == ".." && steps.Count > 0)
            {
                steps.RemoveAt(steps.Count - 1);
            }
            else if (step is not ("" or "."))
            {
                steps.Add(step);
            }
        }

        return string.Join("/", steps);
    }
}
