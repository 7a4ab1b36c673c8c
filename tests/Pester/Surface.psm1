# Lists the names that users' scripts rely on, one fact a line, so that a break shows as a line that is gone.

Import-Module "$PSScriptRoot/Probes.psm1"

function Format-Type([type] $Type) {
    $inner = [Nullable]::GetUnderlyingType($Type)
    $inner ? "$($inner.Name)?" : $Type.Name
}

function Get-ParameterFact([Management.Automation.CmdletInfo] $Cmdlet) {
    $common = [Management.Automation.Cmdlet]::CommonParameters
    foreach ($parameter in $Cmdlet.Parameters.Values | Where-Object Name -NotIn $common) {
        $sets = $parameter.ParameterSets.GetEnumerator() | Sort-Object Key | ForEach-Object {
            if ($_.Key -ne '__AllParameterSets') { "set $($_.Key)" }
            if ($_.Value.IsMandatory) { 'mandatory' }
            if ($_.Value.Position -ge 0) { "position $($_.Value.Position)" }
            if ($_.Value.ValueFromPipeline -or $_.Value.ValueFromPipelineByPropertyName) { 'piped' }
        }

        $lead = "$Cmdlet -$($parameter.Name)"
        @("$lead $(Format-Type $parameter.ParameterType)") + $sets -join ', '
        $parameter.Aliases | ForEach-Object { "$lead alias $_" }
        $choices = $parameter.Attributes.Where({ $_ -is [ValidateSet] }).ForEach({ $_.ValidValues })
        $choices | ForEach-Object { "$lead value $_" }
    }
}

# The cmdlet, row type, name and type of each column that the probes give.
function Get-ResultColumn {
    foreach ($probe in Get-Probe) {
        foreach ($row in Invoke-Probe $probe) {
            $row.PSObject.Properties | ForEach-Object {
                $type = $row.GetType().GetProperty($_.Name)?.PropertyType ?? [type] $_.TypeNameOfValue
                [pscustomobject] @{
                    Cmdlet = @($probe.Keys)[0]
                    Row    = $row.PSObject.TypeNames[0]
                    Name   = $_.Name
                    Type   = Format-Type $type
                }
            }
        }
    }
}

function Get-Surface {
    $cmdlets = (Get-Module ReliabilityOpt).ExportedCmdlets.Values
    $assembly = (Get-Command Measure-SystemReliability).ImplementingType.Assembly
    $core = [Runtime.Loader.AssemblyLoadContext]::GetLoadContext($assembly).LoadFromAssemblyName('ReliabilityOpt.Core')
    $facts = @(
        foreach ($cmdlet in $cmdlets) {
            Get-ParameterFact $cmdlet
            @($cmdlet.OutputType.Name) -notlike 'ReliabilityOpt.Cmdlets.*' | ForEach-Object { "$cmdlet emits $_" }
        }

        Get-ResultColumn | ForEach-Object { "$($_.Cmdlet) emits $($_.Row) with $($_.Name) $($_.Type)" }
        $columnFields = $assembly.GetType('ReliabilityOpt.Cmdlets.Input.Columns', $true).GetFields()
        foreach ($column in $columnFields.ForEach({ $_.GetValue($null) })) {
            $column.Keys | ForEach-Object { "input column $($column.Name) headed $_" }
        }

        $core.GetType('ReliabilityOpt.Core.ErrorKind', $true).GetEnumNames() | ForEach-Object { "error $_" }
        foreach ($type in $assembly.GetExportedTypes() + $core.GetExportedTypes()) {
            "type $($type.FullName)"
            if (-not $type.IsSubclassOf([Management.Automation.Cmdlet])) {
                $members = $type.GetMembers('Public, Static, Instance, DeclaredOnly')
                $members | ForEach-Object { "type $($type.FullName) has $_" }
            }
        }
    )

    [Collections.Generic.SortedSet[string]]::new([string[]] $facts, [StringComparer]::Ordinal)
}
