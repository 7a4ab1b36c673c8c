using System.Text;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Tests.Input;

public class ReadingPropertyTests
{
    private const string Tree =
        "Level,Name,Parent,Option,Structure,Required,Quantity,Units,MTBF (years),Reliability,WeibullShape,WeibullScale,"
        + "Cost,CostAlpha,CostBeta,MaxReliability,SwitchReliability,CommonCause\n"
        + """
        1,Plant,,,Parallel,,2,,,,,,,,,,,
        2,Pump,Plant,a,Standby,1,,2,5,,,,"$1,200",,,,0.9,
        2,Pump,Plant,b,KOutOfN,2,,0,,95%,,,10,,,,,0.1
        2,Line,Plant,,Series,,,,,,,,,,,,,
        3,Fan,Line,,,,3,1,,,1.5,9000,4,,,,,
        3,Drive,Line,,,,,2,,,,,30,2,10,0.999,,
        """;

    private static readonly string[] Scraps =
    [
        "\"", ",", ";", "\n", "\r", "\t", "\0", "0", "1", "-", ".", "%", "e308", "e-400", new('9', 32), "(", ")", "€",
        "Total", "Name", "Plant", "n/a", "\uFEFF", " ", "sep=", "#", "psobject",
    ];

    private static IEnumerable<int> Seeds => Enumerable.Range(0, 1500 * Fuzz.Factor);

    [Fact]
    public void A_table_in_any_style_reads_back_the_same() => Assert.All(Seeds, seed =>
    {
        var styled = new StyledTable(seed);
        var table = new Read().Bytes(styled.Bytes);
        var parts = table.Rows.Select(row => (
            row.Name,
            row.Read(Columns.Reliability)?.Exact ?? -1,
            row.Amount(Columns.Cost) ?? -1,
            row.Count(Columns.MaxUnits))).ToArray();
        table.ThrowIfFaulty();
        Assert.Equal(styled.Parts, parts);
    });

    [Fact]
    public void A_mangled_file_gives_a_result_or_one_of_our_errors() => Assert.All(Seeds, seed =>
    {
        var random = new Random(seed);
        byte[] bytes = Mangled(seed % 2 == 0 ? Encoding.UTF8.GetBytes(Tree) : new StyledTable(seed).Bytes, random);
        try
        {
            var (_, design) = DesignReader.Read(new Read().Bytes(bytes), 1000);
            Assert.InRange(new Evaluation(design).Reliability.Fails, 0, 1);
            Assert.NotEqual(0, CleanRows.From(new Read().Bytes(bytes)).Count);
        }
        catch (ProblemException error)
        {
            ErrorKind[] ours = [ErrorKind.InvalidInput, ErrorKind.NotSupported, ErrorKind.LimitExceeded];
            Assert.Contains(error.Kind, ours);
        }
    });

    [Fact]
    public void The_tree_that_is_mangled_is_sound() =>
        Assert.Equal(3, DesignReader.Read(Read.Text(Tree), 1000).Blocks.System.Leaves.Length);

    private static byte[] Mangled(byte[] original, Random random)
    {
        var bytes = original.ToList();
        for (int change = random.Next(1, 5); change > 0 && bytes.Count > 0; change--)
        {
            int at = random.Next(bytes.Count);
            int length = Math.Min(random.Next(1, 12), bytes.Count - at);
            switch (random.Next(8))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, random.Next(10) == 0 ? bytes.Count - at : length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                default:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Scraps[random.Next(Scraps.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }
}
