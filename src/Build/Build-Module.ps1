# Compiles both frameworks, and puts their libraries and help where the module's loader looks.
function Build-Module([switch] $WithTests) {
    $target = $WithTests ? 'ReliabilityOpt.sln' : 'src/ReliabilityOpt.Cmdlets'
    $options = '-restore', '-maxCpuCount', '-property:Configuration=Release'
    $quietly = '-verbosity:quiet', '-terminalLogger:off', '-nologo'
    Invoke-Dotnet msbuild "$Repository/$target" @options @quietly

    # The libraries are listed by name, to leave out the stub of System.Management.Automation.dll that is built too.
    $libraries = 'ReliabilityOpt.Cmdlets', 'ReliabilityOpt.Core', 'MathNet.Numerics', 'Sylvan.Data.Csv', 'OxyPlot'
    $frameworks = 'net8.0', 'netstandard2.0'
    foreach ($framework in $frameworks) {
        $built = "$Repository/out/build/bin/ReliabilityOpt.Cmdlets/release_$framework"
        foreach ($library in $libraries) {
            Copy-Changed "$built/$library.dll" "$Repository/out/lib/$framework"
        }
    }

    $help = "$Repository/out/build/ReliabilityOpt.Cmdlets.dll-Help.xml"
    $sourceFolders = "$Repository/docs/reference", "$PSScriptRoot/Help", "$Repository/out/lib/net8.0"
    $sources = Get-ChildItem -LiteralPath $sourceFolders -Exclude *.xml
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
        try {
            [IO.File]::Delete($copy)
        }
        catch [UnauthorizedAccessException], [IO.IOException] {
            throw (Get-LockMessage $copy $_)
        }

        [IO.File]::Copy($source.FullName, $copy)
    }
}

function Get-LockMessage([string] $Path, [Management.Automation.ErrorRecord] $Failure) {
    "$Path can't be replaced. On Windows it is locked by every PowerShell session that has imported ReliabilityOpt, " +
    'even after Remove-Module. Close those sessions, and try again from a new one. ' +
    $Failure.Exception.GetBaseException().Message
}
