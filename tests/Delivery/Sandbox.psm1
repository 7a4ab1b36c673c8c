# Runs PowerShell as a new user would: outside the checkout, in a home folder that holds nothing.

. "$PSScriptRoot/../../src/Build/Processes.ps1"
. "$PSScriptRoot/../../src/Build/Export-Package.ps1"

function Get-UserEnvironment([string] $UserHome) {
    $null = [IO.Directory]::CreateDirectory($UserHome)
    @{
        HOME                     = $UserHome
        XDG_DATA_HOME            = $null
        XDG_CONFIG_HOME          = $null
        XDG_CACHE_HOME           = $null
        PSModulePath             = $null
        RELIABILITYOPT_FRAMEWORK = $null

        # The SDK keeps its settings and its packages, or every build would download them again.
        DOTNET_CLI_HOME          = $env:DOTNET_CLI_HOME ?? $HOME
    }
}

# Runs a script block in a new process, and returns its output by way of JSON. Any error in it fails the test.
function Invoke-AsUser(
    [string] $UserHome,
    [scriptblock] $Script,
    [string[]] $Arguments = @(),
    [string[]] $Shell = (Get-PowerShellCommand),
    [hashtable] $Environment = @{}
) {
    $variables = Get-UserEnvironment $UserHome
    $Environment.Keys | ForEach-Object { $variables[$_] = $Environment[$_] }
    Set-Content -LiteralPath "$UserHome/run.ps1" -Value @(
        '$ErrorActionPreference = "Stop"'
        "ConvertTo-Json -Depth 4 @(& { $Script } @args) | Set-Content ~/output.json"
    )
    $command = $Shell + '-NoLogo', '-NoProfile', '-NonInteractive', '-File', "$UserHome/run.ps1" + $Arguments
    $run = Invoke-Program $command $UserHome $variables
    if (-not $run.Succeeded) {
        throw $run.Output + $run.Errors
    }

    Get-Content -LiteralPath "$UserHome/output.json" -Raw | ConvertFrom-Json
}

function Get-UserModulePath([string] $UserHome) {
    "$UserHome/.local/share/powershell/Modules/ReliabilityOpt/$(Get-ModuleVersion)"
}

Export-ModuleMember -Function *
