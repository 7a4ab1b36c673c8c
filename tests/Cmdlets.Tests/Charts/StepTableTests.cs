using ReliabilityOpt.Cmdlets.Charts;
using ReliabilityOpt.Cmdlets.Tests.Input;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Tests.Charts;

public class StepTableTests
{
    [Theory]
    [InlineData("c = a + b,a b,c", "a|b")]
    [InlineData(",a; b ;A1,c", "a|b|A1")]
    [InlineData(",\"f(x, y), z\",c", "f(x, y)|z")]
    [InlineData("c = 2 * unit cost,unit cost,c", "unit cost")]
    [InlineData(",unit cost,total cost", "unit cost")]
    [InlineData(",r;n,R", "r|n")]
    [InlineData(",Rate;Rate,c", "Rate")]
    public void Inputs_are_split_as_they_were_meant(string row, string inputs) =>
        Assert.Equal(inputs.Split('|'), StepReader.Read(Read.Text($"Formula,Inputs,Output\n{row}")).Steps[0].Inputs);

    [Fact]
    public void A_name_matches_in_any_case_from_step_to_step() =>
        Assert.Equal(["Rate"], StepReader.Read(Read.Text("Inputs,Output\na,Rate\nRATE,c")).Steps[1].Inputs);

    [Fact]
    public void Inputs_of_one_step_that_differ_only_in_case_are_refused() =>
        Assert.Contains(
            "only in case", Read.Refusal(() => StepReader.Read(Read.Text("Formula,Inputs,Output\n,Rate;RATE,c"))));

    [Fact]
    public void Bad_rows_are_reported_together()
    {
        string message = Read.Refusal(() => StepReader.Read(
            Read.Text("Step,Inputs,Output,Reversible\n1,a,,no\n2,,b,no\n3,cost,Cost,no\n4,a,d,maybe\n4,a,e;f,no")));
        Assert.All(["Name the one variable", "Name the variables", "also one of the step's Inputs", "'maybe'",
            "label of an earlier step", "'e;f'"], part => Assert.Contains(part, message));
    }

    [Fact]
    public void A_huge_map_is_refused()
    {
        string rows = string.Join("\n", Enumerable.Range(0, 15_001).Select(row => $"a{row},b{row}"));
        var table = Read.Text($"Inputs,Output\n{rows}");
        Assert.Contains("30,000", Read.Refusal(() => StepReader.Read(table), ErrorKind.LimitExceeded));
    }

    [Theory]
    [InlineData("<script>", "#60;script#62;", "&lt;script&gt;")]
    [InlineData("a\"b\\", "a#34;b#92;", "a\\\"b\\\\")]
    [InlineData("x-->y", "x--#62;y", "x--&gt;y")]
    [InlineData("#35; &amp; %%", "#35;35#59; #38;amp#59; #37;#37;", "#35; &amp;amp; %%")]
    [InlineData("1. *a*\r\n`b`", "1#46; #42;a#42;  #96;b#96;", "1. *a*  `b`")]
    [InlineData("direction LR", "direction#32;LR", "direction LR")]
    [InlineData("冷却 насос", "冷却 насос", "冷却 насос")]
    public void Names_stay_text(string name, string mermaid, string dot)
    {
        var map = new StepMap { Steps = [new("1", "", [name], "end")] };
        Assert.Contains($"v1((\"{mermaid}\"))\n", MapText.Mermaid(map));
        Assert.Contains($"v1 [shape=circle, label=\"{dot}\"];\n", MapText.Dot(map));
    }
}
