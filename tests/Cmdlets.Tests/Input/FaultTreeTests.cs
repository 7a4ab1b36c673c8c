using System.Text;
using System.Text.RegularExpressions;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Tests.Input;

public class FaultTreeTests
{
    private const int Events = 5;

    private const string Sample = """
        <?xml version="1.0" encoding="utf-8"?>
        <opsa-mef><define-fault-tree name="F">
          <define-gate name="top"><label>Top</label>
            <or><gate name="A.g"/><atleast min="2"><event name="a"/><event name="b"/><event name="c"/></atleast>
            <and><not><house-event name="h"/></not><basic-event name="d"/><event name="e" type="basic-event"/></and>
            </or>
          </define-gate>
          <define-component name="A" role="private">
            <define-gate name="g"><basic-event name="a"/></define-gate>
            <define-basic-event name="a"><exponential><parameter name="p"/><system-mission-time/></exponential>
            </define-basic-event>
          </define-component>
          <define-CCF-group name="G" model="beta-factor">
            <members><basic-event name="a"/><basic-event name="b"/></members>
            <distribution><float value="0.1"/></distribution><factor level="2"><float value="0.2"/></factor>
          </define-CCF-group></define-fault-tree>
          <model-data><define-house-event name="h"><constant value="false"/></define-house-event>
            <define-parameter name="p" unit="fit"><lognormal-deviate><int value="30"/><int value="3"/>
              <float value="0.95"/></lognormal-deviate></define-parameter>
            <define-basic-event name="c"><switch><case><lt><int value="1"/><pi/></lt><float value="0.5"/></case>
              <div><int value="1"/><int value="4"/></div></switch></define-basic-event>
            <define-basic-event name="d"><histogram><int value="0"/><bin><int value="2"/><float value="0.3"/></bin>
              </histogram></define-basic-event>
            <define-basic-event name="e"><Weibull><int value="9"/><int value="2"/><int value="1"/>
              <system-mission-time/></Weibull></define-basic-event>
        </model-data></opsa-mef>
        """;

    [Fact]
    public void A_formula_keeps_its_truth_table_or_is_refused()
    {
        int kept = 0;
        for (int seed = 0; seed < 2000 * Fuzz.Factor; seed++)
        {
            var (xml, occurs, negates) = RandomFormula(new Random(seed), depth: 3);
            string houses = """<define-house-event name="off"/>"""
                + """<define-house-event name="on"><constant value="true"/></define-house-event>""";
            try
            {
                var top = Read(Model($"""<define-gate name="top">{xml}</define-gate>{houses}""")).Events[0];
                Assert.All(Enumerable.Range(0, 1 << Events), state => Assert.Equal(occurs(state), Occurs(top, state)));
                kept++;
            }
            catch (ProblemException error)
            {
                Assert.True(negates && error.Kind == ErrorKind.NotSupported, $"{seed}: {error.Message}");
            }
        }

        Assert.InRange(kept, 1000 * Fuzz.Factor, 1999 * Fuzz.Factor);
    }

    [Theory]
    [InlineData("sub(1 0.25 0.5)", 0.25)]
    [InlineData("div(1 2 4)", 0.125)]
    [InlineData("mul(pow(0.5 2) mod(7 4))", 0.75)]
    [InlineData("mean(0.1 max(0.1 0.2) min(0.6 0.7))", 0.3)]
    [InlineData("ite(and(1 gt(2 1)) 0.1 log(0))", 0.1)]
    [InlineData("switch(case(df(1 1) 0.1) case(leq(1 1) 0.2) 0.3)", 0.2)]
    [InlineData("uniform-deviate(0.1 0.3)", 0.2)]
    [InlineData("normal-deviate(0.1 0.01)", 0.1)]
    [InlineData("lognormal-deviate(0.001 3 0.95)", 0.001)]
    [InlineData("lognormal-deviate(-4 2)", 0.1353352832366127)]
    [InlineData("gamma-deviate(2 0.01)", 0.02)]
    [InlineData("beta-deviate(1 9)", 0.1)]
    [InlineData("histogram(10 bin(11 0.4) bin(14 0.2))", 0.25)]
    [InlineData("exponential(1e-20 10)", 1e-19)]
    [InlineData("Weibull(100 2 50 150)", 0.6321205588285577)]
    [InlineData("Weibull(100 2 50 20)", 0)]
    [InlineData("GLM(0.5 1 3 0.25)", 0.3419698602928606)]
    public void An_expression_has_its_value(string expression, double expected)
    {
        double value = Assert.IsType<PsaValue.Constant>(ChanceOf(expression)).Value;
        Assert.Equal(expected, value, expected * 1e-14);
    }

