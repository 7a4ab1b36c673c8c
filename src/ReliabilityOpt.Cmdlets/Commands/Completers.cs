using System.Collections;
using System.Globalization;
using System.Management.Automation;
using System.Management.Automation.Language;
using ReliabilityOpt.Cmdlets.Input;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>Completes a parameter from a list of values.</summary>
internal abstract class ListCompleter : IArgumentCompleter
{
    protected abstract IEnumerable<string> Values { get; }

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary bound) =>
        Values.Where(value => value.StartsWith(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase))
            .Select(value => new CompletionResult(TextOf(value), value, CompletionResultType.ParameterValue, value));

    protected virtual string TextOf(string value) => value;
}

internal sealed class CultureCompleter : ListCompleter
{
    protected override IEnumerable<string> Values =>
        CultureInfo.GetCultures(CultureTypes.SpecificCultures)
            .Select(culture => culture.Name)
            .OrderBy(name => name, StringComparer.OrdinalIgnoreCase)
            .Append("Invariant");
}

/// <summary>The encodings in which spreadsheets save text.</summary>
internal sealed class EncodingCompleter : ListCompleter
{
    protected override IEnumerable<string> Values =>
    [
        "utf8", "unicode", "bigendianunicode", "utf32", "ascii", "ansi", "oem", "latin1",
        .. Enumerable.Range(1250, 9).Select(page => FormattableString.Invariant($"windows-{page}")),
        "windows-874", "shift_jis", "gb2312", "big5", "euc-kr", "koi8-r", "ibm437", "ibm850", "macintosh",
    ];
}

/// <summary>Offers a hashtable for each role, since PowerShell can't complete the keys inside one.</summary>
internal sealed class RoleCompleter : ListCompleter
{
    protected override IEnumerable<string> Values => Columns.Roles.Select(column => column.Name);

    protected override string TextOf(string value) => $"@{{{value}=''}}";
}
