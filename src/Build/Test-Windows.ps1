# Runs tests/Pester on the Windows build of PowerShell under Wine, and closes with their count.
# The logs stay in out/results.
function Test-Windows([string] $Name = '') {
    $missing = 'wine', 'wineserver', 'script' |
        Where-Object { -not (Get-Command $_ -CommandType Application -ErrorAction Ignore) }
    if (-not $IsLinux -or $missing) {
        throw ('The Windows task needs Linux with Wine and script. On Debian: apt-get install wine wine64 bsdutils. ' +
            'On Windows itself, run the Test task.')
    }

    $results = [IO.Directory]::CreateDirectory("$Repository/out/results").FullName
    $total = @{ Passed = 0; Failed = 0; Skipped = 0 }

    # A Wine prefix links to the root folder, which would send any tool that walks the clone through the whole disk.
    $prefix = [IO.Directory]::CreateTempSubdirectory('ReliabilityOpt-wine-').FullName
    $environment = Get-WineEnvironment $prefix
    try {
        Build-Module
        Initialize-Wine $environment

        # Two halves of about the same length run side by side.
        $parts = $Name ? $Name : ('[A-N]', '[O-Z]')
        Invoke-Check ($parts | ForEach-Object { New-WineCheck $_ $results $environment }) $results $total
    }
    catch {
        "$_"
        $total.Failed++
    }
    finally {
        # Ends only the programs of this Wine prefix.
        $null = Invoke-Program ('wineserver', '--kill') -Environment $environment
        $null = Invoke-Program ('wineserver', '--wait') -Environment $environment -Minutes 1
        [IO.Directory]::Delete($prefix, $true)
    }

    Format-Count $total
    if ($total.Failed) {
        exit 1
    }
}

# The check of the test files whose names start so. Its earlier results are removed.
function New-WineCheck([string] $Start, [string] $Results, [hashtable] $Environment) {
    $name = "Windows.$($Start -replace '[^\w.-]')"
    Remove-Item -LiteralPath "$Results/$name.json", "$Results/$name.txt" -ErrorAction Ignore
    $log = "out/results/$name.txt"
    $tests = "./tests/Invoke-Pester.ps1 '$Start' -Folder Pester -CountsPath out/results/$name.json"

    # PowerShell needs a terminal there, which script provides. Its output is readable only from a file.
    $wine = 'wine out/tools/Windows/pwsh/pwsh.exe -NoProfile -NonInteractive -Command "$TESTS"'
    $shell = "script -qec '$wine' /dev/null >&2; status=`$?; cat $log; exit `$status"
    $options = @{
        Environment = $Environment + @{ TESTS = "$tests *> $log; exit `$LASTEXITCODE" }
        Minutes     = $env:RELIABILITYOPT_WINE_MINUTES ?? 7
    }
    @{ Name = $name; IsLint = $false; Command = 'sh', '-c', $shell; Options = $options }
}

function Get-WineEnvironment([string] $Prefix) {
    @{
        WINEPREFIX                   = $Prefix
        WINEDEBUG                    = '-all'
        DOTNET_ROOT_X64              = "Z:$Repository/out/tools/Windows/dotnet".Replace('/', '\')
        DOTNET_EnableWriteXorExecute = '0'
        LC_ALL                       = 'C.UTF-8'
        SHELL                        = '/bin/sh'
        PSModulePath                 = $null

        # The reference cases test the solvers, which don't depend on the system, and take most of the time.
        RELIABILITYOPT_CASES         = 'none'
    }
}

# Fetches the Windows programs, and sets up the Wine prefix.
function Initialize-Wine([hashtable] $Environment) {
    $tools = Get-Content -LiteralPath "$Repository/.config/dotnet-tools.json" | ConvertFrom-Json
    $properties = "-property:Configuration=Release;PwshVersion=$($tools.tools.powershell.version)"
    Invoke-Dotnet msbuild "$Repository/tests/Tools" -restore $properties '-verbosity:quiet' -nologo

    # Without the overrides, Wine offers to download Mono and Gecko.
    $quietly = $Environment + @{ WINEDLLOVERRIDES = 'mscoree=;mshtml=' }
    foreach ($command in ('wine', 'wineboot', '--init'), ('wine', 'winecfg', '-v', 'win10')) {
        $run = Invoke-Program $command -Environment $quietly -Minutes 2
        if (-not $run.Succeeded) {
            throw "'$command' failed. $($run.Errors)"
        }
    }
}
