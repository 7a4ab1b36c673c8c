using System.Text;
using System.Xml;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads the XML of an Open-PSA file, to any depth. It skips a DTD, and opens nothing else.</summary>
internal static class PsaFile
{
    private const int MostElements = 5 * Limits.Rows;

#if NET
    static PsaFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
#endif

    public static PsaElement Read(string path, CancellationToken cancellation)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            TableLimits.CheckBytes(file.CanSeek ? file.Length : 0, "has");
            return Read(file, Path.GetFileName(path), cancellation);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw ProblemException.InvalidInput($"'{path}' can't be read: {error.Message}");
        }
    }

    /// <returns>The root element.</returns>
    public static PsaElement Read(Stream content, string file, CancellationToken cancellation)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreWhitespace = true,
            MaxCharactersInDocument = Limits.FileBytes,
        };
        try
        {
            using var xml = XmlReader.Create(content, settings);
            return ReadElements(xml, file, cancellation);
        }
        catch (Exception error) when (error is XmlException or ArgumentException)
        {
            throw ProblemException.InvalidInput($"'{file}' can't be read as Open-PSA XML: {error.Message}");
        }
    }

    private static PsaElement ReadElements(XmlReader xml, string file, CancellationToken cancellation)
    {
        var document = new PsaElement("", file, 0, []);
        var open = new Stack<PsaElement>([document]);
        int count = 0;
        while (xml.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            switch (xml.NodeType)
            {
                case XmlNodeType.Element when count == 0 && xml.LocalName != "opsa-mef":
                    throw new XmlException($"It starts with {Cell.Quote(xml.LocalName)}, not with <opsa-mef>.");
                case XmlNodeType.Element when ++count > MostElements:
                    throw ProblemException.LimitExceeded($"'{file}' has more than {MostElements:N0} elements.");
                case XmlNodeType.Element when xml.LocalName is "label" or "attributes":
                    bool isLabel = xml.LocalName == "label";
                    string text = TextWithin(xml);
                    open.Peek().Label ??= isLabel && text.Length > 0 ? text : null;
                    break;
                case XmlNodeType.Element:
                    var element = new PsaElement(xml.LocalName, file, ((IXmlLineInfo)xml).LineNumber, Attributes(xml));
                    open.Peek().Children.Add(element);
                    if (!xml.IsEmptyElement)
                    {
                        open.Push(element);
                    }

                    break;
                case XmlNodeType.EndElement:
                    open.Pop();
                    break;

                // Such text is most often an element that has lost its bracket, and would drop out unnoticed.
                case XmlNodeType.Text or XmlNodeType.CDATA when !Cell.IsBlank(xml.Value):
                    throw open.Peek().Invalid($"holds the text {Cell.Quote(xml.Value)}. Only a <label> holds text.");
            }
        }

        return document.Children[0];
    }

    private static (string, string)[] Attributes(XmlReader xml)
    {
        (string, string)[] attributes = xml.HasAttributes ? new (string, string)[xml.AttributeCount] : [];
        for (int i = 0; xml.MoveToNextAttribute(); i++)
        {
            attributes[i] = (xml.Name, xml.Value);
        }

        xml.MoveToElement();
        return attributes;
    }

    /// <summary>Reads to the end of the current element, and gives its words on one line.</summary>
    private static string TextWithin(XmlReader xml)
    {
        var text = new StringBuilder();
        int depth = xml.Depth;
        for (bool hasContent = !xml.IsEmptyElement; hasContent && xml.Read() && xml.Depth > depth;)
        {
            text.Append(xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA ? xml.Value : " ");
        }

        return string.Join(" ", text.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }
}
