# What the test files share.

# The path of a file in examples/.
function Get-Example($Name) {
    [IO.Path]::GetFullPath("$PSScriptRoot/../../examples/$Name")
}

# Rows from lines of CSV.
function ConvertTo-Table {
    $args | ConvertFrom-Csv
}

# Rows from lines of CSV that are separated by bars.
function Get-Table([string] $Lines) {
    $Lines -split '\|' | ConvertFrom-Csv
}

function Assert-Close(
    [Parameter(ValueFromPipeline)] $Actual,
    [Parameter(Position = 0)] [double] $Expected,
    [Parameter(Position = 1)] [double] $Tolerance = 1e-12
) {
    $isOneValue = $null -ne $Actual -and @($input).Count -le 1
    if (-not ($isOneValue -and [Math]::Abs($Actual - $Expected) -le $Tolerance * [Math]::Abs($Expected))) {
        throw "Expected $Expected within $Tolerance of itself, but got '$Actual'."
    }
}

# The command must emit nothing and end with that error, whose message holds each of the texts.
function Assert-Refused(
    [Parameter(ValueFromPipeline)] [scriptblock] $Command,
    [Parameter(Position = 0)] $Id,
    [Parameter(Position = 1)] [string[]] $Saying = @()
) {
    $emitted = [Collections.Generic.List[object]]::new()
    $failure = try { & $Command | ForEach-Object { $emitted.Add($_) } } catch { $_ }
    if (-not $failure -or $emitted.Count -or $failure.FullyQualifiedErrorId.Split(',')[0] -ne $Id) {
        throw "Expected $Id and no rows, but got $($emitted.Count) rows and $($failure.FullyQualifiedErrorId): $failure"
    }

    foreach ($text in $Saying.Where({ -not $failure.Exception.Message.Contains($_) })) {
        throw "Expected '$text' in: $failure"
    }
}

# The warnings of a command, as one text.
function Get-Warning([scriptblock] $Command) {
    (& $Command 3>&1).Where({ $_ -is [Management.Automation.WarningRecord] }) -join ' '
}

# The lines that the default view prints.
function Get-View {
    $input | Out-String -Width 200 -Stream | ForEach-Object { ($_ -replace '\e\[[0-9;]*m').TrimEnd() }
}

# The rows as they come out of a job or a remote session.
function Send-Remotely($Rows) {
    $serialized = [Management.Automation.PSSerializer]::Serialize($Rows)
    [Management.Automation.PSSerializer]::Deserialize($serialized) | Write-Output
}

function Use-Culture([string] $Name, [scriptblock] $Command) {
    $before = [cultureinfo]::CurrentCulture
    try {
        [cultureinfo]::CurrentCulture = $Name
        & $Command
    }
    finally {
        [cultureinfo]::CurrentCulture = $before
    }
}
