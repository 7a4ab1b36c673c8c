using System.Globalization;
using ReliabilityOpt.Cmdlets.Input;

namespace ReliabilityOpt.Cmdlets.Tests.Input;

/// <summary>A random list of parts, saved in a random one of the styles that are supported.</summary>
internal sealed class StyledTable
{
    private static readonly string[] Cultures =
        ["en-US", "de-DE", "fr-FR", "de-CH", "tr-TR", "en-IN", "sv-SE", "pt-BR", "en-GB"];

    private static readonly string[] Words =
        ["Pump", "Kühler", "Vanne d'arrêt", "Fan, left", "5\" pipe", "A;B", "Señal", "#3", "Two\nlines", "x"];

    private readonly Random random;

    public StyledTable(int seed)
    {
        random = new(seed);
        Parts = [.. Enumerable.Range(1, random.Next(1, 8)).Select(number => (
            $"{Pick(Words)} {number}",
            random.Next(5000, 100_000) / 100_000m,
            random.Next(1, 5_000_000) / Pick([1m, 10m, 100m, 1000m]),
            random.Next(3) == 0 ? (int?)null : random.Next(1, 9)))];
        Bytes = random.Next(6) == 0 ? AsWorkbook() : AsText();
    }

    public (string Name, decimal Reliability, decimal Cost, int? MaxUnits)[] Parts { get; }

    public byte[] Bytes { get; }

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    private object[] Headings(bool percent) =>
    [
        Pick(["Name", "Stage ", "ITEM NAME", "component"]),
        percent ? Pick(["Reliability (%)", "reliability [%]", "Reliability %"]) : Pick(["Reliability", " RELİABİLİTY"]),
        Pick(["Cost", "unit_cost", "Price (each)"]),
        Pick(["MaxUnits", "Max units", "max_units"]),
    ];

    private byte[] AsWorkbook() => Xlsx.Of(
    [
        .. random.Next(2) == 0 ? [["Parts list"], []] : Array.Empty<object[]>(),
        Headings(random.Next(2) == 0),
        .. Parts.Select(part =>
            new object[] { part.Name, Xlsx.Percent((double)part.Reliability), part.Cost, part.MaxUnits }),
    ]);

    private byte[] AsText()
    {
        var culture = new CultureInfo(Pick(Cultures));
        string delimiter = Pick([",", ";", "\t"]);
        bool percentHeading = random.Next(3) == 0;
        bool quoteAll = random.Next(3) == 0;
        string chance = percentHeading ? "0.000" : Pick(["0.#####", "P3", "0.0000E+00"]);
        string money = Pick(["0.###", "#,0.###", "N3", "C3"]);
        int[] order = [.. Enumerable.Range(0, 5).OrderBy(_ => random.Next())];

        bool NeedsQuotes(string text) => quoteAll || text.IndexOfAny([delimiter[0], '"', '\n']) >= 0;
        string Quoted(string text) => NeedsQuotes(text) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
        string Chance(decimal fraction) => (fraction * (percentHeading ? 100 : 1)).ToString(chance, culture);
        string Line(params object[] cells) =>
            string.Join(delimiter, order.Select(place => Quoted($"{cells.ElementAtOrDefault(place)}")));

        string[] title = [Line("Plant 7, rev. 2"), Line(), "Prices as of 1.5.2026"];
        string[] lines =
        [
            .. Pick<string[]>([[], [$"sep={delimiter}"], ["#TYPE Part"], title]),
            Line(Headings(percentHeading)),
            .. Parts.SelectMany(part => new[]
            {
                Line(part.Name, Chance(part.Reliability), part.Cost.ToString(money, culture), part.MaxUnits),
                Pick(["", Line()]),
            }.Take(random.Next(1, 3))),
            .. Pick<string[]>([[], [""], [Line("Total", "", "1")]]),
        ];
        string text = string.Join(Pick(["\n", "\r\n", "\r"]), lines);
        bool isWestern = text.All(character => character <= 255 || character == '€');
        var encoding = TextEncodings.Named(Pick(["utf8", "unicode", isWestern ? "1252" : "bigendianunicode"]));
        return [.. random.Next(2) == 0 ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
    }
}
