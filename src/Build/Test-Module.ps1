# Runs every check in a process of its own, a few at a time, and closes with the count of all tests.
# A check prints one line, and its whole log only if it fails. The logs stay in out/results.
function Test-Module([switch] $LintOnly) {
    $results = Join-Path $Repository out results
    Remove-Item -LiteralPath $results -Recurse -Force -ErrorAction Ignore
    $null = [IO.Directory]::CreateDirectory($results)

    $total = @{ Passed = 0; Failed = 0; Skipped = 0 }
    try {
        Build-Module -WithTests
        Invoke-Check (Get-Check $results | Where-Object { $_.IsLint -or -not $LintOnly }) $results $total
    }
    catch {
        "$_"
        $total.Failed++
    }

    if (-not $LintOnly) {
        Format-Count $total
    }

    if ($total.Failed) {
        exit 1
    }
}

# Runs the commands of some checks, a few at a time. A check's Options, if it has any, go to Invoke-Program.
function Invoke-Check([hashtable[]] $Checks, [string] $Results, [hashtable] $Total) {
    $processes = "$PSScriptRoot/Processes.ps1"
    $Checks | ForEach-Object -ThrottleLimit ([Math]::Min([Environment]::ProcessorCount, 4)) -Parallel {
        $ErrorActionPreference = 'Stop'
        . $using:processes
        $options = $_['Options'] ?? @{}
        @{ Check = $_; Run = Invoke-Program $_.Command @options }
    } | ForEach-Object { Complete-Check $_.Check $_.Run $Results $Total }
}

# The longest come first, so that the processors finish together.
function Get-Check([string] $Results) {
    $solution = "$Repository/ReliabilityOpt.sln"
    function Get-PesterCheck([string] $Name, [string[]] $Arguments) {
        $withCounts = $Arguments + '-CountsPath', "$Results/$Name.json"
        $command = Get-ScriptCommand "$Repository/tests/Invoke-Pester.ps1" $withCounts
        @{ Name = $Name; IsLint = $false; Command = $command }
    }

    Get-PesterCheck delivery '-Folder', 'Delivery'
    Get-PesterCheck net8.0 '-Folder', 'Pester', '-Framework', 'net8.0'
    Get-PesterCheck netstandard2.0 '-Folder', 'Pester', '-Framework', 'netstandard2.0'

    # The build has run the analyzers and the style rules, which leaves the layout and the order of the usings.
    $layoutOnly = '--verify-no-changes', '--no-restore', '--diagnostics', 'IDE0055'
    @{ Name = 'format'; IsLint = $true; Command = 'dotnet', 'format', $solution + $layoutOnly }
    foreach ($name in 'Core', 'Cmdlets') {
        $tests = "$Repository/out/build/bin/ReliabilityOpt.$name.Tests/release/ReliabilityOpt.$name.Tests.dll"
        $logging = '--logger', "trx;LogFileName=$name.trx", '--results-directory', $Results
        @{ Name = $name; IsLint = $false; Command = 'dotnet', 'test', $tests + $logging }
    }

    @{ Name = 'lint'; IsLint = $true; Command = Get-ScriptCommand "$Repository/tests/Test-Style.ps1" }
}

# Reports a check and adds its tests to the total. One that broke down, or ran no test, counts as a failed test.
function Complete-Check([hashtable] $Check, [psobject] $Run, [string] $Results, [hashtable] $Total) {
    $log = ($Run.Output + $Run.Errors).Trim()
    Set-Content -LiteralPath "$Results/$($Check.Name).log" -Value $log
    $count = Get-Count "$Results/$($Check.Name)"
    if (-not $count.Failed -and -not ($Run.Succeeded -and ($Check.IsLint -or $count.Passed))) {
        $count.Failed = 1
    }

    $outcome = $Check.IsLint ? ($count.Failed ? 'faults found' : 'clean') : (Format-Count $count)
    '{0,-15}{1,4:0} s   {2}' -f $Check.Name, $Run.Seconds, $outcome
    if ($log -and ($count.Failed -or $Check.Name -eq 'lint')) {
        $log -replace '(?m)^', '    '
    }

    foreach ($kind in $count.Keys) {
        $Total[$kind] += $count[$kind]
    }
}

function Get-Count([string] $Stem) {
    if (Test-Path -LiteralPath "$Stem.json") {
        return Get-Content -LiteralPath "$Stem.json" | ConvertFrom-Json -AsHashtable
    }

    if (Test-Path -LiteralPath "$Stem.trx") {
        $counters = ([xml] (Get-Content -LiteralPath "$Stem.trx" -Raw)).TestRun.ResultSummary.Counters
        return @{
            Passed  = [int] $counters.passed
            Failed  = [int] $counters.executed - $counters.passed
            Skipped = [int] $counters.total - $counters.executed
        }
    }

    @{ Passed = 0; Failed = 0; Skipped = 0 }
}

function Format-Count([hashtable] $Count) {
    "$($Count.Passed) passed, $($Count.Failed) failed, $($Count.Skipped) skipped"
}
