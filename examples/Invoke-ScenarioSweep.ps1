#Requires -Version 7.4
<#
.SYNOPSIS
Solves a table under many scenarios at once, on this machine or over remoting sessions.

.DESCRIPTION
Emits a row for each scenario, in their order: Scenario, the solver's summary, Computer, Warning, ErrorId and Error.
A scenario that fails has the Status Failed and raises a warning. The others are still solved.

.EXAMPLE
./Invoke-ScenarioSweep.ps1 pump-station.csv -Scenario (Import-ReliabilityTable scenarios.csv)

.EXAMPLE
./Invoke-ScenarioSweep.ps1 pump-station.csv -Scenario (Import-ReliabilityTable scenarios.csv) -Session (Get-PSSession)
#>
[CmdletBinding(DefaultParameterSetName = 'Local')]
param(
    # The table of parts. It is read here, so other machines need no copy.
    [Parameter(Mandatory, Position = 0)]
    [string] $Path,

    # Rows or hashtables. Name and Note describe a scenario, and Limit.<Column> is an entry of -Limit.
    # Every other column is a parameter of the solver, which a blank cell leaves out.
    [Parameter(Mandatory)]
    [object[]] $Scenario,

    # Any solver that takes a table and has -Summary.
    [string] $Solver = 'Optimize-Redundancy',

    # How many scenarios this machine solves at a time.
    [Parameter(ParameterSetName = 'Local')]
    [ValidateRange(1, 1024)]
    [int] $ThrottleLimit = [Environment]::ProcessorCount,

    # Open sessions to machines that have the module installed. Each takes the next scenario when it is free.
    [Parameter(Mandatory, ParameterSetName = 'Remote')]
    [Management.Automation.Runspaces.PSSession[]] $Session
)

$ErrorActionPreference = 'Stop'
$command = Get-Command $Solver
$isSolver = $command.ModuleName -eq 'ReliabilityOpt' -and $command.Parameters.ContainsKey('Summary')
if (-not $isSolver -or -not $command.Parameters.ContainsKey('InputObject')) {
    throw "$Solver is not a ReliabilityOpt solver that takes a table and has -Summary."
}

function ConvertTo-Argument([psobject] $Row) {
    $arguments = @{}
    foreach ($cell in $Row.PSObject.Properties.Where({ $_.Name -notin 'Name', 'Note' -and "$($_.Value)".Trim() })) {
        if ($cell.Name -match '^Limit\.(.+)') {
            $arguments.Limit += @{ $Matches[1] = $cell.Value }
        }
        elseif ($command.Parameters[$cell.Name].SwitchParameter) {
            $arguments[$cell.Name] = switch ("$($cell.Value)".Trim()) {
                { $_ -in 'true', 'yes', 'y', 'x', '1' } { $true }
                { $_ -in 'false', 'no', 'n', '0' } { $false }
                default { throw "$($cell.Name) is '$_'. Give yes or no." }
            }
        }
        else {
            $arguments[$cell.Name] = $cell.Value
        }
    }

    # PowerShell would stop the sweep to ask for it.
    $lacking = @(foreach ($set in $command.ParameterSets) {
            $set.Parameters.Where({ $_.IsMandatory -and -not $arguments.ContainsKey($_.Name) }).Name -join ' and '
        })
    if ('' -notin $lacking) {
        throw "$Solver needs $($lacking -join ' or ')."
    }

    $arguments
}

# Runs on the machine that solves. It returns a failure as data, so anything thrown comes from the connection.
$solve = {
    param([string] $Solver, [object[]] $Parts, [hashtable] $Arguments)
    $ProgressPreference = 'SilentlyContinue'
    try {
        $quietly = @{ WarningVariable = 'warnings'; WarningAction = 'SilentlyContinue'; ErrorAction = 'Stop' }
        $summary = $Parts | & $Solver @Arguments -Summary @quietly
        @{ Summaries = @($summary); Warning = $warnings -join ' ' }
    }
    catch {
        @{ ErrorId = $_.FullyQualifiedErrorId.Split(',')[0]; Error = $_.Exception.Message }
    }
}.ToString()

$parts = @(Import-ReliabilityTable -LiteralPath $Path)
$rows = @($Scenario | ForEach-Object { [pscustomobject] $_ })
$outcomes = [hashtable[]]::new($rows.Count)
$waiting = [Collections.Concurrent.ConcurrentQueue[hashtable]]::new()
for ($index = 0; $index -lt $rows.Count; $index++) {
    try { $waiting.Enqueue(@{ Index = $index; Arguments = ConvertTo-Argument $rows[$index] }) }
    catch { $outcomes[$index] = @{ ErrorId = 'InvalidInput'; Error = $_.Exception.GetBaseException().Message } }
}

# A worker is a session, or a thread of this process.
$manifest = Join-Path $command.Module.ModuleBase ReliabilityOpt.psd1
$workers = $Session ? @($Session | Sort-Object InstanceId -Unique) : @(1..[Math]::Min($ThrottleLimit, $rows.Count))
$workers | ForEach-Object -ThrottleLimit $workers.Count -Parallel {
    $ErrorActionPreference = 'Stop'
    $waiting, $outcomes, $solve = $using:waiting, $using:outcomes, [scriptblock]::Create($using:solve)
    $remote = $_ -is [int] ? @{} : @{ Session = $_ }
    $computer = $_ -is [int] ? [Environment]::MachineName : $_.ComputerName
    $job = $null
    try {
        if ($remote.Count) { Invoke-Command @remote { Import-Module ReliabilityOpt -ErrorAction Stop } }
        else { Import-Module $using:manifest }

        while ($waiting.TryDequeue([ref] $job)) {
            $problem = $using:Solver, $using:parts, $job.Arguments
            $outcome = Invoke-Command @remote -ScriptBlock $solve -ArgumentList $problem
            $outcomes[$job.Index] = ($outcome ?? $(throw 'The session gave no answer.')) + @{ Computer = $computer }
        }
    }
    catch {
        # The scenario is not tried elsewhere, in case it is what brought the machine down.
        if ($job) { $outcomes[$job.Index] = @{ Computer = $computer; ErrorId = 'SessionLost'; Error = "$_" } }
        "$computer takes no more scenarios: $_"
    }
} | Write-Warning

# Every row gets every column, since Export-Csv takes its columns from the first.
$solved = @($outcomes.Summaries | Where-Object { $_ })
$columns = @('Status') + @($solved | ForEach-Object { $_.PSObject.Properties.Name }) | Select-Object -Unique
for ($index = 0; $index -lt $rows.Count; $index++) {
    $name = "$($rows[$index].Name)" ? "$($rows[$index].Name)" : "Scenario $($index + 1)"
    $outcome = $outcomes[$index] ?? @{ ErrorId = 'NoSession'; Error = 'No session was left to solve it.' }
    if ($outcome.ErrorId) {
        Write-Warning "$name failed: $($outcome.Error)"
    }

    foreach ($summary in $outcome.Summaries ?? @{ Status = 'Failed' }) {
        $result = [ordered] @{ Scenario = $name }
        foreach ($column in $columns) { $result[$column] = $summary.$column }
        foreach ($column in 'Computer', 'Warning', 'ErrorId', 'Error') {
            # A message may start with the name of a parameter, which a spreadsheet would take for a formula.
            $text = $outcome[$column]
            $result[$column] = $text -match '^[-=+@\t\r]' ? "'$text" : $text
        }

        [pscustomobject] $result
    }
}
