Describe 'The scenario sweep' {
    BeforeAll {
        $sweep = Get-Example Invoke-ScenarioSweep.ps1
        $stages = Get-Example four-stage.csv
    }

    It 'gives what each scenario gives alone, in their order' {
        $budgets = 70..47
        $rows = & $sweep $stages -Scenario ($budgets |
            ForEach-Object { @{ Name = "At $_"; Budget = $_ } }) -ThrottleLimit 4
        $rows.Scenario | Should -Be ($budgets | ForEach-Object { "At $_" })
        $rows.SystemUnreliability | Should -Be ($budgets |
            ForEach-Object { (Optimize-Redundancy $stages -Budget $_ -Summary).SystemUnreliability })
    }

    It 'reports failed scenarios and loses no other, even when errors stop the caller' {
        $ErrorActionPreference = 'Stop'
        $scenarios = @{ Budget = 11 }, @{ Budget = '61,7' }, @{ Budgt = 61.7 }, @{ Budget = 'plenty' },
            @{ Budget = 61.7; AllowMixing = 'perhaps' }, @{ Budget = 54 }
        $rows = & $sweep $stages -Scenario $scenarios -ThrottleLimit 1 -WarningVariable warnings `
            -WarningAction SilentlyContinue

        $rows.Status | Should -Be 'Failed', 'Optimal', 'Failed', 'Failed', 'Failed', 'Optimal'
        $rows.ErrorId | Should -Be 'Infeasible', $null, 'NamedParameterNotFound', 'InvalidInput', 'InvalidInput', $null
        $rows[0].Error | Should -Match '11\.4'
        $rows[3].Error | Should -BeLike "'-Budget*"
        $warnings.Count | Should -Be 4
        ($rows | ConvertTo-Csv | ConvertFrom-Csv)[1].Gap | Should -Not -BeNullOrEmpty
        $rows[1].SystemUnreliability | Assert-Close 0.001032740942021 1e-9
    }

    It 'reads limits, switches and blank cells from a table of scenarios' {
        $parts = Get-Example pump-station.csv
        $scenarios = ConvertTo-Table 'Name,Budget,MissionTime,Limit.Weight,AllowMixing' 'Light,60000,1 year,2500,yes' `
            'Any,60000,1 year,,FALSE'
        $light, $any = & $sweep $parts -Scenario $scenarios
        $light.SystemReliability |
            Should -Be (Optimize-Redundancy $parts -Budget 60000 -MissionTime 8760 -Limit @{ Weight = 2500 } `
            -AllowMixing -Summary).SystemReliability
        $any.SystemReliability |
            Should -Be (Optimize-Redundancy $parts -Budget 60000 -MissionTime 8760 -Summary).SystemReliability
    }

    It 'runs other solvers, and keeps their warnings' {
        $row = & $sweep (Get-Example avionics-rack.csv) -Solver Invoke-CoolantAllocation `
            -Scenario @{ TotalFlow = '30 g/s' }
        $row.TotalFlow | Assert-Close 0.03
        $row.Warning | Should -Match 'InletTemperature'
    }

    It 'fails a scenario that lacks a mandatory parameter, without asking for it' {
        $rows = & $sweep (Get-Example test-hours.csv) -Solver Invoke-ResourceAllocation -Scenario @{ Total = '' },
            @{ Total = 300 } -WarningAction SilentlyContinue
        $rows.Status | Should -Be 'Failed', 'Optimal'
    }

    It 'refuses a command that is not a solver' {
        { & $sweep $stages -Solver Get-Date -Scenario @{ Budget = 61 } } | Should -Throw '*not a ReliabilityOpt solver*'
    }
}

Describe 'The runbook' {
    BeforeAll {
        # Pester keeps its state by session, so the runbook gets one of its own.
        $shell = [powershell]::Create()
        $null = $shell.AddCommand('Import-Module').AddArgument("$PSScriptRoot/../../ReliabilityOpt.psd1").Invoke()
        function Get-Outcome([hashtable] $Data) {
            $shell.Commands.Clear()
            $run = 'Invoke-Pester -Container (New-PesterContainer -Path $args[0] -Data $args[1]) -Output None -PassThru'
            $shell.AddScript($run).AddArgument((Get-Example Runbook.Tests.ps1)).AddArgument($Data).Invoke()[0].Tests
        }

        $files = @{
            solved   = Optimize-Redundancy (Get-Example four-stage.csv) -Budget 61.7
            nines    = ConvertTo-Table 'Name,Unreliability,Units,Cost' 'Relay,1e-6,3,1'
            exact    = ConvertTo-Table 'Name,Reliability,Cost' 'Pump,0.9,0.1' 'Valve,0.9,0.2'
            unpriced = ConvertTo-Table 'Name,Reliability' 'Pump,0.9'
            lasting  = ConvertTo-Table 'Name,MTBF,Cost' 'Pump,100000,1' | Measure-SystemReliability -MissionTime 43800
            repaired = ConvertTo-Table 'Name,MTBF,MTTR,Cost' 'Pump,990,10,1' | Measure-SystemReliability -Availability
            doubtful = ConvertTo-Table 'Name,MTBF,ErrorFactor,Units,Cost' 'Pump,1e7,3,2,1'
            broken   = ConvertTo-Table 'Name,Reliability,Cost' 'Pump,high,1'
        }
        $files.Keys | ForEach-Object { $files[$_] | Export-Csv "$TestDrive/$_.csv" }
    }

    AfterAll { $shell.Dispose() }

    It 'passes on the design that it comes with' {
        (Get-Outcome @{}).Result | Should -Be 'Passed', 'Passed'
    }

    It 'gives <Expected> for the <Design> design, a goal of <Goal> and a budget of <Budget>' -ForEach @(
        @{ Design = 'solved'; Goal = 0.9989; Budget = 61.7; Expected = 'Passed', 'Passed' }
        @{ Design = 'solved'; Goal = 0.999; Budget = 61.7; Expected = 'Failed', 'Passed' }
        @{ Design = 'solved'; Goal = 0.9989; Budget = 61.6; Expected = 'Passed', 'Failed' }
        @{ Design = 'solved'; Goal = 0.9989; Budget = '6,17'; Expected = 'Passed', 'Failed' }
        @{ Design = 'solved'; Goal = '99.89%'; Budget = '$61.70'; Expected = 'Passed', 'Passed' }
        @{ Design = 'solved'; Goal = '99,9 %'; Budget = '61,7'; Expected = 'Failed', 'Passed' }
        @{ Design = 'solved'; Goal = ''; Budget = ''; Expected = 'Failed', 'Failed' }
        @{ Design = 'nines'; Goal = '0.9999999999999999999'; Budget = 3; Expected = 'Failed', 'Passed' }
        @{ Design = 'exact'; Goal = 0.81; Budget = 0.3; Expected = 'Passed', 'Passed' }
        @{ Design = 'unpriced'; Goal = 0.8; Budget = 10; Expected = 'Passed', 'Failed' }
        @{ Design = 'broken'; Goal = 0.8; Budget = 10; Expected = 'Failed', 'Failed' }
    ) {
        (Get-Outcome @{ Path = "$TestDrive/$Design.csv"; MissionTime = ''; TargetReliability = $Goal;
            Budget = $Budget }).Result | Should -Be $Expected
    }

    It 'measures a design over its own mission time, unless it is given another' {
        # The pump has a reliability of 0.645 over its own five years, and of 0.916 over one.
        $goals = @{ Path = "$TestDrive/lasting.csv"; TargetReliability = '90%' }
        (Get-Outcome $goals.Clone())[0].Result | Should -Be 'Failed'
        (Get-Outcome ($goals + @{ MissionTime = '1 year' }))[0].Result | Should -Be 'Passed'
    }

    It 'judges repaired plant by its availability, and never passes it on a goal for reliability' {
        $path = "$TestDrive/repaired.csv"
        (Get-Outcome @{ Path = $path; TargetAvailability = '99%' })[0].Result | Should -Be 'Passed'
        (Get-Outcome @{ Path = $path; TargetAvailability = '99.1%' })[0].Result | Should -Be 'Failed'
        "$((Get-Outcome @{ Path = $path })[0].ErrorRecord)" | Should -Match 'needs a TargetAvailability'
    }

    It 'allows for uncertain rates when it is asked to' {
        # In a year the pair fails with 7.7e-7 at its mean rate, and 1.56 times as often over the doubt.
        $goals = @{ Path = "$TestDrive/doubtful.csv"; TargetReliability = 0.999999 }
        (Get-Outcome $goals.Clone())[0].Result | Should -Be 'Passed'
        "$((Get-Outcome ($goals + @{ Uncertainty = $true }))[0].ErrorRecord)" | Should -Match 'reliability is 0.9999988'
    }

    It 'names the weakest part when the goal is missed' {
        "$((Get-Outcome @{ TargetReliability = 0.9999 })[0].ErrorRecord)" | Should -Match 'weakest part is Chiller'
    }
}
