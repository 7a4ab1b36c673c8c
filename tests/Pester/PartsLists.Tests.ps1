# Parts lists with remarks, footnotes and totals: what draws a warning, and what must not.

BeforeAll {
    function Save-Lines([string] $Lines) {
        Set-Content "$TestDrive/parts.csv" ($Lines -split '\|')
        "$TestDrive/parts.csv"
    }

    # Measures a file of those lines over 1e6 hours, and gives the system's FIT with the warnings.
    function Measure-File([string] $Lines) {
        $quietly = @{ MissionTime = 1e6; WarningVariable = 'said'; WarningAction = 'SilentlyContinue' }
        $rows = Measure-SystemReliability (Save-Lines $Lines) @quietly @args
        @{ Fit = -1000 * [Math]::Log($rows[0].SystemReliability); Said = "$said" }
    }
}

Describe 'A column that is not read' {
    It 'is named in <Lines>' -ForEach @(
        @{ Lines = 'Value|A,1,10k|B,1,DNP|C,1,100n'; Saying = "'DNP' leaves no row out" }
        @{ Lines = 'Comment|A,1,pull-up|B,1,Do not fit'; Saying = "'Do not fit' leaves no row out" }
        @{ Lines = 'Fitted|A,1,|B,1,DNP'; Saying = "@{Enabled='Fitted'}" }
        @{ Lines = 'Notes|A,1,voted 2oo3 in the PLC|B,1,new'; Saying = 'fits no spare unit' }
        @{ Lines = 'Redundancy type|A,1,Internal|B,1,Prime only'; Saying = "'Redundancy type'" }
        @{ Lines = 'Scheme|A,1,1W+1S|B,1,2 running + 1 idle'; Saying = "'Scheme'" }
        @{ Lines = 'k/n|A,1,2/3|B,1,1/2'; Saying = "'k/n'" }
        @{ Lines = 'Fitted|A,1,two|B,1,three'; Saying = "'Fitted'" }
        @{ Lines = 'Qty,Total FIT|A,10,2,20|B,5,1,15'; Saying = "'Total FIT'" }
        @{ Lines = 'TRL,# in System|A,1,9,4|B,1,8,2'; Saying = "@{Quantity='# in System'}" }
        @{ Lines = 'Enabled|A,1,yes|B,1,#REF!'; Saying = 'Repair the cell' }
    ) {
        (Measure-File "Name,FIT,$Lines").Said | Should -BeLike "*$Saying*"
    }

    It 'is harmless in <_>' -ForEach @(
        'Qty,Total FIT|A,10,2,20|B,5,1,5'
        'In service|A,1,2019-01-03|B,1,3 Feb 2020'
        'Size|A,1,1/2|B,1,3/4'
        'Notes,Required,Units|A,1,voted 2oo3 in the PLC,2,3'
        'Description|A,1,Standby pump|B,1,Resistor array 4 x 5%'
    ) {
        (Measure-File "Name,FIT,$_").Said | Should -BeNullOrEmpty
    }

    It 'is named when it is a DutyCycle added to a result' {
        $design = Get-Table 'Name,Reliability|A,0.9' | Measure-SystemReliability
        $edited = $design | Select-Object *, @{ Name = 'DutyCycle'; Expression = { 0.5 } }
        Get-Warning { $edited | Measure-SystemReliability } | Should -BeLike "*'DutyCycle' is not read*"
    }
}

Describe 'The end of a list' {
    It 'leaves <Fit> FIT in <Lines>' -ForEach @(
        @{ Lines = 'Name,FIT|A,100|B,250||Rates are from the vendor|Total,350'; Fit = 350 }
        @{ Lines = 'Name,FIT|A,100|B,250|Source: vendor'; Fit = 350 }
        @{ Lines = 'Name,FIT|A,100|B,250||,Rates are from the vendor'; Fit = 350 }
        @{ Lines = 'No,Name,FIT|1,A,100|2,B,250||,Rates are from the vendor,'; Fit = 350 }
        @{ Lines = 'Name,FIT|A,100|B,250|,350'; Fit = 350 }
        @{ Lines = 'Name,FIT|A,100|B,250|Σ,350'; Fit = 350 }
        @{ Lines = 'Name,FIT,DNP|A,100,|B,250,|C,40,x|System,350,'; Fit = 350 }
        @{ Lines = 'No,Name,FIT|1,A,100|2,B,250|3,Sum amplifier,7'; Fit = 357 }
        @{ Lines = 'Name,FIT,Qty|A,100,1|B,250,1|Total pressure probe,7,2'; Fit = 364 }
        @{ Lines = 'Name,FIT|A,100|B,250|Spacecraft,350'; Fit = 700 }
    ) {
        $measured = Measure-File $Lines
        $measured.Fit | Assert-Close $Fit 1e-9
        $measured.Said | Should -Not -BeNullOrEmpty
    }

    It 'keeps the last part of a result, whose Units happen to add up' {
        $design = Get-Table 'Name,Reliability,Units|A,0.9,2|B,0.9,2|Probe,0.5,4' | Measure-SystemReliability
        $stored = $design | ConvertTo-Csv | ConvertFrom-Csv
        $stored[2].Name = 'Total pressure probe'
        ($stored | Measure-SystemReliability)[0].SystemReliability | Assert-Close (0.99 * 0.99 * 0.9375)
    }

    It 'is refused where a part above the total lacks its rate' {
        { Measure-File 'Name,FIT|A,100|B,250|Main feed water pump,|Total,350' } | Assert-Refused InvalidInput 'blank'
    }
}

Describe 'A header in the user''s words' {
    It '<Header> keeps its unit' -ForEach @(
        @{ Header = 'life_yr'; Hours = 8760 }
        @{ Header = 'Life y'; Hours = 8760 }
        @{ Header = 'Life kh'; Hours = 1000 }
    ) {
        (Measure-File "Name,$Header|A,1000" -Column @{ MTBF = $Header }).Fit | Assert-Close (1e6 / $Hours) 1e-9
    }

    It 'is suggested as the MTBF where it gives a life' {
        { Measure-File 'Name,Life (years)|A,10' } | Assert-Refused InvalidInput "@{MTBF='Life (years)'}"
    }

    It 'may have "off" below it as the unit of a count' {
        (Measure-File 'Name,FIT,Qty|,,off|A,10,2').Fit | Assert-Close 20 1e-9
    }
}

Describe 'A row with more fields than the header' {
    It 'is opened by Import-ReliabilityTable, with a warning, and refused by a solver' {
        $path = Save-Lines 'Name,Reliability,Cost|A,0.9,1,200|B,0.8,3'
        $rows = Import-ReliabilityTable $path -WarningVariable said -WarningAction SilentlyContinue
        $rows.H4 | Should -Be 200, $null
        "$said" | Should -BeLike '*has 4 fields*wrong columns*'
        { Measure-SystemReliability $path } | Assert-Refused InvalidInput 'has 4 fields'
    }
}
