# Runs the programs that the build needs.

$Repository = (Get-Item -LiteralPath $PSScriptRoot).Parent.Parent.FullName

function Invoke-Dotnet {
    & dotnet @args
    if ($LASTEXITCODE) {
        throw "'dotnet $args' failed."
    }
}

# The program and leading arguments that start this same PowerShell, which as a .NET tool has no executable.
function Get-PowerShellCommand {
    $program = [Environment]::ProcessPath
    $program
    if ([IO.Path]::GetFileNameWithoutExtension($program) -eq 'dotnet') {
        Join-Path $PSHOME pwsh.dll
    }
}

# Runs a script in a child process. A process that has loaded the module locks its files against the next build.
function Invoke-PowerShell([string] $File, [string[]] $Arguments = @()) {
    $program, $leading = Get-PowerShellCommand
    & $program @(@($leading) -ne $null) -NoLogo -NoProfile -NonInteractive -File $File @Arguments
    if ($LASTEXITCODE) {
        throw "$(Split-Path -Leaf $File) failed."
    }
}
