using System.Globalization;
using System.Text;
using System.Xml;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Walks forwards through one XML part of a workbook, starting at its root element.</summary>
/// <remarks>Namespaces are ignored, since they are all that tells most Strict elements from the usual ones.</remarks>
internal sealed class XmlPart : IDisposable
{
    private const int DeepestNesting = 100;

    private readonly XmlReader xml;
    private readonly CancellationToken cancellation;

    public XmlPart(Stream content, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        xml = XmlReader.Create(
            content, new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, CloseInput = true });
        xml.MoveToContent();
    }

    /// <summary>An attribute of the current element.</summary>
    public string? this[string name] => xml.GetAttribute(name);

    /// <summary>The relationship that the current element names in r:id.</summary>
    public string? RelationshipId()
    {
        string? id = null;
        while (xml.MoveToNextAttribute())
        {
            id = xml.LocalName == "id" ? xml.Value : id;
        }

        xml.MoveToElement();
        return id;
    }

    /// <summary>Excel writes 1, and LibreOffice writes true.</summary>
    public bool IsTrue(string name) => this[name]?.Trim() is "1" or "true" or "True" or "TRUE";

    public int? Integer(string name) =>
        int.TryParse(this[name], NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) ? value : null;

    /// <summary>Stops at each child of the current element, and gives its name. The caller may read into it.</summary>
    public IEnumerable<string> Children()
    {
        int depth = xml.Depth;
        for (bool hasContent = !xml.IsEmptyElement; hasContent && NextWithin(depth);)
        {
            if (xml.NodeType != XmlNodeType.Element || xml.Depth != depth + 1)
            {
                continue;
            }

            if (xml.LocalName != "AlternateContent")
            {
                yield return xml.LocalName;
                continue;
            }

            // Some programs wrap a font or style in a choice of their own and a standard fallback.
            foreach (string name in Children().Where(choice => choice == "Fallback").SelectMany(_ => Children()))
            {
                yield return name;
            }
        }
    }

    /// <summary>The text inside the current element.</summary>
    public string Text()
    {
        int depth = xml.Depth;
        string first = "";
        StringBuilder? joined = null;
        for (bool hasContent = !xml.IsEmptyElement; hasContent && NextWithin(depth);)
        {
            if (xml.NodeType is XmlNodeType.Comment or XmlNodeType.ProcessingInstruction)
            {
                continue;
            }

            if (first.Length == 0)
            {
                first = xml.Value;
            }
            else
            {
                (joined ??= new(first)).Append(xml.Value);
            }
        }

        return joined?.ToString() ?? first;
    }

    public void Dispose() => xml.Dispose();

    private bool NextWithin(int depth)
    {
        cancellation.ThrowIfCancellationRequested();
        return xml.Depth <= DeepestNesting
            ? xml.Read() && xml.Depth > depth
            : throw new InvalidDataException("Its XML is nested too deeply.");
    }
}
