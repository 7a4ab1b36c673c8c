# Compiles both frameworks, and puts their libraries and help where the module's loader looks.
function Build-Module([switch] $WithTests) {
    $target = $WithTests ? 'ReliabilityOpt.sln' : 'src/ReliabilityOpt.Cmdlets'
    Invoke-Dotnet msbuild "$Repository/$target" -restore -maxCpuCount '-property:Configuration=Release' '-verbosity:quiet' '-terminalLogger:off' -nologo

    # By name, because a stub of System.Management.Automation.dll lands beside them.
    $libraries = 'ReliabilityOpt.Cmdlets', 'ReliabilityOpt.Core', 'MathNet.Numerics', 'Sylvan.Data.Csv', 'OxyPlot'
    $frameworks = 'net8.0', 'netstandard2.0'
    foreach ($framework in $frameworks) {
        foreach ($library in $libraries) {
            Copy-Changed "$Repository/out/build/bin/ReliabilityOpt.Cmdlets/release_$framework/$library.dll" "$Repository/out/lib/$framework"
        }
    }

    $help = "$Repository/out/build/ReliabilityOpt.Cmdlets.dll-Help.xml"
    $sources = Get-ChildItem -LiteralPath "$Repository/docs/reference", "$PSScriptRoot/Help", "$Repository/out/lib/net8.0" -Exclude *.xml
    if ($sources | Where-Object LastWriteTimeUtc -GT ([IO.File]::GetLastWriteTimeUtc($help))) {
        Invoke-PowerShell "$PSScriptRoot/Help/Write-Help.ps1" $help
    }

    foreach ($framework in $frameworks) {
        Copy-Changed $help "$Repository/out/lib/$framework"
    }
}

function Copy-Changed([string] $File, [string] $Folder) {
    $source = Get-Item -LiteralPath $File
    $copy = Join-Path ([IO.Directory]::CreateDirectory($Folder)) $source.Name
    if ([IO.File]::GetLastWriteTimeUtc($copy) -ne $source.LastWriteTimeUtc) {
        # Deleted first, since writing over a library corrupts a session that has it loaded.
        [IO.File]::Delete($copy)
        [IO.File]::Copy($source.FullName, $copy)
    }
}
