# Runs the sweep over SSH, against a server of its own that listens on 127.0.0.1 and knows only throw-away keys.

BeforeDiscovery {
    # Run by root, sshd insists on /run/sshd.
    $canServe = $IsLinux -and (Test-Path /usr/sbin/sshd) -and (Get-Command ssh -ErrorAction Ignore) -and
        ([Environment]::UserName -ne 'root' -or (Test-Path /run/sshd))
}

Describe 'Over SSH remoting' -Skip:(-not $canServe) {
    BeforeAll {
        Import-Module "$PSScriptRoot/Sandbox.psm1"
        $folder = "$TestDrive"
        Copy-Module (Get-UserModulePath "$folder/home")
        'host', 'client' | ForEach-Object { ssh-keygen -q -t ed25519 -N '' -C test -f "$folder/$_" }
        Set-Content "$folder/known_hosts" "test-server $(Get-Content "$folder/host.pub")"

        $probe = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
        $probe.Start()
        $port = $probe.LocalEndpoint.Port
        $probe.Stop()

        Set-Content "$folder/powershell.sh" "exec '$((Get-PowerShellCommand) -join "' '")' -sshs -NoLogo -NoProfile"
        Set-Content "$folder/sshd_config" @"
ListenAddress 127.0.0.1:$port
HostKey $folder/host
AuthorizedKeysFile $folder/client.pub
AuthenticationMethods publickey
DisableForwarding yes
PermitUserRC no
StrictModes no
PidFile $folder/sshd.pid
SetEnv HOME=$folder/home
Subsystem powershell /bin/sh $folder/powershell.sh
"@
        $serverArguments = '-D', '-f', "$folder/sshd_config", '-E', "$folder/sshd.log"
        $server = Start-Process /usr/sbin/sshd -ArgumentList $serverArguments -PassThru

        # The server writes its pid once it listens.
        for ($tries = 0; -not (Test-Path "$folder/sshd.pid"); $tries++) {
            if ($server.HasExited -or $tries -gt 600) { throw "sshd did not start: $(Get-Content "$folder/sshd.log")" }
            Start-Sleep -Milliseconds 100
        }

        $options = @{
            UserKnownHostsFile = "$folder/known_hosts"; HostKeyAlias = 'test-server'; StrictHostKeyChecking = 'yes'
            BatchMode = 'yes'; IdentitiesOnly = 'yes'; IdentityAgent = 'none'; ProxyCommand = 'none'
        }
        $connection = @{
            HostName          = '127.0.0.1'
            Port              = $port
            UserName          = [Environment]::UserName
            KeyFilePath       = "$folder/client"
            Options           = $options
            ConnectingTimeout = 120000
        }
        $sessions = 1..2 | ForEach-Object {
            New-PSSession @connection -ErrorAction Stop
        }

        $sweep = Get-Example Invoke-ScenarioSweep.ps1
        $parts = Get-Example pump-station.csv
        $scenarios = Import-ReliabilityTable (Get-Example scenarios.csv)
        $local = & $sweep $parts -Scenario $scenarios -WarningAction SilentlyContinue
        function Get-Answer { $input | Select-Object -ExcludeProperty Computer | ConvertTo-Csv }
    }

    AfterAll {
        $sessions | Where-Object { $_ } | Remove-PSSession
        if ($server) { $server.Kill($true) }
    }

    It 'a sweep gives the same rows as on one machine, with its failed scenario' {
        $rows = & $sweep $parts -Scenario $scenarios -Session $sessions -WarningAction SilentlyContinue
        $rows | Get-Answer | Should -Be ($local | Get-Answer)
        $rows.Status | Should -Be 'Failed', 'Optimal', 'Optimal', 'Optimal', 'Optimal'
        $rows.Computer | Select-Object -Unique | Should -Be '127.0.0.1'
        $loadedFrom = Invoke-Command $sessions { (Get-Module ReliabilityOpt).ModuleBase }
        $loadedFrom | Select-Object -Unique | Should -Be (Get-UserModulePath "$folder/home")
    }

    It 'a design that comes back can be measured' {
        $stages = Get-Item (Get-Example four-stage.csv) | Import-Csv
        $design = Invoke-Command $sessions[0] { $input | Optimize-Redundancy -Budget 61.7 } -InputObject $stages
        ($design | Measure-SystemReliability -Summary).SystemUnreliability | Assert-Close 0.001032740942021 1e-9
    }

    It 'a session that dies loses only the scenario that it was solving' {
        # The first session's solver kills its process. The second's waits for that, so that each gets a scenario.
        Invoke-Command $sessions[0] {
            function Optimize-Redundancy {
                $null = New-Item ~/died
                [Diagnostics.Process]::GetCurrentProcess().Kill()
            }
        }
        Invoke-Command $sessions[1] {
            function Optimize-Redundancy {
                for ($tries = 0; $tries -lt 600 -and -not (Test-Path ~/died); $tries++) {
                    Start-Sleep -Milliseconds 100
                }

                $input | ReliabilityOpt\Optimize-Redundancy @args
            }
        }

        $sixBudgets = 50..55 | ForEach-Object { @{ Budget = $_ } }
        $table = Get-Example four-stage.csv
        $rows = & $sweep $table -Scenario $sixBudgets -Session $sessions -WarningAction SilentlyContinue
        $rows.Where({ $_.Status -eq 'Failed' }).ErrorId | Should -Be 'SessionLost'
        $rows.Where({ $_.Status -eq 'Optimal' }).Count | Should -Be 5
    }

    It 'a broken session takes no scenario, and with no other they are all reported' {
        $keepWarnings = @{ WarningVariable = 'warnings'; WarningAction = 'SilentlyContinue' }
        $rows = & $sweep $parts -Scenario $scenarios -Session $sessions @keepWarnings
        $rows.SystemReliability | Should -Be $local.SystemReliability
        "$warnings" | Should -Match 'takes no more scenarios'

        $rows = & $sweep $parts -Scenario $scenarios -Session $sessions[0] -WarningAction SilentlyContinue
        $rows.ErrorId | Should -Be (@('NoSession') * 5)
    }
}
