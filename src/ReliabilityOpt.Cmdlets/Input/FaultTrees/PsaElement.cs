using System.Globalization;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>An XML element of an Open-PSA file, which knows where it was written.</summary>
internal sealed class PsaElement(string tag, string file, int line, (string Name, string Value)[] attributes)
{
    public string Tag => tag;

    /// <summary>The child elements, without labels and the format's own lists of attributes.</summary>
    public List<PsaElement> Children { get; } = [];

    public string? Label { get; set; }

    /// <summary>The fault tree or component that it stands in.</summary>
    public PsaScope? Scope { get; set; }

    public string Name => Required("name");

    public string Place => FormattableString.Invariant($"line {line} of '{file}'");

    /// <summary>An attribute, trimmed; null if it is missing or blank.</summary>
    public string? this[string name]
    {
        get
        {
            foreach (var attribute in attributes)
            {
                if (attribute.Name == name)
                {
                    return Cell.Text(attribute.Value);
                }
            }

            return null;
        }
    }

    public string Required(string name) => this[name] ?? throw Invalid($"needs the attribute '{name}'.");

    public double Number(string name) =>
        double.TryParse(Required(name), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : throw Invalid($"has the {name} {Cell.Quote(this[name])}. Give a number, such as 1.5e-3.");

    public int Count(string name) => Number(name) is >= 0 and <= int.MaxValue and var count && count % 1 == 0
        ? (int)count
        : throw Invalid($"has the {name} {Cell.Quote(this[name])}. Give a whole number.");

    public bool Truth() => Required("value").ToUpperInvariant() switch
    {
        "TRUE" or "1" => true,
        "FALSE" or "0" => false,
        _ => throw Invalid($"has the value {Cell.Quote(this["value"])}. Give true or false."),
    };

    /// <summary>The children, of which there must be so many.</summary>
    public List<PsaElement> Arguments(int least, int most = int.MaxValue)
    {
        if (Children.Count >= least && Children.Count <= most)
        {
            return Children;
        }

        string wanted = least == most ? $"{least}" : most == int.MaxValue ? $"at least {least}" : $"{least} to {most}";
        throw Invalid($"holds {Children.Count} elements, and takes {wanted}.");
    }

    /// <summary>The element and all inside it, in the order of the file.</summary>
    /// <param name="opens">Whether to go into an element.</param>
    public IEnumerable<PsaElement> Descendants(Func<PsaElement, bool>? opens = null)
    {
        var waiting = new Stack<PsaElement>([this]);
        while (waiting.Count > 0)
        {
            var element = waiting.Pop();
            yield return element;
            for (int i = opens?.Invoke(element) is false ? -1 : element.Children.Count - 1; i >= 0; i--)
            {
                waiting.Push(element.Children[i]);
            }
        }
    }

    public ProblemException Invalid(FormattableString fault) => ProblemException.InvalidInput($"{this} {Text(fault)}");

    public ProblemException Unsupported(FormattableString reason) =>
        ProblemException.NotSupported($"{this} {Text(reason)}");

    public override string ToString() =>
        this["name"] is { } name ? $"<{tag}> {Cell.Quote(name)} on {Place}" : $"<{tag}> on {Place}";

    private static string Text(FormattableString words) => FormattableString.Invariant(words);
}
