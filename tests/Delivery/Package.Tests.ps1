# On Windows a process can't be given another Documents folder, so these tests would install for the real user.

BeforeAll {
    Import-Module "$PSScriptRoot/Sandbox.psm1"
    $repository = [IO.Path]::GetFullPath("$PSScriptRoot/../..")
    $manifest = Import-PowerShellDataFile -LiteralPath "$repository/ReliabilityOpt.psd1"

    # With no Import-Module, solves a table and runs every example of the help in the installed examples folder.
    $tour = {
        $stages = 'Name,Reliability,Cost', 'A,0.8,1.2', 'B,0.7,2.3', 'C,0.75,3.4', 'D,0.85,4.5' | ConvertFrom-Csv
        $solved = $stages | Optimize-Redundancy -Budget 61.7
        $module = Get-Module ReliabilityOpt
        $copy = Join-Path $HOME (New-Guid)
        Copy-Item -LiteralPath "$($module.ModuleBase)/examples" -Destination $copy -Recurse
        Set-Location -LiteralPath $copy
        $ran = foreach ($name in $module.ExportedCmdlets.Keys) {
            foreach ($example in (Get-Help $name -Full).examples.example) {
                $null = & ([scriptblock]::Create($example.code)) | Out-String
                $name
            }
        }

        @{
            Host    = "$($PSVersionTable.PSVersion) on .NET $([Environment]::Version.Major)"
            Library = (Get-Command Optimize-Redundancy).ImplementingType.Assembly.Location
            View    = $solved | Out-String
            Ran     = @($ran | Select-Object -Unique)
            About   = Get-Help about_ReliabilityOpt | Out-String
        }
    }

    function Assert-Toured([Parameter(ValueFromPipeline)] $Report, [Parameter(Position = 0)] [string] $Library) {
        $Report.Library | Should -Be "$Library/ReliabilityOpt.Cmdlets.dll"
        $Report.View | Should -Match '0\.998967'
        $Report.Ran | Sort-Object | Should -Be ($manifest.CmdletsToExport | Sort-Object)
        $Report.About | Should -Match 'WHICH CMDLET'
    }
}

