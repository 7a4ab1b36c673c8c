using System.Globalization;
using System.Text;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;
using FileOptions = ReliabilityOpt.Cmdlets.Input.FileOptions;

namespace ReliabilityOpt.Cmdlets.Tests.Input;

/// <summary>Reads tables as the cmdlets do, keeping the warnings.</summary>
internal sealed class Read : ISolveListener
{
    public List<string> Warnings { get; } = [];

    public static Table Text(string text, string culture = null) =>
        new Read().Bytes(Encoding.UTF8.GetBytes(text), culture: culture);

    public static RawTable Raw(byte[] bytes, FileOptions options = null) =>
        TableFile.Read(bytes, options ?? new(), new());

    public static string Headings(RawTable table) => string.Join('|', table.Headers.Select(header => header.Text));

    /// <summary>The message with which a table is refused.</summary>
    public static string Refusal(Action read, ErrorKind kind = ErrorKind.InvalidInput)
    {
        var error = Assert.Throws<ProblemException>(read);
        Assert.Equal(kind, error.Kind);
        return error.Message;
    }

    public static double?[] Numbers(Table table, Column column)
    {
        double?[] numbers = [.. table.Rows.Select(row => row.Number(column))];
        table.ThrowIfFaulty();
        return numbers;
    }

    public Table Bytes(byte[] bytes, FileOptions options = null, string culture = null)
    {
        var raw = TableFile.Read(bytes, options ?? new(), new(listener: this));
        return new(raw, culture is null ? null : new CultureInfo(culture), Warnings.Add);
    }

    public void Warning(Fact fact) => Warnings.Add(fact.ToString());

    public void Verbose(string message)
    {
    }

    public void Progress(string status, double? fraction)
    {
    }
}
