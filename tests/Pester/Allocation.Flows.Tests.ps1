Describe 'Flows as volumes' {
    BeforeAll {
        function Get-Fans([string] $Heading = 'Max (CFM)', [string] $Max = '40') {
            ConvertTo-Table "Name,Power,ReferenceRate,ReferenceTemperature,ActivationEnergy,$Heading" `
                "Processor,300,2e-6,55,0.7,$Max" "Supply,120,5e-6,55,0.5,$Max"
        }

        $air = @{ InletTemperature = 25; WarningAction = 'Stop' }
        $cfm = 1.2 * [Math]::Pow(0.3048, 3) / 60
        $byMass = Get-Fans Max (40 * $cfm) | Invoke-CoolantAllocation -TotalFlow (60 * $cfm) @air
    }

    It 'come back in <Unit>, with prices for that unit' -ForEach @(
        @{ Total = '60 CFM'; Unit = 'CFM'; Number = 60 }
        @{ Total = '101.9406477312 m3/h'; Unit = 'm³/h'; Number = 101.9406477312 }
        @{ Total = '101,9406477312 m³/h'; Unit = 'm³/h'; Number = 101.9406477312 }
        @{ Total = '28.316846592 l/s'; Unit = 'L/s'; Number = 28.316846592 }
        @{ Total = '1699.01079552 L/min'; Unit = 'L/min'; Number = 1699.01079552 }
        @{ Total = '33.9802159104 g/s'; Unit = 'kg/s'; Number = 0.0339802159104 }
    ) {
        $rows = Get-Fans | Invoke-CoolantAllocation -TotalFlow $Total @air
        $mass = 60 * $cfm / $Number
        $rows[0].FlowUnit, $rows[0].Density, $rows[0].'Max (CFM)' | Should -BeExactly $Unit, 1.2, 40
        $rows[0].TotalFlow | Assert-Close $Number
        $rows[0].Flow | Assert-Close ($Number * 33.31722668313 / 60) 1e-9
        $rows[0].Temperature | Assert-Close $byMass[0].Temperature 1e-9
        $rows[0].ShadowPrice | Assert-Close ($byMass[0].ShadowPrice * $mass) 1e-9
        $rows[1].MarginalValue | Assert-Close ($byMass[1].MarginalValue * $mass) 1e-9
    }

    It 'read a Max of <Max> under <Heading>' -ForEach @(
        @{ Heading = 'Max'; Max = '32' }
        @{ Heading = 'Max CFM'; Max = '32' }
        @{ Heading = 'Max'; Max = '15.1023181824 L/s' }
        @{ Heading = 'Max (g/s)'; Max = '18.12278181888' }
    ) {
        $rows = Get-Fans $Heading $Max | Invoke-CoolantAllocation -TotalFlow '60 CFM' @air
        $rows[0].Flow | Assert-Close 32 1e-9
        $rows[0].Position | Should -Be AtMax
    }

    It 'keep their meaning when a result is solved again with <Total>' -ForEach @(
        @{ Total = '60 CFM'; Unit = 'CFM' }, @{ Total = 60; Unit = 'CFM' }
        @{ Total = '28.316846592 L/s'; Unit = 'L/s' }, @{ Total = '0.0339802159104 kg/s'; Unit = 'kg/s' }
    ) {
        $first = Get-Fans Max 32 | Invoke-CoolantAllocation -TotalFlow '60 CFM' @air
        $saved = Use-Culture de-DE { $first | ConvertTo-Csv } | ConvertFrom-Csv
        $again = $saved | Invoke-CoolantAllocation -TotalFlow $Total -WarningAction Stop
        $back = $again | ConvertTo-Csv | ConvertFrom-Csv | Invoke-CoolantAllocation -TotalFlow '60 CFM'
        $again[0].FlowUnit | Should -Be $Unit
        $again[0].SystemFailureRate | Assert-Close $first[0].SystemFailureRate 1e-9
        $back[0].Flow | Assert-Close 32 1e-9
    }

    It 'keep their unit in a result that has lost its proof' {
        $rows = Get-Fans Max 32 | Invoke-CoolantAllocation -TotalFlow '60 CFM' @air |
            Select-Object * -ExcludeProperty Status, Bound, Gap
        ($rows | Invoke-CoolantAllocation -TotalFlow 60 -WarningAction Stop)[0].Flow | Assert-Close 32
    }

    It 'are read from a column that -Column names' {
        $rows = Get-Fans 'Fan limit (CFM)' 32 |
            Invoke-CoolantAllocation -TotalFlow '28.316846592 L/s' -Column @{ Max = 'Fan limit (CFM)' } @air
        ($rows | Invoke-CoolantAllocation -TotalFlow '60 CFM' -WarningAction Stop)[0].Flow | Assert-Close 32
    }

    It 'leave the bare bounds of a stored result in kg/s' {
        $stored = "$PSScriptRoot/fixtures/results/1.0.0/Coolant.thermal.csv"
        (Invoke-CoolantAllocation $stored -TotalFlow '25 L/s')[0].Flow | Assert-Close 12.5
    }

    It 'need the density of any coolant but air' {
        { Get-Fans | Invoke-CoolantAllocation -TotalFlow '2 L/min' -HeatCapacity 4186 @air } |
            Assert-Refused InvalidInput '-Density'
        { Get-Fans | Invoke-CoolantAllocation -TotalFlow '60 CFM' @air |
                Invoke-CoolantAllocation -TotalFlow '2 L/min' -HeatCapacity 4186 } |
                    Assert-Refused InvalidInput '-Density'
        $water = Get-Fans | Invoke-CoolantAllocation -TotalFlow '2 L/min' -HeatCapacity 4186 -Density '1 kg/L' @air
        $water[0].Temperature | Assert-Close (25 + 300 / (4186 * $water[0].Flow / 60))
        ($water | Invoke-CoolantAllocation -TotalFlow 2)[0].Temperature | Assert-Close $water[0].Temperature
    }

    It 'warn of <Says>' -ForEach @(
        @{ Says = "'60 CFM'"; With = @{ TotalFlow = 60; AllowUnused = $true }; More = @() }
        @{ Says = '-HeatCapacity'; With = @{ TotalFlow = '2 L/min'; Density = 1000 }; More = @() }
        @{ Says = "'Fan' are taken"; With = @{ TotalFlow = '60 CFM' }; More = @(@{ Name = 'Fan'; K = 1e-5 }) }
    ) {
        $quietly = @{ InletTemperature = 25; WarningVariable = 'said'; WarningAction = 'SilentlyContinue' }
        $null = (Get-Fans) + $More | Invoke-CoolantAllocation @With @quietly
        "$said" | Should -Match $Says
    }

    It 'refuse to change the unit under a power law' {
        $rows = (Get-Fans) + @{ Name = 'Fan'; K = 1e-5 } |
            Invoke-CoolantAllocation -TotalFlow '60 CFM' -WarningAction Ignore
        { $rows | Invoke-CoolantAllocation -TotalFlow '30 L/s' } | Assert-Refused NotSupported "'Fan'", 'in CFM'
    }

    It 'leave alone a Density column where no flow is a volume' {
        $rows = Get-Fans Density heavy | Invoke-CoolantAllocation -TotalFlow 0.04 -WarningAction Ignore
        $rows[0].Density, $rows[0].FlowUnit | Should -Be heavy, 'kg/s'
    }

    It 'give a least flow that works when it is typed in' {
        $failure = try { Get-Fans | Invoke-CoolantAllocation -TotalFlow '1 CFM' @air } catch { "$_" }
        $failure -match '(\d+\.\d{5,})\D+Flows are in CFM' | Should -BeTrue -Because $failure
        (Get-Fans | Invoke-CoolantAllocation -TotalFlow "$($Matches[1]) CFM" @air)[0].Temperature |
            Assert-Close 150 1e-4
    }

    It 'draw the sum curve of a table and of its result' {
        $result = Get-Fans Max | Invoke-CoolantAllocation -TotalFlow '60 CFM' @air
        $ofTable = Get-Fans Max | Get-LagrangeSumCurve -From 60 -To '70 CFM' -Points 2 @air
        $ofResult = $result | Get-LagrangeSumCurve -Lambda $result[0].ShadowPrice -PerItem
        $ofTable[0].FlowUnit, $ofResult[0].FlowUnit | Should -Be CFM, CFM
        $ofTable[0].Lambda | Assert-Close $result[0].ShadowPrice 1e-9
        $ofResult[0].Amount | Assert-Close $result[0].Flow 1e-9
    }

    It 'are named in views, charts and reports' {
        $rows = Get-Fans | Invoke-CoolantAllocation -TotalFlow '60 CFM' @air
        $summary = $rows | Invoke-CoolantAllocation -TotalFlow 60 -Summary
        $curve = $rows | Get-LagrangeSumCurve -From 60 -To 70 -Points 2
        foreach ($result in $rows, $summary, $curve) {
            ($result | Get-View) -join ' ' | Should -Match '60 CFM'
            $page = $result | Export-ReliabilityReport TestDrive:/flow.html -PassThru -WarningAction Stop |
                Get-Content -Raw
            $page | Should -Match '60 CFM'
            $page | Should -Not -Match 'kg/s'
        }
    }
}
