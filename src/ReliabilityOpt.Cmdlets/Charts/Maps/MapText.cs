using System.Text;
using System.Text.RegularExpressions;
using ReliabilityOpt.Core.Maps;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>A map as Mermaid or Graphviz source. Users' text stands only in quoted labels, never in an id.</summary>
internal static class MapText
{
    private const int LongestLabel = 300;

    /// <summary>
    /// Mermaid reads Markdown, HTML, icons and maths inside quotes, so all but plain characters become entity codes; so
    /// do the start of a Markdown list or link, and the space in 'direction TB', which it obeys anywhere on a line.
    /// </summary>
    private static readonly Regex MermaidMarkup = new(
        @"[\x00-\x7F-[A-Za-z0-9 .,=+\-/()]]|^[-+]|(?<=^\d+)[.)](?= |$)|(?<=www)\.|(?<=direction)\s",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    public static string Mermaid(StepMap map)
    {
        var graph = new StepGraph(map.Steps);
        var text = new StringBuilder("flowchart TD\n");
        foreach (string variable in graph.Variables)
        {
            text.Append(Line($"v{graph.PlaceOf(variable) + 1}((\"{Label(variable, map.TextOf(variable))}\"))"));
        }

        foreach (var (step, id) in Numbered(map))
        {
            string label = Label(TitleOf(step), step.Formula), link = step.IsReversible ? "<-->" : "-->";
            text.Append(Line(step.IsReversible ? $"{id}{{{{\"{label}\"}}}}" : $"{id}[\"{label}\"]"));
            text.Append(string.Concat(Links(graph, step, id).Select(ends => Line($"{ends.From} {link} {ends.To}"))));
        }

        return text.ToString().TrimEnd();

        static string Label(params string?[] lines) =>
            string.Join("<br/>", Plain(lines).Select(line =>
                MermaidMarkup.Replace(line, mark => FormattableString.Invariant($"#{(int)mark.Value[0]};"))));
    }

    public static string Dot(StepMap map)
    {
        var graph = new StepGraph(map.Steps);
        var text = new StringBuilder("digraph FullerPolyaMap {\n");
        text.Append(Line("node [fontname=\"Arial\", fontsize=11];"));
        foreach (string variable in graph.Variables)
        {
            string label = Label(variable, map.TextOf(variable));
            text.Append(Line($"v{graph.PlaceOf(variable) + 1} [shape=circle, label=\"{label}\"];"));
        }

        foreach (var (step, id) in Numbered(map))
        {
            var (shape, style) = step.IsReversible ? ("hexagon", " [dir=both]") : ("box", "");
            text.Append(Line($"{id} [shape={shape}, label=\"{Label(TitleOf(step), step.Formula)}\"];"));
            text.Append(string.Concat(Links(graph, step, id).Select(end => Line($"{end.From} -> {end.To}{style};"))));
        }

        return text.Append('}').ToString();

        // Graphviz reads entities and backslash codes inside quotes.
        static string Label(params string?[] lines) => string.Join("\\n", Plain(lines).Select(line =>
            line.Replace("\\", "\\\\").Replace("\"", "\\\"")
                .Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;")));
    }

    private static string TitleOf(MapStep step) => $"({step.Label}){(step.IsBackward ? " backwards" : "")}";

    private static string Line(string text) => $"    {text}\n";

    private static IEnumerable<string> Plain(string?[] lines) => lines
        .Select(line => PlainText.Of(line ?? "", LongestLabel).Trim())
        .Where(line => line.Length > 0).DefaultIfEmpty("?");

    private static IEnumerable<(MapStep Step, string Id)> Numbered(StepMap map) =>
        map.Steps.Select((step, place) => (step, $"s{place + 1}"));

    private static IEnumerable<(string From, string To)> Links(StepGraph graph, MapStep step, string id) =>
        step.Inputs.Select(input => ($"v{graph.PlaceOf(input) + 1}", id))
            .Append((id, $"v{graph.PlaceOf(step.Output) + 1}"));
}
