# Compiles both frameworks, and puts their libraries where the module's loader looks.
function Build-Module([switch] $WithTests) {
    $target = $WithTests ? 'ReliabilityOpt.sln' : 'src/ReliabilityOpt.Cmdlets'
    Invoke-Dotnet build "$Repository/$target" --configuration Release --verbosity quiet --nologo '-consoleLoggerParameters:NoSummary'

    # By name, because a stub of System.Management.Automation.dll lands beside them.
    $libraries = 'ReliabilityOpt.Cmdlets', 'ReliabilityOpt.Core', 'MathNet.Numerics', 'Sylvan.Data.Csv', 'ExcelDataReader', 'OxyPlot'
    foreach ($framework in 'net8.0', 'netstandard2.0') {
        $folder = [IO.Directory]::CreateDirectory("$Repository/out/lib/$framework").FullName
        foreach ($library in $libraries) {
            $built = Get-Item -LiteralPath "$Repository/out/build/bin/ReliabilityOpt.Cmdlets/release_$framework/$library.dll"
            $staged = Join-Path $folder $built.Name
            if ([IO.File]::GetLastWriteTimeUtc($staged) -ne $built.LastWriteTimeUtc) {
                # Deleted first, since writing over a library corrupts a session that has it loaded.
                [IO.File]::Delete($staged)
                [IO.File]::Copy($built.FullName, $staged)
            }
        }
    }
}
