# Packs and installs the module as last built.

function Get-ModuleVersion {
    (Import-PowerShellDataFile -LiteralPath "$Repository/ReliabilityOpt.psd1").ModuleVersion
}

# Copies the module to a new folder. Only the libraries move, so the manifest and the links need no change.
function Copy-Module([string] $Folder) {
    $null = [IO.Directory]::CreateDirectory("$Folder/src")
    $documents = 'README.md', 'LICENSE', 'THIRD-PARTY-NOTICES.md', 'en-US', 'docs', 'examples'
    foreach ($item in @('ReliabilityOpt.psd1') + $documents + 'src/ReliabilityOpt.psm1', 'src/Formats') {
        Copy-Item -LiteralPath "$Repository/$item" -Destination "$Folder/$item" -Recurse
    }

    Copy-Item -LiteralPath "$Repository/out/lib" -Destination "$Folder/bin" -Recurse
}

function Export-Package([string] $Folder) {
    if (-not (Get-Command Compress-PSResource -ErrorAction Ignore)) {
        throw "This PowerShell has no Compress-PSResource. Run: dotnet tool exec PowerShell -- ./build.ps1 Package"
    }

    $scratch = [IO.Directory]::CreateTempSubdirectory('ReliabilityOpt-').FullName
    try {
        # Packed away from the clone, whose path Compress-PSResource would read as a wildcard.
        Copy-Module "$scratch/ReliabilityOpt"
        Compress-PSResource -Path "$scratch/ReliabilityOpt" -DestinationPath $scratch
        $name = "ReliabilityOpt.$(Get-ModuleVersion).nupkg"
        $package = Join-Path ([IO.Directory]::CreateDirectory($Folder)) $name
        [IO.File]::Move("$scratch/$name", $package, $true)
        "Wrote $package"
    }
    finally {
        Remove-Item -LiteralPath $scratch -Recurse -Force
    }
}

function Install-ForUser {
    $modules = $IsWindows ? (Join-Path ([Environment]::GetFolderPath('MyDocuments')) PowerShell Modules) :
        [Management.Automation.Platform]::SelectProductNameForDirectory('USER_MODULES')
    $target = Join-Path $modules ReliabilityOpt (Get-ModuleVersion)

    # Swapped in by renaming, so that a failure leaves an installed copy whole.
    $fresh, $stale = "$target.new", "$target.old"
    Remove-Item -LiteralPath $fresh, $stale -Recurse -Force -ErrorAction Ignore
    Copy-Module $fresh
    if ([IO.Directory]::Exists($target)) {
        try {
            [IO.Directory]::Move($target, $stale)
        }
        catch [UnauthorizedAccessException], [IO.IOException] {
            Remove-Item -LiteralPath $fresh -Recurse -Force
            throw (Get-LockMessage $target $_)
        }
    }

    [IO.Directory]::Move($fresh, $target)
    Remove-Item -LiteralPath $stale -Recurse -Force -ErrorAction Ignore
    "Installed in $target"
    'In a new PowerShell session, start with: Get-Help about_ReliabilityOpt'
}