    [Theory]
    [InlineData("exponential(0.5 system-mission-time())", 0.5)]
    [InlineData("exponential(0.5 div(system-mission-time() 4))", 0.125)]
    [InlineData("sub(1 exp(mul(neg(0.5) system-mission-time())))", 0.5)]
    [InlineData("GLM(0 0.5 0 system-mission-time())", 0.5)]
    public void A_constant_rate_stays_a_rate(string expression, double rate) =>
        Assert.Equal(new PsaValue.Exponential(rate), ChanceOf(expression));

    [Theory]
    [InlineData("mul(0.001 system-mission-time())", "NotSupported")]
    [InlineData("exp(neg(system-mission-time()))", "NotSupported")]
    [InlineData("GLM(0 0.5 1 system-mission-time())", "NotSupported")]
    [InlineData("periodic-test(0.1 10 0 5)", "NotSupported")]
    [InlineData("1.5", "InvalidInput")]
    [InlineData("-0.1", "InvalidInput")]
    [InlineData("NaN", "InvalidInput")]
    [InlineData("min(0.5 div(1 0))", "InvalidInput")]
    [InlineData("exponential(-1 system-mission-time())", "InvalidInput")]
    [InlineData("Weibull(100 2 system-mission-time())", "InvalidInput")]
    [InlineData("histogram(10 bin(9 0.4))", "InvalidInput")]
    public void An_expression_that_is_no_probability_or_life_is_refused(string expression, string kind)
    {
        var error = Assert.Throws<ProblemException>(() => ChanceOf(expression));
        Assert.Equal(kind, error.Kind.ToString());
        Assert.Contains("line 1 of 'tree.xml'", error.Message);
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_in_words()
    {
        Assert.Equal(13, Read(Sample).Events.Count);
        string[] pieces = Regex.Split(Sample, """(<[^>]*>)""");
        string[] words = [.. Regex.Matches(Sample, @"[\w.-]+").Select(word => word.Value), "", "-1", "1e999", "xor"];
        int read = 0;
        for (int seed = 0; seed < 3000 * Fuzz.Factor; seed++)
        {
            var random = new Random(seed);
            var (damaged, at) = (pieces.ToArray(), random.Next(pieces.Length / 2) * 2 + 1);
            string word = words[random.Next(words.Length)];
            string tag = Regex.Match(pieces[at], @"[\w-]+").Value;
            damaged[at] = (seed % 6) switch
            {
                0 => "",
                1 => pieces[at] + pieces[random.Next(pieces.Length)],
                2 => pieces[at].Remove(random.Next(pieces[at].Length), 1),
                3 => Regex.Replace(pieces[at], "\"[^\"]*\"", $"\"{word}\""),
                4 => pieces[random.Next(pieces.Length)],
                _ => pieces[at],
            };
            string text = string.Concat(damaged);
            try
            {
                var table = Read(seed % 6 == 5 ? Regex.Replace(text, $@"(?<=</?){tag}(?=[ />])", word) : text);
                Assert.Equal(table.Events.Count, table.Rows().Rows().Count());
                read++;
            }
            catch (ProblemException error)
            {
                Assert.Matches(@"tree\.xml|top gate", error.Message);
            }
        }

        Assert.InRange(read, 50 * Fuzz.Factor, 1500 * Fuzz.Factor);
    }

    [Fact]
    public void Deep_nesting_needs_no_stack()
    {
        const int Depth = 20_000;
        static string Nested(string open, string inner, string close) =>
            string.Concat(Enumerable.Repeat(open, Depth)) + inner + string.Concat(Enumerable.Repeat(close, Depth));
        static int Rows(string formula) =>
            Read(Model($"""<define-gate name="g">{formula}</define-gate>""")).Events.Count;

        Assert.Equal(3, Rows(Nested("""<or><event name="a"/>""", """<event name="b"/>""", "</or>")));
        string alternating = """<or><event name="a"/><and><event name="b"/>""";
        Assert.Equal((2 * Depth) + 3, Rows(Nested(alternating, """<event name="c"/>""", "</and></or>")));
        Assert.Equal(2, Rows($"""<label>{Nested("<b>", "x", "</b>")}</label><event name="a"/>"""));
        Assert.Equal(new PsaValue.Constant(0.5), ChanceOf(Nested("abs(", "0.5", ")")));

        string components = Nested("""<define-component name="c">""", "", "</define-component>");
        Assert.Equal(ErrorKind.LimitExceeded, Assert.Throws<ProblemException>(() => Read(Model(components))).Kind);
    }

    [Fact]
    public void A_document_type_is_skipped_and_its_entities_are_not_read()
    {
        string gate = Model("""<define-gate name="g"><label>{0}</label><event name="a"/></define-gate>""");
        Assert.Equal(2, Read($"""<!DOCTYPE opsa-mef SYSTEM "missing.dtd">{gate}""").Events.Count);

        string file = Path.GetTempFileName();
        File.WriteAllText(file, "private words");
        foreach (string entity in new[] { $"SYSTEM \"{new Uri(file)}\"", "\"private words\"" })
        {
            string text = $"<!DOCTYPE opsa-mef [<!ENTITY x {entity}>]>{gate.Replace("{0}", "&x;")}";
            var error = Assert.Throws<ProblemException>(() => Read(text));
            Assert.Equal(ErrorKind.InvalidInput, error.Kind);
            Assert.DoesNotContain("private words", error.Message);
        }

        File.Delete(file);
    }

    private static string Model(string definitions) =>
        $"""<opsa-mef><define-fault-tree name="F">{definitions}</define-fault-tree></opsa-mef>""";

    private static FaultTreeTable Read(string xml)
    {
        var root = PsaFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(xml)), "tree.xml", default);
        return new FaultTreeReader([root], missionTime: null, _ => { }, default).Read(topName: null);
    }

    /// <param name="expression">Such as add(1 neg(0.5)).</param>
    private static PsaValue? ChanceOf(string expression)
    {
        var open = new Stack<string>();
        string xml = Regex.Replace(expression, @"([\w.-]+)(\()?|\)", token =>
        {
            string word = token.Groups[1].Value;
            if (token.Groups[2].Success)
            {
                open.Push(word);
                return $"<{word}>";
            }

            return word.Length == 0 ? $"</{open.Pop()}>" : $"""<float value="{word}"/>""";
        });
        const string Gate = """<define-gate name="g"><event name="a"/></define-gate>""";
        return Read(Model($"""{Gate}<define-basic-event name="a">{xml}</define-basic-event>""")).Events[1].Chance;
    }

    /// <param name="state">A bit for each basic event.</param>
    private static bool Occurs(FaultEvent row, int state)
    {
        Assert.Equal(row.Inputs.Count, row.Inputs.Distinct().Count());
        return row.Inputs.Count > 0 ? row.Inputs.Count(input => Occurs(input, state)) >= row.Least
            : row.Chance is PsaValue.Constant constant ? constant.Value == 1
            : ((state >> (row.Definition!.Name[0] - 'a')) & 1) == 1;
    }

    private static (string Xml, Func<int, bool> Occurs, bool Negates) RandomFormula(Random random, int depth)
    {
        if (depth == 0 || random.Next(4) == 0)
        {
            int draw = random.Next(Events + 3);
            bool isOn = random.Next(2) == 0;
            return draw < Events
                ? ($"""<event name="{(char)('a' + draw)}"/>""", state => ((state >> draw) & 1) == 1, false)
                : ($"""<house-event name="{(isOn ? "on" : "off")}"/>""", _ => isOn, false);
        }

        string[] tags = ["and", "or", "atleast", "not", "nand", "nor", "xor", "iff", "imply", "cardinality"];
        string tag = tags[random.Next(random.Next(3) == 0 ? tags.Length : 3)];
        int count = tag switch { "not" => 1, "imply" => 2, _ => random.Next(1, 5) };
        var inputs = Enumerable.Range(0, count).Select(_ => RandomFormula(random, depth - 1)).ToArray();
        var (least, most) = (random.Next(count + 1), random.Next(count + 1));
        bool Holds(bool[] values) => tag switch
        {
            "and" => values.All(value => value),
            "or" => values.Any(value => value),
            "atleast" => values.Count(value => value) >= least,
            "cardinality" => values.Count(value => value) >= least && values.Count(value => value) <= most,
            "nand" => !values.All(value => value),
            "not" or "nor" => !values.Any(value => value),
            "xor" => values.Aggregate((one, other) => one != other),
            "iff" => values.Aggregate((one, other) => one == other),
            _ => !values[0] || values[1],
        };

        return (
            $"""<{tag} min="{least}" max="{most}">{string.Concat(inputs.Select(input => input.Xml))}</{tag}>""",
            state => Holds([.. inputs.Select(input => input.Occurs(state))]),
            Array.IndexOf(tags, tag) >= 3 || inputs.Any(input => input.Negates));
    }
}
