Describe 'Piped rows' {
    It 'keeps every cell of a long table as it came' {
        $notes = $null, '', ' padded ', 'Ünïcode', 7, ('long ' * 8000), ('wide ' * 2000)
        $rows = foreach ($index in 0..1499) {
            [pscustomobject] @{ Name = "Unit $index"; K = '1e0'; Note = $notes[$index % 7] }
        }
        $result = $rows | Invoke-CoolantAllocation -TotalFlow 1500
        $result[-1].Name, $result[-1].K, $result[-1].Flow | Should -Be 'Unit 1499', 1, 1
        (0..1499).Where({ -not [object]::Equals($result[$_].Note, $notes[$_ % 7]) }) | Should -BeNullOrEmpty
    }

    It 'reads a later row that has <How>' -ForEach @(
        @{ How = 'one more column'; Row = [pscustomobject] @{ Name = 'Odd'; K = '1'; Max = '0.5' } }
        @{ How = 'its columns in another order'; Row = [pscustomobject] @{ K = '1'; Max = '0.5'; Name = 'Odd' } }
        @{
            How = 'a script property'
            Row = [pscustomobject] @{ Name = 'Odd'; K = '1' } | Add-Member ScriptProperty Max { 0.5 } -PassThru
        }
        @{
            How = 'a property from its type'
            Row = [pscustomobject] @{ PSTypeName = 'Test.Capped'; Name = 'Odd'; K = '1' }
        }
    ) {
        Update-TypeData -TypeName Test.Capped -MemberType NoteProperty -MemberName Max -Value 0.5 -Force
        try {
            $plain = ConvertTo-Table 'Name,K' 'A,1' 'B,1' 'C,1'
            $result = $plain[0], $plain[1], $Row, $plain[2] | Invoke-CoolantAllocation -TotalFlow 3.5
            $result.Flow | Should -Be 1, 1, 0.5, 1
        }
        finally {
            Remove-TypeData Test.Capped
        }
    }

    It 'gives rows that can be copied and changed apart' {
        $row = @{ Name = 'A'; K = 1 } | Invoke-CoolantAllocation -TotalFlow 2
        $copy = $row.PSObject.Copy()
        $copy.Flow, $copy.K = 3, 'four'
        $row.Flow, $row.K, $copy.Flow, $copy.K | Should -Be 2, 1, 3, 'four'
    }
}
