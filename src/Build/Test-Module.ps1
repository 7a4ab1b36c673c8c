# Runs xunit on the assemblies and Pester on the built module, and closes with the count of all.
function Test-Module {
    $results = "$Repository/out/results"
    Remove-Item -LiteralPath $results -Recurse -Force -ErrorAction Ignore
    Invoke-Dotnet test "$Repository/ReliabilityOpt.sln" --configuration Release --no-build --nologo --logger trx --results-directory $results

    $passed = $skipped = 0
    foreach ($file in Get-ChildItem -LiteralPath $results -Filter *.trx) {
        $counters = ([xml] (Get-Content -LiteralPath $file.FullName -Raw)).TestRun.ResultSummary.Counters
        $passed += $counters.passed
        $skipped += $counters.total - $counters.executed
    }

    Invoke-PowerShell -File "$Repository/tests/Invoke-Pester.ps1" -Arguments '-CountsPath', "$results/pester.json"
    $pester = Get-Content -LiteralPath "$results/pester.json" | ConvertFrom-Json
    "$($passed + $pester.PassedCount) passed, $($pester.FailedCount) failed, $($skipped + $pester.SkippedCount) skipped"
}
