# Runs the code that the help and the manual show.

$repository = [IO.Path]::GetFullPath("$PSScriptRoot/../..")

# The powershell blocks of a page, each with the text block that stands right after it, which shows its output.
function Get-CodeBlock([string] $Page) {
    $pattern = '(?ms)^```powershell\n(?<code>.*?)^```\n(\s*^```text\n(?<shown>.*?)^```)?'
    [regex]::Matches([IO.File]::ReadAllText("$repository/$Page"), $pattern) |
        ForEach-Object { @{ Code = $_.Groups['code'].Value; Shown = $_.Groups['shown'].Value } }
}

# Runs pieces of code in turn, in a new session in a new copy of examples/, and returns what each prints.
# Any error ends it.
function Invoke-InExampleFolder([string[]] $Code) {
    $folder = [IO.Directory]::CreateTempSubdirectory('ReliabilityOpt-').FullName
    $shell = [powershell]::Create()
    try {
        Copy-Item -LiteralPath "$repository/examples" -Destination $folder -Recurse
        $null = $shell.AddCommand('Import-Module').AddArgument("$repository/ReliabilityOpt.psd1").AddStatement().
            AddCommand('Set-Location').AddParameter('LiteralPath', "$folder/examples").AddStatement().
            AddScript('[cultureinfo]::CurrentCulture = "en-US"').Invoke()
        foreach ($piece in $Code) {
            $shell.Commands.Clear()
            $printed = try { $shell.AddScript($piece).AddCommand('Out-String').AddParameter('Width', 120).Invoke() }
            catch { throw "$($_.Exception.GetBaseException().Message)`nIn:`n$piece" }
            if ($shell.Streams.Error.Count) {
                throw "$($shell.Streams.Error)`nIn:`n$piece"
            }

            (-join $shell.Streams.Warning.ReadAll().ForEach({ "WARNING: $_`n" })) + $printed -replace '\e\[[0-9;]*m'
        }
    }
    finally {
        $shell.Dispose()
        Remove-Item -LiteralPath $folder -Recurse -Force
    }
}