Describe 'The package' -Skip:$IsWindows {
    BeforeAll {
        $user = "$TestDrive/user"
        $installed = Get-UserModulePath $user
        $resource = Invoke-AsUser $user -Arguments $repository {
            . "$($args[0])/src/Build/Processes.ps1"
            . "$($args[0])/src/Build/Export-Package.ps1"
            $null = Export-Package "$HOME/feed"
            Register-PSResourceRepository -Name ReliabilityOptLocal -Uri "$HOME/feed" -Trusted
            Install-PSResource ReliabilityOpt -Repository ReliabilityOptLocal -PassThru |
                Select-Object Name, Description, Tags
        }
    }

    It 'installs from a local repository under its name and version' {
        "$user/feed/ReliabilityOpt.$($manifest.ModuleVersion).nupkg" | Should -Exist
        $resource.Description | Should -Be $manifest.Description
        $resource.Tags | Should -Contain 'Reliability'
        $assembly = [Reflection.AssemblyName]::GetAssemblyName("$installed/bin/net8.0/ReliabilityOpt.Cmdlets.dll")
        $assembly.Version.ToString(3) | Should -Be $manifest.ModuleVersion
    }

    It 'loads by itself and runs every cmdlet' {
        Invoke-AsUser $user $tour | Assert-Toured "$installed/bin/net8.0"
    }

    It 'runs every cmdlet on PowerShell 7.4' {
        $report = Invoke-AsUser $user $tour -Shell "$repository/out/build/bin/PowerShell74/release/PowerShell74"
        $report.Host | Should -Match '^7\.4\.\d+ on \.NET 8$'
        $report | Assert-Toured "$installed/bin/net8.0"
    }

    It 'follows the first steps of the about topic' {
        $steps = (Get-Content -LiteralPath "$installed/en-US/about_ReliabilityOpt.help.txt") -match '^ {8}\S'
        $null = Invoke-AsUser $user ([scriptblock]::Create("`$null = & { $($steps -join "`n") }"))
        "$user/reliability-examples/four-stage.html" | Should -Exist
    }

    It 'has every view in its manifest, and every library in its notices' {
        $listed = $manifest.FormatsToProcess | Split-Path -Leaf | Sort-Object
        (Get-ChildItem -LiteralPath "$installed/src/Formats").Name | Sort-Object | Should -Be $listed
        "$installed/LICENSE" | Should -Exist

        $notices = Get-Content -LiteralPath "$installed/THIRD-PARTY-NOTICES.md" -Raw
        $shipped = Get-ChildItem -LiteralPath "$installed/bin" -Filter *.dll -Recurse
        foreach ($library in $shipped | Where-Object Name -NotLike ReliabilityOpt.*) {
            $version = [regex]::Match($library.VersionInfo.ProductVersion, '^\d+\.\d+\.\d+').Value
            $notices | Should -Match "\| $($library.Name) \|.* $version \|"
        }
    }

    It 'holds all that its netstandard2.0 libraries need' {
        $libraries = Get-ChildItem -LiteralPath "$installed/bin/netstandard2.0" -Filter *.dll
        $context = [Runtime.Loader.AssemblyLoadContext]::new('references', $true)
        $assemblies = $libraries | ForEach-Object { $context.LoadFromAssemblyPath($_.FullName) }
        $needed = $assemblies | ForEach-Object { $_.GetReferencedAssemblies().Name }
        $context.Unload()

        # .NET Framework has System.Reflection.Emit built in.
        $builtIn = '^(netstandard|System\.Management\.Automation|System\.Reflection\.Emit.*)$'
        $needed | Where-Object { $_ -notin $libraries.BaseName -and $_ -notmatch $builtIn } | Should -BeNullOrEmpty
    }

    It "does not clash with another module's older MathNet, when <First> is imported first" -ForEach @(
        @{ First = 'Older'; Second = 'ReliabilityOpt' }
        @{ First = 'ReliabilityOpt'; Second = 'Older' }
    ) {
        $older = [IO.Directory]::CreateDirectory("$installed/../../Older").FullName
        Copy-Item -LiteralPath "$repository/out/tools/OlderMathNet/MathNet.Numerics.dll" -Destination $older
        New-ModuleManifest "$older/Older.psd1" -RequiredAssemblies MathNet.Numerics.dll

        $report = Invoke-AsUser $user -Arguments $First, $Second {
            $args | ForEach-Object { Import-Module $_ }
            $objective = { param($x) $x[0] * $x[0] + $x[1] * $x[1] }
            $equality = { param($x) $x[0] + $x[1] - 2 }
            $solved = Invoke-AugmentedLagrangian -Objective $objective -Equality $equality -Start 3, 0
            $assembly = (Get-Command Invoke-AugmentedLagrangian).ImplementingType.Assembly
            $context = [Runtime.Loader.AssemblyLoadContext]::GetLoadContext($assembly)
            @{
                Objective = $solved.Objective
                Ours      = $context.LoadFromAssemblyName('MathNet.Numerics').GetName().Version.Major
                Theirs    = [MathNet.Numerics.SpecialFunctions].Assembly.GetName().Version.Major
                Factorial = [MathNet.Numerics.SpecialFunctions]::Factorial(5)
            }
        }

        $report.Objective | Assert-Close 2 1e-6
        $report.Ours, $report.Theirs, $report.Factorial | Should -Be 5, 4, 120
    }
}

Describe 'A clone from a git URL' -Skip:($IsWindows -or -not (Get-Command git -ErrorAction Ignore)) {
    BeforeAll {
        $user = "$TestDrive/developer"
        $clone = "$user/my clone"

        # The origin is made from the files as they are now, committed or not.
        $null = Invoke-AsUser $user -Arguments $repository {
            $PSNativeCommandUseErrorActionPreference = $true
            Get-ChildItem Env:GIT_* | Remove-Item
            git init --quiet --bare origin.git
            git --git-dir origin.git --work-tree $args[0] add --all
            $author = '-c', 'user.name=test', '-c', 'user.email=test@localhost'
            git --git-dir origin.git --work-tree $args[0] @author commit --quiet --message Snapshot
            git clone --quiet "file://$HOME/origin.git" 'my clone'
        }
    }

    It 'says what to do when it is imported before a build' {
        $message = Invoke-AsUser $user { try { Import-Module './my clone/ReliabilityOpt.psd1' } catch { "$_" } }
        $message | Should -BeLike "*Run ./build.ps1 in $clone*"
    }

    It 'builds, packs and installs, also over an installed copy, and then needs the clone no more' {
        $installed = Get-UserModulePath $user
        $null = New-Item "$installed/left-over.txt" -Force

        # The analyzers have seen this code already, and would double the time.
        $changed = Invoke-AsUser $user -Environment @{ RunAnalyzers = 'false' } {
            $null = & './my clone/build.ps1' Package, Install
            git -C 'my clone' status --porcelain
        }

        $changed | Should -BeNullOrEmpty
        "$clone/out/ReliabilityOpt.$($manifest.ModuleVersion).nupkg" | Should -Exist
        "$installed/left-over.txt" | Should -Not -Exist

        Remove-Item -LiteralPath $clone -Recurse -Force
        Invoke-AsUser $user $tour | Assert-Toured "$installed/bin/net8.0"
    }
}
