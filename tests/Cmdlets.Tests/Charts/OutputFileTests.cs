using ReliabilityOpt.Cmdlets.Commands;
using ReliabilityOpt.Cmdlets.Tests.Input;

namespace ReliabilityOpt.Cmdlets.Tests.Charts;

public sealed class OutputFileTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    private string Chart => Path.Combine(folder.FullName, "chart.svg");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void A_write_that_fails_at_its_last_step_leaves_the_file_whole_and_no_draft()
    {
        var file = new OutputFile(Chart, force: false, noClobber: true);
        file.Check();
        File.WriteAllText(Chart, "written meanwhile");
        Assert.Contains("left as it was", Read.Refusal(() => file.Write("new")));
        Assert.Equal("written meanwhile", File.ReadAllText(Assert.Single(folder.GetFiles()).FullName));
    }

    [Fact]
    public void A_link_and_the_permissions_of_its_target_are_kept()
    {
        // Links need a privilege there.
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.WriteAllText(Chart, "old");
        File.SetUnixFileMode(Chart, Private);
        string link = File.CreateSymbolicLink(Path.Combine(folder.FullName, "link.svg"), "chart.svg").FullName;
        new OutputFile(link, force: false, noClobber: false).Write("new");
        Assert.Equal(("new", Private, "chart.svg"),
            (File.ReadAllText(Chart), File.GetUnixFileMode(Chart), new FileInfo(link).LinkTarget));
    }
}
