# Runs the programs that the build and the tests need.

$Repository = (Get-Item -LiteralPath $PSScriptRoot).Parent.Parent.FullName

function Invoke-Dotnet {
    if (-not (Get-Command dotnet -CommandType Application -ErrorAction Ignore)) {
        throw 'The build needs the .NET 10 SDK, but there is no dotnet command on the PATH.'
    }

    & dotnet @args
    if ($LASTEXITCODE) {
        throw "'dotnet $args' failed."
    }
}

# The program and leading arguments that start this same PowerShell. As a .NET tool it has no executable of its own.
function Get-PowerShellCommand {
    $program = [Environment]::ProcessPath
    $program
    if ([IO.Path]::GetFileNameWithoutExtension($program) -eq 'dotnet') {
        Join-Path $PSHOME pwsh.dll
    }
}

function Get-ScriptCommand([string] $File, [string[]] $Arguments = @()) {
    @(Get-PowerShellCommand) + '-NoLogo', '-NoProfile', '-NonInteractive', '-File', $File + $Arguments
}

# Runs a script in a child process. A process that has loaded the module locks its files against the next build.
function Invoke-PowerShell([string] $File, [string[]] $Arguments = @()) {
    $program, $rest = Get-ScriptCommand $File $Arguments
    & $program @rest
    if ($LASTEXITCODE) {
        throw "$(Split-Path -Leaf $File) failed."
    }
}

# Runs a program to its end, or kills it at the time limit, and returns whether it succeeded and what it printed.
# A variable that is $null in Environment is removed.
function Invoke-Program(
    [string[]] $Command,
    [string] $Directory = $Repository,
    [hashtable] $Environment = @{},
    [int] $Minutes = 20
) {
    $start = [Diagnostics.ProcessStartInfo]::new($Command[0])
    $Command | Select-Object -Skip 1 | ForEach-Object { $start.ArgumentList.Add($_) }
    $start.WorkingDirectory = $Directory
    $start.RedirectStandardInput = $start.RedirectStandardOutput = $start.RedirectStandardError = $true
    $start.Environment['NO_COLOR'] = '1'
    foreach ($name in $Environment.Keys) {
        if ($null -eq $Environment[$name]) { $null = $start.Environment.Remove($name) }
        else { $start.Environment[$name] = $Environment[$name] }
    }

    $process = [Diagnostics.Process]::Start($start)
    try {
        $process.StandardInput.Close()
        $output, $errors = [IO.MemoryStream]::new(), [IO.MemoryStream]::new()
        $copies = @(
            $process.StandardOutput.BaseStream.CopyToAsync($output)
            $process.StandardError.BaseStream.CopyToAsync($errors)
        )

        # Waits in short steps, so that Ctrl+C can interrupt.
        $clock = [Diagnostics.Stopwatch]::StartNew()
        do { $ended = $process.WaitForExit(200) } until ($ended -or $clock.Elapsed.TotalMinutes -ge $Minutes)

        $timeoutNote = $ended ? '' : "It was stopped after $Minutes minutes."

        # A compiler server that outlives the program may keep its pipes open.
        $null = [Threading.Tasks.Task]::WaitAll($copies, 10000)
        [pscustomobject] @{
            Succeeded = $ended -and $process.ExitCode -eq 0
            Output    = [Text.Encoding]::UTF8.GetString($output.ToArray())
            Errors    = [Text.Encoding]::UTF8.GetString($errors.ToArray()) + $timeoutNote
            Seconds   = $clock.Elapsed.TotalSeconds
        }
    }
    finally {
        $process.Kill($true)
        $process.Dispose()
    }
}
