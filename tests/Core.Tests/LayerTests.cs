using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace ReliabilityOpt.Core.Tests;

/// <summary>Holds the solver assembly to the layout that docs/architecture.md describes.</summary>
public class LayerTests
{
    private static readonly string[] Folders =
    [
        "Numerics", "Search", "Components", "Structure", "Knapsack",
        "Curves", "Allocation", "Design", "Spares", "Constrained", "Maps",
    ];

    [Fact]
    public void A_folder_uses_only_those_listed_before_it() => Assert.All(Sources(), source =>
    {
        bool isAtRoot = source.Folder.Length == 0;
        Assert.True(isAtRoot || Folders.Contains(source.Folder), $"{source.Folder} has no place in the order.");
        string suffix = isAtRoot ? "" : $".{source.Folder}";
        Assert.Matches($@"(?m)^namespace (System|ReliabilityOpt\.Core{suffix});", source.Text);
        Assert.All(Uses(source.Text), used => Assert.True(
            Array.IndexOf(Folders, used) <= Array.IndexOf(Folders, source.Folder), $"{source.Path} uses {used}."));
    });

    [Fact]
    public void The_knapsack_knows_nothing_of_reliability() => Assert.All(
        Sources().Where(source => source.Folder == "Knapsack"),
        source => Assert.Empty(Uses(source.Text).Intersect(["Components", "Structure"])));

    [Fact]
    public void No_message_names_a_cmdlet_or_a_parameter()
    {
        const string Cmdlet = @"\b(Get|Invoke|Optimize|Measure|Import|Export)-[A-Z]";
        const string Parameter = @"(?<=["" (])-[A-Z][a-z]{2,}(?![\w.(]*[}(])";
        const string InQuotes = $@"""[^""\n]*({Cmdlet}|{Parameter})[^""\n]*""";
        Assert.All(Sources(), source => Assert.DoesNotMatch(InQuotes, source.Text));
    }

    /// <summary>The folders named by a using directive, or before the name of one of their types.</summary>
    private static IEnumerable<string> Uses(string text) => Folders.Where(folder =>
        text.Contains($"Core.{folder};", StringComparison.Ordinal) || typeof(Fact).Assembly.GetTypes().Any(type =>
            type.Namespace == $"ReliabilityOpt.Core.{folder}" && !type.IsNested
            && text.Contains($"{folder}.{type.Name}", StringComparison.Ordinal)
            && Regex.IsMatch(text, $@"(?<![\w.]|Core\.){folder}\.{type.Name}\b|Core\.{folder}\.{type.Name}\b")));

    private static List<(string Path, string Folder, string Text)> Sources([CallerFilePath] string here = "")
    {
        string core = Path.GetFullPath("../../../src/ReliabilityOpt.Core", here);
        return [.. from file in Directory.GetFiles(core, "*.cs", SearchOption.AllDirectories)
                   let path = Path.GetRelativePath(core, file).Split(Path.DirectorySeparatorChar)
                   select (string.Join('/', path), path.Length > 1 ? path[0] : "", File.ReadAllText(file))];
    }
}
